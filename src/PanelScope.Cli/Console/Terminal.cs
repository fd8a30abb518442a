using System.Text;
using Microsoft.Win32.SafeHandles;

namespace PanelScope.Cli;

/// <summary>Where a command reads and writes. Results go to the output; progress and messages to the error stream.</summary>
internal sealed class Terminal
{
    private readonly Func<Stream> _input;
    private readonly Stream _error;
    private bool _isOutputClosed;

    public Terminal(Func<Stream> input, Stream output, Stream error, bool hasColour = false, bool showsProgress = false)
    {
        (_input, _error, Ink) = (input, error, new Ink(hasColour));
        Progress = showsProgress ? new ProgressBar(error) : null;
        Output = new ResultStream(output, Progress);
    }

    public Stream Output { get; }

    public Ink Ink { get; }

    public ProgressBar? Progress { get; }

    public static Terminal OfThisProcess()
    {
        // The old Windows console shows colour codes as text; its successor sets WT_SESSION.
        bool takesCodes = OperatingSystem.IsWindows()
            ? Environment.GetEnvironmentVariable("WT_SESSION") is not null
            : Environment.GetEnvironmentVariable("TERM") != "dumb";
        if (OperatingSystem.IsWindows() && !Console.IsOutputRedirected)
            Console.OutputEncoding = Encoding.UTF8;
        return new Terminal(
            Console.OpenStandardInput,
            Open(1, Console.OpenStandardOutput),
            Open(2, Console.OpenStandardError),
            hasColour: takesCodes
                && !Console.IsOutputRedirected
                && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR")),
            showsProgress: !Console.IsErrorRedirected
        );
    }

    public Stream OpenInput() => _input();

    public void Print(string text)
    {
        Output.Write(Encoding.UTF8.GetBytes(text));
        Output.Flush();
    }

    /// <summary>Prints lines that may hold text from a capture.</summary>
    public void PrintLines(IEnumerable<string> lines) =>
        Print(string.Concat(lines.Select(line => SafeText.Printable(line) + "\n")));

    /// <summary>Prints for a command that must go on to its files and its exit code, even if nobody reads any more.</summary>
    public void WhileRead(Action print)
    {
        try
        {
            if (!_isOutputClosed)
                print();
        }
        catch (OutputClosedException)
        {
            _isOutputClosed = true;
        }
    }

    /// <summary>One line for the user, apart from the results.</summary>
    public void Say(string message)
    {
        Progress?.Erase();
        try
        {
            _error.Write(Encoding.UTF8.GetBytes($"panelscope: {SafeText.Printable(message)}\n"));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Nobody is listening, and the results may still be wanted.
        }
    }

    // The console's own stream hides a closed pipe, so "| head" would wait for the whole capture, and it changes a terminal's keypad mode.
    // A file needs it, though: a FileStream would not move the offset that the shell shares.
    private static Stream Open(int descriptor, Func<Stream> console) =>
        !OperatingSystem.IsWindows()
        && new FileStream(new SafeFileHandle(descriptor, ownsHandle: false), FileAccess.Write, bufferSize: 0)
            is { CanSeek: false } direct
            ? direct
            : console();
}
