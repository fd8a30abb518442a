namespace PanelScope.Tests;

/// <summary>Draws a synthetic capture of channels D0, D1.., one change after another.</summary>
internal sealed class WirePen
{
    private const long SampleRate = 10_000_000;

    private readonly List<(bool StartsHigh, List<long> Flips)> _lines = [];

    public WirePen(params bool[] levels)
    {
        foreach (bool level in levels)
            _lines.Add((level, []));
    }

    /// <summary>The time in samples. It need not be whole, so a clock can beat against the sampling.</summary>
    public double Now { get; private set; } = 1;

    public bool IsHigh(int line) => _lines[line].StartsHigh ^ (_lines[line].Flips.Count % 2 == 1);

    public void Wait(double samples) => Now += samples;

    /// <summary>Sets a line, and then waits.</summary>
    public void Set(int line, bool level, double wait = 0)
    {
        if (IsHigh(line) != level)
            _lines[line].Flips.Add((long)Now);
        Wait(wait);
    }

    /// <summary>Sets neighbouring lines to the bits of a number, the lowest first.</summary>
    public void SetBus(int firstLine, int width, int value)
    {
        for (int bit = 0; bit < width; bit++)
            Set(firstLine + bit, ((value >> bit) & 1) == 1);
    }

    /// <summary>Flips a line and flips it back, and waits as long after each flip.</summary>
    public void Pulse(int line, double width)
    {
        Set(line, !IsHigh(line), width);
        Set(line, !IsHigh(line), width);
    }

    /// <summary>Adds a line that flips at any times up to now.</summary>
    public void AddNoise(Random random, int flips) =>
        _lines.Add((true, [.. Enumerable.Range(0, flips).Select(_ => random.NextInt64(1, (long)Now)).Order()]));

    public MemoryCapture ToCapture() => ToCapture(from: 0, to: (long)Now + 1);

    /// <summary>What an analyzer would hold that recorded only for a while.</summary>
    public MemoryCapture ToCapture(long from, long to)
    {
        IEnumerable<(bool, IEnumerable<long>)> lines = _lines.Select(line =>
            (
                line.StartsHigh ^ (line.Flips.Count(flip => flip <= from) % 2 == 1),
                line.Flips.Select(flip => flip - from)
            )
        );
        return Bus.Of(SampleRate, to - from, [.. lines]);
    }
}
