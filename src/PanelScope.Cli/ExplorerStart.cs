using System.ComponentModel;
using System.Diagnostics;

namespace PanelScope.Cli;

/// <summary>A double click on the program in Windows Explorer, or captures dropped on it.</summary>
/// <param name="terminal">The window that Windows opened for us.</param>
/// <param name="runCommand">Runs a command line, and gives its exit code.</param>
/// <param name="open">Shows a report to the user.</param>
internal sealed class ExplorerStart(Terminal terminal, Func<string[], int> runCommand, Action<string> open)
{
    private const string Usage = """
        PanelScope shows what a dead front panel would have displayed, from a logic-analyzer capture.

        Drop a capture on panelscope.exe. Its report is written beside it, and opens in your browser.
        For everything else, open a terminal in this folder and type: .\panelscope --help

        """;

    /// <summary>Explorer passes nothing but full paths. Anything else was typed, as in a shortcut.</summary>
    public static bool IsRecognised(string[] args, ConsoleFacts console) =>
        console.IsOurOwnWindow && args.All(Path.IsPathFullyQualified);

    public static void OpenInBrowser(string report)
    {
        var start = new ProcessStartInfo(report) { UseShellExecute = true };
        Process.Start(start)?.Dispose();
    }

    public int Run(string[] captures)
    {
        if (captures.Length == 0)
        {
            terminal.Print(Usage);
            KeepWindowOpen();
            return ExitCode.Done;
        }

        int exitCode = ExitCode.Done;
        foreach (string capture in captures)
        {
            int result = WriteAndOpenReport(capture);
            if (exitCode == ExitCode.Done)
                exitCode = result;
        }

        if (exitCode != ExitCode.Done)
            KeepWindowOpen();
        return exitCode;
    }

    // Not even an earlier report is replaced, because it may hold the user's title and notes.
    private static string UnusedReportPath(string capture)
    {
        string stem = Path.TrimEndingDirectorySeparator(capture);
        string report = $"{stem}.html";
        for (int number = 2; Path.Exists(report); number++)
            report = $"{stem} ({number}).html";
        return report;
    }

    private int WriteAndOpenReport(string capture)
    {
        string report = UnusedReportPath(capture);
        int exitCode = runCommand(["report", capture, "-o", report]);

        // A damaged capture gives an error and a report of the part that could be read.
        if (!File.Exists(report))
            return exitCode;

        try
        {
            open(report);
            return exitCode;
        }
        catch (Win32Exception)
        {
            terminal.Say($"{report}: Windows could not open it. Open it from your browser.");
            return ExitCode.BadInput;
        }
    }

    private void KeepWindowOpen()
    {
        terminal.Print("\nPress Enter to close this window.\n");
        using var keyboard = new StreamReader(terminal.OpenInput());
        keyboard.ReadLine();
    }
}
