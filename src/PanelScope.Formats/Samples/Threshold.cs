using System.Globalization;

namespace PanelScope.Formats;

/// <summary>
/// Turns volts into a level: high above <paramref name="High"/>, low below <paramref name="Low"/>, and unchanged
/// between them.
/// </summary>
internal readonly record struct Threshold(double Low, double High)
{
    /// <summary>TTL's input levels, which read a line as a logic input would.</summary>
    public static Threshold Ttl => new(0.8, 2);

    public double Middle => (Low + High) / 2;

    public static Threshold Around(double volts, double margin) => new(volts - margin, volts + margin);

    /// <param name="volts">The sample.</param>
    /// <param name="before">The level so far. It is null at the first sample, which takes the nearer level.</param>
    public bool Level(double volts, bool? before)
    {
        if (volts > High)
            return true;
        if (volts < Low)
            return false;
        return before ?? (volts > Middle);
    }

    public override string ToString() =>
        string.Create(CultureInfo.InvariantCulture, $"low below {Low:0.###} V, high above {High:0.###} V");
}
