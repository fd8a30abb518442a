namespace PanelScope.Decoders;

/// <summary>Weighs what a recogniser saw against what chance would give.</summary>
internal static class Chance
{
    /// <summary>The bits of evidence in each trial, when something happens more often than expected.</summary>
    public static double Divergence(double share, double expected)
    {
        double whenItHappens = share * Math.Log2(share / expected);
        double whenItDoesNot = share < 1 ? (1 - share) * Math.Log2((1 - share) / (1 - expected)) : 0;
        return whenItHappens + whenItDoesNot;
    }
}
