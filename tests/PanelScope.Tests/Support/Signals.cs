using System.Diagnostics;

namespace PanelScope.Tests;

/// <summary>Stops the program as a user or a system would.</summary>
internal static class Signals
{
    // A background job starts with SIGINT ignored, its children inherit that, and .NET leaves it so. A shell cannot
    // undo it, so Python restores the default action and then becomes the program.
    private const string ExecWithDefaultSigint = """
        import os, signal, sys
        signal.signal(signal.SIGINT, signal.SIG_DFL)
        os.execv(sys.argv[1], sys.argv[1:])
        """;

    /// <summary>Starts the program so that Ctrl-C reaches it.</summary>
    public static Process StartInterruptible(params string[] arguments) =>
        Run.Start(Run.Tool("python3"), ["-c", ExecWithDefaultSigint, Run.Program, .. arguments]);

    /// <summary>Sends a signal by its short name. INT is Ctrl-C.</summary>
    public static void Send(this Process process, string signal) =>
        Run.Process(Run.Tool("sh"), ["-c", $"kill -{signal} {process.Id}"]).Succeeded();
}
