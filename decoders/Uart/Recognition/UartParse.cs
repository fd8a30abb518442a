namespace PanelScope.Decoders;

/// <summary>A frame with a stop bit, and with every edge on the grid.</summary>
/// <param name="FirstPulse">The pulse that holds its start bit.</param>
/// <param name="LastPulse">The pulse before its stop bit.</param>
/// <param name="Payload">The bits between start and stop, parity included.</param>
internal readonly record struct UartSoundFrame(int FirstPulse, int LastPulse, int Payload)
{
    public bool HasSeveralPulses => LastPulse > FirstPulse;

    public IEnumerable<int> Pulses => Enumerable.Range(FirstPulse, LastPulse - FirstPulse + 1);
}

/// <summary>
/// The best way to divide a line into frames of one length. A real receiver may stay out of step long after one error.
/// This one picks where to resync, so that one error counts once.
/// </summary>
internal sealed class UartParse
{
    /// <summary>No frame holds one level for so many bits. A low one is a break, and a high one a rest.</summary>
    public const double RestBits = 10.6;

    // In bits of evidence: a working link loses step in fewer than 1 frame in 32, and soon finds it again.
    private const double CostOfLosingStep = 5;
    private const double CostOfStrayPulse = 1;

    private readonly List<UartSoundFrame> _frames = [];
    private readonly List<int> _breaks = [];
    private readonly List<int> _strays = [];

    public UartParse(UartPulses pulses, UartGrid grid, int payloadBits)
    {
        Pulses = pulses;
        Grid = grid;
        PayloadBits = payloadBits;
        Follow(Plan());
    }

    private enum Kind : byte
    {
        Stray,
        Frame,
        Break,
        CutByEnd,
    }

    public UartPulses Pulses { get; }

    public UartGrid Grid { get; }

    /// <summary>The bits between start and stop.</summary>
    public int PayloadBits { get; }

    public IReadOnlyList<UartSoundFrame> Frames => _frames;

    /// <summary>The pulses that are breaks.</summary>
    public IReadOnlyList<int> Breaks => _breaks;

    /// <summary>The pulses that belong to nothing, other than those of a frame that the capture's start cut.</summary>
    public IReadOnlyList<int> Strays => _strays;

    /// <summary>How often a run of stray pulses begins.</summary>
    public int Losses { get; private set; }

    /// <summary>The evidence against it, in bits.</summary>
    public double Cost => (Losses * CostOfLosingStep) + (_strays.Count * CostOfStrayPulse);

    /// <summary>The share of the pulses that lie in frames.</summary>
    public double Coverage
    {
        get
        {
            int framed = _frames.Sum(frame => frame.LastPulse - frame.FirstPulse + 1);
            return framed == 0 ? 0 : (double)framed / (framed + _strays.Count);
        }
    }

    /// <summary>The samples from a start bit's fall to the middle of its stop bit.</summary>
    public double SamplesToStop => (PayloadBits + 1.5) * Grid.Width;

    /// <summary>How often the line is low for longer than any frame, at the ends of the trace too.</summary>
    public int LongLows => _breaks.Count + (Pulses.HighSince - Pulses.Start >= RestBits * Grid.Width ? 1 : 0);

    /// <summary>Whether the line is ever high for longer than any frame.</summary>
    public bool EverRests =>
        Pulses.Falls[0] - Pulses.HighSince >= RestBits * Grid.Width
        || Enumerable.Range(0, Pulses.Count).Any(RestsAfter);

    public int LowBits(int pulse) => WholeBits(Grid.BitsToRise(Pulses.LowWidth(pulse)));

    public int HighBitsAfter(int pulse) => WholeBits(Grid.BitsOfHigh(Pulses.HighWidthAfter(pulse)));

    public bool RestsAfter(int pulse) => Grid.BitsOfHigh(Pulses.HighWidthAfter(pulse)) >= RestBits;

    private static int WholeBits(double bits) => int.CreateSaturating(Math.Round(Math.Min(bits, short.MaxValue)));

