namespace PanelScope.Cli;

/// <summary>What Windows tells of the console that the program runs in.</summary>
/// <param name="ProcessCount">How many processes share it. A shell or a batch file is one of them.</param>
/// <param name="HasWindow">False when another program has started us unseen.</param>
/// <param name="IsRedirected">Whether any of the three standard streams leads elsewhere.</param>
internal readonly record struct ConsoleFacts(int ProcessCount, bool HasWindow, bool IsRedirected)
{
    /// <summary>Whether the window was opened for us alone, and so will close when we end.</summary>
    public bool IsOurOwnWindow => ProcessCount == 1 && HasWindow && !IsRedirected;
}
