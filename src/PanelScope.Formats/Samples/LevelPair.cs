namespace PanelScope.Formats;

/// <summary>
/// Two voltages that a line may be switching between, with the evidence for it. Any samples can be split in two, so
/// the question is whether the halves behave as levels: far apart beside their own scatter, and held once reached.
/// </summary>
internal sealed class LevelPair
{
    /// <summary>So few samples can be an accident, such as a converter's first readings.</summary>
    public const int MaxOutlierSamples = 16;

    // The lowest logic supply in common use is 1.2 V, and slow edges take up to a quarter from that.
    private const double LogicSwing = 0.9;

    // No logic family swings fewer volts. Only a probe that was scaled wrongly shows a signal so small.
    private const double SmallestLogicSwing = 0.2;
    private const double MinShareOfTinySignal = 0.02;

    // As a share of the distance from ground. A supply keeps within about a tenth, and PECL swings a fifth.
    private const double MaxRipple = 0.15;

    // The swing over the sum of both levels' standard deviations. Split in two, Gaussian noise gives 1.3, a triangle
    // wave 1.7, a sine 2.1, and noise on three steps of a converter up to about 3.
    private const double MinSeparationOfWave = 1.6;
    private const double MinSeparationOfFlatLevels = 3.5;
    private const double MinSeparationOfSlowPulses = 2.2;

    // As a share of the swing. Logic keeps its low level near ground, where hum swings to both sides of it.
    private const double MaxLowOfGroundedLogic = 0.3;

    // White noise undoes half of its crossings at the next sample. A sampled signal undoes next to none.
    private const double MaxSpikeShare = 0.1;

    // Noise on a slow edge makes spikes too, but the pulses are then long on average.
    private const int SamplesPerLongPulse = 32;

    // A level that has this share of all samples is no accident.
    private const double CommonShare = 0.1;

    // Even one byte on a bus mostly has three pulses.
    private const int MinRepeatedCrossings = 3 * CrossingsPerPulse;
    private const int CrossingsPerPulse = 2;

    // One pair takes the place of another only on evidence that is this many times as much.
    private const int ClearLead = 2;

    private readonly Level _low;
    private readonly Level _high;
    private readonly long _spikes;
    private readonly long _crossings;

    private LevelPair(ReadOnlySpan<VoltsBin> below, ReadOnlySpan<VoltsBin> above)
    {
        _low = Level.Of(below);
        _high = Level.Of(above);
        _crossings = below[^1].Crossings;
        _spikes = below[^1].Spikes;
    }

    public double Low => _low.Mean;

    public double High => _high.Mean;

    public double Swing => High - Low;

    public double Middle => (Low + High) / 2;

    private long RarerCount => Math.Min(_low.Count, _high.Count);

    private double RarerShare => (double)RarerCount / (_low.Count + _high.Count);

    private double Scatter => _low.Deviation + _high.Deviation;

    private bool IsFlat => Swing >= MinSeparationOfFlatLevels * Scatter;

    private bool IsHeld =>
        _spikes < MaxSpikeShare * _crossings || CrossingsPerPulse * RarerCount > SamplesPerLongPulse * _crossings;

    /// <summary>Whether the line uses the rarer level too much for that to be outliers.</summary>
    private bool IsEstablished => RarerShare >= CommonShare || (IsHeld && RarerCount > MaxOutlierSamples);

    /// <summary>Whether a logic input would follow it. Inputs for under 2 V are believed only of held pulses.</summary>
    private bool SwitchesLogicInput
    {
        get
        {
            double neededHigh = IsHeld ? Threshold.Ttl.Low : Threshold.Ttl.High;
            return Swing >= LogicSwing && Low < Threshold.Ttl.Middle && High > neededHigh;
        }
    }

    /// <summary>Splits samples at a voltage. Gives null if one side has none.</summary>
    public static LevelPair? Split(ReadOnlySpan<VoltsBin> bins, double cut)
    {
        int countBelow = 0;
        while (countBelow < bins.Length && bins[countBelow].Volts <= cut)
            countBelow++;
        if (countBelow == 0 || countBelow == bins.Length)
            return null;
        return new LevelPair(bins[..countBelow], bins[countBelow..]);
    }

    /// <summary>Tells a signal from noise, ripple or outliers on a steady line.</summary>
    public bool IsSignal()
    {
        bool isRipple = Swing < MaxRipple * Math.Abs(Middle);
        if (isRipple || Swing < MinSeparationOfWave * Scatter)
            return false;
        if (SwitchesLogicInput)
            return true;

        // A bus such as CAN stays above a logic input's range, but so does a rail that surges once.
        bool isLoneSurge = Low > Threshold.Ttl.High && _crossings < MinRepeatedCrossings;
        if (isLoneSurge || !IsEstablished)
            return false;
        if (Swing >= LogicSwing)
            return true;

        // A swing this small may be one step of the converter, so only its shape and timing can speak for it.
        bool isScaledLogic = Math.Abs(Middle) < Swing && RarerShare > MinShareOfTinySignal;
        bool risesFromGround = Math.Abs(Low) < MaxLowOfGroundedLogic * Swing;
        bool hasLevels = IsFlat || (risesFromGround && Swing >= MinSeparationOfSlowPulses * Scatter);
        return hasLevels && IsHeld && (Swing >= SmallestLogicSwing || isScaledLogic);
    }

    /// <summary>Whether this signal shows that a wider one is only outliers around it.</summary>
    public bool Outweighs(LevelPair wider)
    {
        bool hasMoreSamples = RarerCount > ClearLead * wider.RarerCount;
        bool isClean = IsFlat && IsHeld;
        if (wider.IsEstablished)
        {
            // Ringing and crosstalk are busier than the signal too, but they have no flat levels of logic size.
            bool isBusier = _crossings > ClearLead * wider._crossings;
            bool widerMixesLevels = !wider.IsFlat && hasMoreSamples;
            return SwitchesLogicInput && ((isClean && isBusier) || widerMixesLevels);
        }

        // Pulses of full size count for more than crosstalk that no logic input would answer.
        bool widerPulsesAgain = wider.IsHeld && wider._crossings > CrossingsPerPulse;
        bool mayBeCrosstalk = Swing < SmallestLogicSwing || (widerPulsesAgain && !SwitchesLogicInput);
        if (mayBeCrosstalk && wider.SwitchesLogicInput)
            return false;
        bool isBetterFounded = hasMoreSamples && (isClean || RarerShare >= CommonShare);
        return isBetterFounded || (isClean && !wider.IsHeld);
    }

    /// <summary>The samples on one side of the cut.</summary>
    private readonly record struct Level(double Mean, double Deviation, long Count)
    {
        public static Level Of(ReadOnlySpan<VoltsBin> bins)
        {
            long count = 0;
            double sum = 0;
            foreach (VoltsBin bin in bins)
            {
                count += bin.Count;
                sum += bin.Volts * bin.Count;
            }

            double mean = sum / count;
            double squares = 0;
            foreach (VoltsBin bin in bins)
                squares += (bin.Volts - mean) * (bin.Volts - mean) * bin.Count;
            return new Level(mean, Math.Sqrt(squares / count), count);
        }
    }
}
