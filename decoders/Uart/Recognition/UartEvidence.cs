namespace PanelScope.Decoders;

/// <summary>
/// How strongly one parse speaks for a UART, in bits: each bit halves the chance that another signal would do as well.
/// Long traffic convinces by its stop bits. A few bytes can only do so by their exact timing and their rate.
/// </summary>
internal sealed class UartEvidence
{
    // The classic rates, with their tolerance, cover less than a tenth of all rates. The others are less telling.
    private const double ForClassicRate = 4;
    private const double ForUsualRate = 1;

    // A pulse that is a whole number of bits to within a sixteenth is one in eight. No more is believed, since other
    // codes come from timers too.
    private const double MostForPulseLength = 3;
    private const double MostForTiming = 15;

    // Most edges lie within twice the scatter, and none is known to better than half a sample.
    private const double ScattersToBound = 2;
    private const double HalfSample = 0.5;

    // A rise delay below this share of a bit is not needed to make the pulses fit.
    private const double NegligibleDelay = 0.06;

    // DMX512 sends a break, a zero and then at least 24 values, which may all be the same.
    private const int FewestDmxSlots = 24;
    private const double ForDmxPacket = 24;

    // Breaks are rare, but a line that is read upside down has one for every rest.
    private const double AgainstBreak = 1;

    // For payloads of 5 to 10 bits: how much rarer each is than 8.
    private static readonly double[] AgainstPayload = [4, 4, 3, 0, 1, 5];

    public UartEvidence(UartParse parse, Survey survey)
    {
        Parse = parse;
        Rate = survey.SampleRate / parse.Grid.Width;
        List<UartSoundFrame> novel = NovelFrames(parse);
        Precision = PrecisionOf(parse);
        IsDmx = HasDmxPacket();
        IsPulseCode = !IsDmx && UartLookalikes.IsPulseCode(parse, novel);

        IsOnFinerGrid = UartLookalikes.HasOnlyEvenLengths(parse, novel);

        // Repeats add nothing for it, so they must add nothing against it.
        double against = (parse.Cost + (AgainstBreak * Math.Max(0, parse.Breaks.Count - 1))) / parse.Frames.Count;
        double byFraming = UartChance.Surprise(parse, novel) - (against * novel.Count);
        double byTiming = IsTimingTelling(novel, survey) ? ByTiming(novel) : 0;
        OfTraffic = byFraming + byTiming + (IsDmx ? ForDmxPacket : 0);
        Total = OfTraffic + ByRate() + ByFrameLength();
    }

    public UartParse Parse { get; }

    /// <summary>Bits a second, as measured.</summary>
    public double Rate { get; }

    /// <summary>The evidence in one pulse that is a whole number of bits long.</summary>
    public double Precision { get; }

    public bool IsDmx { get; }

    public bool IsPulseCode { get; }

    /// <summary>Whether the true bit is twice as long.</summary>
    public bool IsOnFinerGrid { get; }

    /// <summary>Whether it idles low, if at all. Only DMX sends breaks and never rests.</summary>
    public bool IsUpsideDown => !IsDmx && Parse.LongLows > 0 && (!Parse.EverRests || HasPausesForBreaks());

    /// <summary>The part that comes from this line's frames, and not from settings that two lines share.</summary>
    public double OfTraffic { get; }

    public double Total { get; }

    public Signal Line => Parse.Pulses.Signal;

    /// <summary>
    /// The frames that have not come after the same frame before. Any code can repeat a lucky pattern.
    /// </summary>
    private static List<UartSoundFrame> NovelFrames(UartParse parse)
    {
        var seen = new HashSet<(int Before, int Payload)>();
        var novel = new List<UartSoundFrame>();
        int before = parse.Frames[0].Payload;
        foreach (UartSoundFrame frame in parse.Frames)
        {
            if (seen.Add((before, frame.Payload)))
                novel.Add(frame);
            before = frame.Payload;
        }

        return novel;
    }

    private static double PrecisionOf(UartParse parse)
    {
        double bound = Math.Max(HalfSample / parse.Grid.Width, ScattersToBound * UartGridFit.Scatter(parse));
        return Math.Clamp(-Math.Log2(2 * bound), 0, MostForPulseLength);
    }

    private bool IsTimingTelling(List<UartSoundFrame> novel, Survey survey)
    {
        bool hasRival = !UartRates.IsClassic(Rate) && UartLookalikes.CouldBeStuffed(Parse, novel);
        return !hasRival && !UartNeighbours.IsInCrowd(Parse, survey);
    }

    /// <summary>
    /// Each different pulse inside the frames fits the grid, but the grid was made to fit one or two.
    /// </summary>
    private double ByTiming(List<UartSoundFrame> novel)
    {
        int[] lows = [.. novel.SelectMany(frame => frame.Pulses).Select(Parse.LowBits).Distinct()];
        int[] highs = [.. novel.SelectMany(frame => frame.Pulses.SkipLast(1)).Select(Parse.HighBitsAfter).Distinct()];
        bool needsDelay = Math.Abs(Parse.Grid.RiseDelay) > Math.Max(1, NegligibleDelay * Parse.Grid.Width);
        int fitted = needsDelay ? 2 : 1;
        return Math.Clamp((lows.Length + highs.Length - fitted) * Precision, 0, MostForTiming);
    }

    private double ByRate()
    {
        if (UartRates.IsClassic(Rate))
            return ForClassicRate;
        return UartRates.IsUsual(Rate) ? ForUsualRate : 0;
    }

    /// <summary>A frame whose last bit is low shows where the stop bit begins, which is worth one bit.</summary>
    private double ByFrameLength()
    {
        bool showsStopBit = Parse.Frames.Any(frame => frame.Payload >> (Parse.PayloadBits - 1) == 0);
        return (showsStopBit ? 1 : 0) - AgainstPayload[Parse.PayloadBits - UartFraming.ShortestPayload];
    }

    /// <summary>
    /// Whether an inverted line spends longer in breaks than at rest. On an upright one, they may be power cuts.
    /// </summary>
    private bool HasPausesForBreaks()
    {
        UartPulses pulses = Parse.Pulses;
        long inBreaks = Parse.Breaks.Sum(pulses.LowWidth);
        long atRest = Enumerable.Range(0, pulses.Count).Where(Parse.RestsAfter).Sum(pulses.HighWidthAfter);
        return Line.IsInverted && Parse.Breaks.Count > 1 && inBreaks > atRest;
    }

    private bool HasDmxPacket()
    {
        if (Parse.PayloadBits != UartFraming.UsualPayload || !UartRates.IsNear(Rate, UartRates.Dmx))
            return false;

        // A trace may begin inside the break.
        HashSet<int> afterBreaks = [.. Parse.Breaks.Select(pulse => pulse + 1)];
        if (!Parse.Pulses.Signal.IsHighAfter(0))
            afterBreaks.Add(0);

        IReadOnlyList<UartSoundFrame> frames = Parse.Frames;
        return Enumerable
            .Range(0, Math.Max(0, frames.Count - FewestDmxSlots))
            .Any(first => frames[first].Payload == 0 && afterBreaks.Contains(frames[first].FirstPulse) && IsRun(first));
    }

    /// <summary>Whether a packet's worth of frames follow one another with no other pulse between them.</summary>
    private bool IsRun(int first) =>
        Enumerable
            .Range(first, FewestDmxSlots)
            .All(frame => Parse.Frames[frame + 1].FirstPulse == Parse.Frames[frame].LastPulse + 1);
}