    /// <summary>Works backwards, finding the cheapest way on from each pulse, both in step and out of step.</summary>
    private Step[] Plan()
    {
        var steps = new Step[Pulses.Count + 1];
        for (int pulse = Pulses.Count - 1; pulse >= 0; pulse--)
        {
            Kind kind = Read(pulse, out UartSoundFrame frame);
            double ifTaken = kind == Kind.Stray ? double.PositiveInfinity : steps[frame.LastPulse + 1].CostInStep;

            // A rest puts any receiver back in step.
            Step next = steps[pulse + 1];
            double ifSkipped = CostOfStrayPulse + (RestsAfter(pulse) ? next.CostInStep : next.CostOutOfStep);
            steps[pulse] = new Step(kind, frame, ifTaken, ifSkipped);
        }

        return steps;
    }

    private void Follow(Step[] steps)
    {
        bool isInStep = true;
        int pulse = FirstWholePulse(steps);
        while (pulse < Pulses.Count)
        {
            Step step = steps[pulse];
            if (step.CostIfTaken <= (isInStep ? step.CostInStep : step.CostOutOfStep))
            {
                if (step.Kind == Kind.Frame)
                    _frames.Add(step.Frame);
                if (step.Kind == Kind.Break)
                    _breaks.Add(pulse);
                isInStep = true;
                pulse = step.Frame.LastPulse + 1;
                continue;
            }

            if (isInStep)
                Losses++;
            _strays.Add(pulse);
            isInStep = RestsAfter(pulse);
            pulse++;
        }
    }

    /// <summary>Passes over pulses that may be the tail of a frame which began before the trace.</summary>
    private int FirstWholePulse(Step[] steps)
    {
        int best = 0;
        double latestCutEdge = Pulses.Start + SamplesToStop - Grid.Width;
        for (int pulse = 0; pulse < Pulses.Count && Pulses.Rises[pulse] <= latestCutEdge; pulse++)
        {
            if (steps[pulse + 1].CostInStep < steps[best].CostInStep)
                best = pulse + 1;
        }

        return best;
    }

    private Kind Read(int first, out UartSoundFrame frame)
    {
        frame = new UartSoundFrame(first, first, 0);
        long start = Pulses.Falls[first];
        if (Grid.BitsToRise(Pulses.LowWidth(first)) >= Math.Max(RestBits, PayloadBits + 1.5))
            return Kind.Break;

        int lows = 0;
        int lastRiseBit = -1;
        for (int pulse = first; pulse < Pulses.Count && Pulses.Falls[pulse] - start < SamplesToStop; pulse++)
        {
            frame = frame with { LastPulse = pulse };
            if (Pulses.Rises[pulse] == Pulses.End)
                return Kind.CutByEnd;

            double fall = Grid.BitsToFall(Pulses.Falls[pulse] - start);
            double rise = Grid.BitsToRise(Pulses.Rises[pulse] - start);
            int fallBit = WholeBits(fall);
            int riseBit = WholeBits(rise);
            bool isOnGrid = Math.Max(Math.Abs(fall - fallBit), Math.Abs(rise - riseBit)) <= Grid.Tolerance;
            if (!isOnGrid || fallBit <= lastRiseBit || riseBit <= fallBit || riseBit > PayloadBits + 1)
                return Kind.Stray;

            lows |= (1 << riseBit) - (1 << fallBit);
            lastRiseBit = riseBit;
        }

        frame = frame with { Payload = (~lows >> 1) & ((1 << PayloadBits) - 1) };
        return start + SamplesToStop <= Pulses.End ? Kind.Frame : Kind.CutByEnd;
    }

    /// <summary>What can begin at a pulse, and the cost of the rest of the line if that is taken or skipped.</summary>
    private readonly record struct Step(Kind Kind, UartSoundFrame Frame, double CostIfTaken, double CostIfSkipped)
    {
        public double CostInStep => Math.Min(CostIfTaken, CostIfSkipped + CostOfLosingStep);

        public double CostOutOfStep => Math.Min(CostIfTaken, CostIfSkipped);
    }
}
