namespace PanelScope.Tests;

/// <summary>Draws one synthetic line, level by level, in units of any length.</summary>
internal sealed class SerialLine(double samplesPerUnit, bool startsHigh = true)
{
    private readonly List<long> _flips = [];
    private double _now;

    /// <summary>How many units late a rise shows.</summary>
    public double RiseDelay { get; init; }

    public long End => (long)Math.Ceiling(_now);

    public bool IsHigh => startsHigh == (_flips.Count % 2 == 0);

    public (bool StartsHigh, IEnumerable<long> Flips) Drawn => (startsHigh, _flips);

    public static MemoryCapture Capture(long rate, params SerialLine[] lines) =>
        Bus.Of(rate, lines.Max(line => line.End), [.. lines.Select(line => line.Drawn)]);

    public SerialLine Hold(bool high, double units)
    {
        if (high != IsHigh)
            _flips.Add((long)Math.Ceiling(_now + (high ? RiseDelay * samplesPerUnit : 0)));
        _now += units * samplesPerUnit;
        return this;
    }

    public SerialLine High(double units) => Hold(true, units);

    public SerialLine Low(double units) => Hold(false, units);

    public SerialLine Bits(IEnumerable<bool> bits)
    {
        foreach (bool bit in bits)
            Hold(bit, 1);
        return this;
    }

    /// <summary>Sends UART frames, with one unit to a bit.</summary>
    public SerialLine Send(IEnumerable<int> values, int dataBits = 8, string parity = "none", double gap = 0)
    {
        foreach (int value in values)
        {
            Low(1).Bits(Enumerable.Range(0, dataBits).Select(bit => ((value >> bit) & 1) == 1));
            if (parity != "none")
                Hold(int.IsOddInteger(int.PopCount(value)) == (parity == "even"), 1);
            High(1 + gap);
        }

        return this;
    }
}
