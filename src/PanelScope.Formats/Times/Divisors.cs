using System.Numerics;

namespace PanelScope.Formats;

internal static class Divisors
{
    /// <summary>The largest number that divides both, by Euclid's method.</summary>
    public static T GreatestCommon<T>(T first, T second)
        where T : IBinaryInteger<T> => T.IsZero(second) ? first : GreatestCommon(second, first % second);
}
