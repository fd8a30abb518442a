namespace PanelScope;

/// <summary>What to check next, where several findings advise the same.</summary>
internal static class Advice
{
    public const string CheckPanel = "Check the panel's supply, reset and clock, then the cable and its connectors.";

    public const string CheckCpu = "Check the main board's supply, reset and clock, then the cable and its connectors.";

    public const string CheckSignal =
        "Check the analyzer's ground clip first, then the cable, its connectors and the supply's ripple.";

    public const string CheckSilence =
        "Check the analyzer's ground and clips, and record while you switch on, since many displays get nothing "
        + "while they stay the same. Then check the supply, reset and clock of both boards.";

    public static string RecordAgainAt(double hertz) => $"Record again at {Units.Rate(hertz)} or more.";
}
