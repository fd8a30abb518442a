using static PanelScope.Decoders.Hp34970aProtocol;

namespace PanelScope.Decoders;

/// <summary>A line that may be one side of the link, read at its own rate.</summary>
internal sealed class Hp34970aSpeaker
{
    // Noise read as 8E1 has the right parity half the time, and a stop bit half the time.
    private const double LeastCleanShare = 0.5;

    // A line that is mostly noise is still tried if it holds this many openings of known commands.
    private const int OpeningsAmongNoise = 3;

    // A receiver bears 5% between two clocks. Within this, the nominal rate leaves the most room for the other side's.
    private const double NominalTolerance = 0.015;

    private const int BaudRateDigits = 4;

    private Hp34970aSpeaker(Hp34970aLine line, double bit, double nominalBit)
    {
        Line = line;
        Bit = bit;
        Bytes = line.ReadBytes(bit);

        double ratio = nominalBit / bit;
        RateError = Math.Abs(ratio - 1);
        BaudRate =
            RateError <= NominalTolerance
                ? Hp34970a.BaudRate
                : (long)Units.Round(ratio * Hp34970a.BaudRate, BaudRateDigits);
    }

    public Hp34970aLine Line { get; }

    /// <summary>The samples in a bit.</summary>
    public double Bit { get; }

    public List<Hp34970aByte> Bytes { get; }

    /// <summary>How far its rate is from the nominal, as a share of that.</summary>
    public double RateError { get; }

    /// <summary>The rate to decode it at.</summary>
    public long BaudRate { get; }

    /// <summary>Whether most of its bytes are followed by a gap in which the other side could send one.</summary>
    public bool LeavesTimeForAnswers => Enumerable.Range(0, Bytes.Count).Share(WaitsForAnswer) > 0.5;

    private int CleanBytes => Bytes.Count(read => read.IsClean);

    /// <summary>Reads a line, or gives null if it is not worth a trial.</summary>
    public static Hp34970aSpeaker? Read(Hp34970aLine line, double nominalBit)
    {
        if (Hp34970aBaudRate.MeasureBit(line, nominalBit) is not double bit)
            return null;

        var speaker = new Hp34970aSpeaker(line, bit, nominalBit);
        bool isMostlyClean = speaker.CleanBytes >= LeastCleanShare * speaker.Bytes.Count;
        return isMostlyClean || speaker.CountOpenings() >= OpeningsAmongNoise ? speaker : null;
    }

    // The byte itself, and an answer up to its stop bit.
    private bool WaitsForAnswer(int place) =>
        place + 1 == Bytes.Count || Bytes[place + 1].Start - Bytes[place].Start >= 2 * Hp34970aLine.StopBit * Bit;

    private int CountOpenings() =>
        Bytes
            .Zip(Bytes.Skip(1))
            .Count(pair => pair.First.Is(Start) && pair.Second.IsClean && IsKnownCommand(pair.Second.Value));
}
