namespace PanelScope.Formats;

/// <summary>The unit of a VCD file's times, which is 1, 10 or 100 of a unit from seconds to femtoseconds.</summary>
/// <param name="Exponent">The power of ten that it is in seconds: -8 for 10 ns.</param>
internal readonly record struct VcdTimescale(int Exponent)
{
    private const int DecimalsPerUnit = 3;

    private static readonly string[] UnitNames = ["s", "ms", "us", "ns", "ps", "fs"];
    private static readonly string[] Factors = ["1", "10", "100"];

    public static VcdTimescale Nanosecond => new(-9);

    /// <summary>A tick is the timescale or a second, whichever is shorter, so that this is a whole number.</summary>
    public long TicksPerSecond => (long)Math.Pow(10, Math.Max(0, -Exponent));

    /// <summary>The ticks in one unit of the file's times. It is 1 unless the timescale is 10 s or 100 s.</summary>
    public long TicksPerUnit => (long)Math.Pow(10, Math.Max(0, Exponent));

    /// <summary>Reads lower-case text without spaces, such as 10ns or 1.0us. Null if it is no timescale.</summary>
    public static VcdTimescale? Parse(string text)
    {
        string unitName = text.AsSpan().TrimStart("0123456789.").ToString();
        string factor = text[..^unitName.Length].Replace(".0", "", StringComparison.Ordinal);
        int unit = Array.IndexOf(UnitNames, unitName);
        int zeros = Array.IndexOf(Factors, factor);
        if (unit < 0 || zeros < 0)
            return null;
        return new VcdTimescale(zeros - (DecimalsPerUnit * unit));
    }

    public override string ToString()
    {
        int unit = (int)Math.Ceiling(-Exponent / (double)DecimalsPerUnit);
        int zeros = Exponent + (DecimalsPerUnit * unit);
        return $"{Factors[zeros]} {UnitNames[unit]}";
    }
}
