using System.Numerics;
using System.Runtime.InteropServices;
using static PanelScope.Decoders.Mx340Protocol;

namespace PanelScope.Decoders;

/// <summary>A signal that reads as 8E1 at about the link's rate, and what its bytes say of who sends them.</summary>
internal sealed class Mx340Line
{
    // Another rate or format spoils half of the bytes or more, so a line is given up as soon as those lead by this.
    private const int MaxLeadOfBadBytes = 6;
    private const double MinCleanShare = 0.6;

    // The pace of the reports follows the panel's crystal, and an answer can hold one up.
    private const double PaceTolerance = 0.05;

    // An answer follows within this many bytes' time, even behind a report.
    private const int AnswerBytes = 8;

    private const int AddressBytes = 4;
    private const int ParityBit = 9;
    private const int StopBit = 10;

    // A receiver bears 4%, so these find any crystal that is up to a fifth off. The nominal one is first.
    private static readonly double[] Speeds = [1, 0.96, 1.04, 0.92, 1.08, 0.88, 1.13, 0.84, 1.18];

    private readonly List<UartFrame> _bytes;
    private readonly double _reportSamples;

    private Mx340Line(Signal signal, double speed, long sampleRate, List<UartFrame> bytes, int badBytes)
    {
        Signal = signal;
        BaudRate = (long)Math.Round(speed * Mx340.BaudRate);
        CleanShare = (double)bytes.Count / (bytes.Count + badBytes);
        _bytes = bytes;
        _reportSamples = ReportSeconds * sampleRate / speed;
    }

    public Signal Signal { get; }

    public long BaudRate { get; }

    public double CleanShare { get; }

    /// <summary>The share of its bytes that a panel sends.</summary>
    public double PanelShare => _bytes.Share(sent => IsPanelByte(sent.Value));

    /// <summary>Gives null for a signal that reads at no rate near the link's.</summary>
    public static Mx340Line? Read(Signal signal, long sampleRate)
    {
        // One bad byte is the capture's start, or the line's fall at switch-off.
        const double CleanEnough = 0.98;
        Mx340Line? best = null;
        foreach (double speed in Speeds)
        {
            Mx340Line? line = ReadAt(signal, speed, sampleRate);
            if (line?.CleanShare > (best?.CleanShare ?? MinCleanShare))
                best = line;
            if (best?.CleanShare >= CleanEnough)
                break;
        }

        return best;
    }

    /// <summary>How often it sets the LCD's page and column.</summary>
    public int CountAddresses() =>
        Enumerable
            .Range(0, Math.Max(0, _bytes.Count - AddressBytes + 1))
            .Count(first => IsAddress(CollectionsMarshal.AsSpan(_bytes).Slice(first, AddressBytes)));

    /// <summary>The greetings, if it has little else. Among other data, two bytes prove nothing.</summary>
    public int CountLoneGreetings()
    {
        int greetings = Pairs().Count(pair => IsGreeting(pair.First.Value, pair.Second.Value));
        int known = Pairs().Count(pair => IsOpcode(pair.First.Value));
        return 2 * known >= _bytes.Count ? greetings : 0;
    }

    /// <summary>The reports of no key that come at the panel's pace.</summary>
    public int CountPacedReports()
    {
        long[] starts = [.. _bytes.Where(sent => sent.Value == NoKey).Select(sent => sent.Start)];
        IEnumerable<long> intervals = starts.Skip(1).Select((start, before) => start - starts[before]);
        return intervals.Count(interval => Math.Abs(interval - _reportSamples) <= PaceTolerance * _reportSamples);
    }

    /// <summary>How many of its pairs another line answers.</summary>
    public int CountAnsweredBy(Mx340Line panel)
    {
        long[] answers = [.. panel._bytes.Where(sent => sent.Value == Ack).Select(sent => sent.Start)];
        bool IsAnswered(UartFrame last)
        {
            int found = Array.BinarySearch(answers, last.Start);
            int next = found >= 0 ? found : ~found;
            return next < answers.Length && answers[next] - last.End < AnswerBytes * (last.End - last.Start);
        }

        return Pairs().Count(pair => IsOpcode(pair.First.Value) && IsAnswered(pair.Second));
    }

    private static Mx340Line? ReadAt(Signal signal, double speed, long sampleRate)
    {
        double bitSamples = sampleRate / (speed * Mx340.BaudRate);
        ReadOnlySpan<long> edges = signal.Trace.Edges;
        var bytes = new List<UartFrame>();
        int badBytes = 0;
        long idleFrom = 0;
        for (int fall = signal.IsHighAfter(0) ? 0 : 1; fall < edges.Length; fall += 2)
        {
            long start = edges[fall];
            long stop = start + (long)((StopBit + 0.5) * bitSamples);
            if (start < idleFrom || stop >= signal.Trace.End)
                continue;
            idleFrom = stop;

            if (ReadByte(signal, fall, bitSamples) is { } value)
                bytes.Add(new UartFrame(UartLine.Rx, start, stop, value));
            else
                badBytes++;
            if (badBytes - bytes.Count >= MaxLeadOfBadBytes)
                return null;
        }

        return bytes.Count == 0 ? null : new Mx340Line(signal, speed, sampleRate, bytes, badBytes);
    }

    private static int? ReadByte(Signal signal, int fall, double bitSamples)
    {
        ReadOnlySpan<long> edges = signal.Trace.Edges;
        int passed = fall;
        uint bits = 0;
        for (int bit = 0; bit <= StopBit; bit++)
        {
            // The true edge lies half a sample before the first sample that shows it.
            double middle = edges[fall] - 0.5 + ((bit + 0.5) * bitSamples);
            while (passed < edges.Length && edges[passed] - 0.5 <= middle)
                passed++;
            if (signal.IsHighAfter(passed))
                bits |= 1u << bit;
        }

        bool hasStartAndStop = (bits & 1) == 0 && bits >> StopBit == 1;
        uint dataAndParity = (bits >> 1) & ((1u << ParityBit) - 1);
        bool isEven = int.IsEvenInteger(BitOperations.PopCount(dataAndParity));
        return hasStartAndStop && isEven ? (byte)dataAndParity : null;
    }

    /// <summary>Each byte with the next, wherever the true pairs begin.</summary>
    private IEnumerable<(UartFrame First, UartFrame Second)> Pairs() => _bytes.Zip(_bytes.Skip(1));
}
