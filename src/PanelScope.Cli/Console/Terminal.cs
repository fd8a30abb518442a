using System.Text;
using Microsoft.Win32.SafeHandles;
using PanelScope.Reports;

namespace PanelScope.Cli;

/// <summary>
/// Where a command reads and writes. Results go to the output, and progress and messages to the error stream.
/// </summary>
internal sealed class Terminal
{
    private const int OutputDescriptor = 1;
    private const int ErrorDescriptor = 2;

    private readonly Func<Stream> _openInput;
    private readonly Stream _error;
    private bool _isOutputClosed;

    public Terminal(
        Func<Stream> input,
        Stream output,
        Stream error,
        bool hasColour = false,
        bool showsProgress = false,
        Stream? textOutput = null
    )
    {
        _openInput = input;
        _error = error;
        Style = new TextStyle { HasColour = hasColour };
        Progress = showsProgress ? new ProgressBar(error) : null;
        Output = new ResultStream(output, Progress);
        TextOutput = textOutput is null ? Output : new ResultStream(textOutput, Progress);
    }

    /// <summary>The output for JSON, CSV and captures, whose bytes are the same on every system.</summary>
    public Stream Output { get; }

    /// <summary>The output for text that a person reads. A pipe on Windows gets the console's code page.</summary>
    public Stream TextOutput { get; }

    public TextStyle Style { get; private set; }

    public ProgressBar? Progress { get; }

    public static Terminal OfThisProcess()
    {
        Stream output;
        Stream error;
        Stream? textOutput = null;
        if (OperatingSystem.IsWindows())
        {
            output = WindowsConsole.OpenForData(WindowsConsole.Output);
            textOutput = WindowsConsole.OpenForText(WindowsConsole.Output);
            error = WindowsConsole.OpenForText(WindowsConsole.Error);
        }
        else
        {
            output = OpenForWriting(OutputDescriptor, Console.OpenStandardOutput);
            error = OpenForWriting(ErrorDescriptor, Console.OpenStandardError);
        }

        var terminal = new Terminal(
            Console.OpenStandardInput,
            output,
            error,
            hasColour: OutputTakesColour(),
            showsProgress: !Console.IsErrorRedirected,
            textOutput
        );
        if (TerminalWidth.OfOutput(OutputDescriptor) is { } columns)
            terminal.Style = terminal.Style with { Columns = columns };
        return terminal;
    }

    public Stream OpenInput() => _openInput();

    public void Print(string text)
    {
        TextOutput.Write(Encoding.UTF8.GetBytes(text));
        TextOutput.Flush();
    }

    /// <summary>Prints what a program will read, such as JSON. It is UTF-8 on every system.</summary>
    public void PrintData(string text)
    {
        Output.Write(Encoding.UTF8.GetBytes(text));
        Output.Flush();
    }

    /// <summary>Prints lines that may hold text from a capture.</summary>
    public void PrintLines(IEnumerable<string> lines) => Print(SafeText.Lines(lines));

    /// <summary>
    /// Prints for as long as the output is read. A closed pipe does not end the command, which may still have files
    /// to write or an exit code to give.
    /// </summary>
    public void WhileRead(Action print)
    {
        if (_isOutputClosed)
            return;

        try
        {
            print();
        }
        catch (OutputClosedException)
        {
            _isOutputClosed = true;
        }
    }

    /// <summary>Writes one line for the user, apart from the results.</summary>
    public void Say(string message)
    {
        Progress?.Erase();
        try
        {
            _error.Write(Encoding.UTF8.GetBytes($"panelscope: {SafeText.Printable(message)}\n"));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Nobody reads the messages, but the results may still be wanted.
        }
    }

    private static bool OutputTakesColour()
    {
        bool isTurnedOff = !string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));
        if (isTurnedOff || Console.IsOutputRedirected)
            return false;

        // The old Windows console shows colour codes as text. Windows Terminal does not, and it sets WT_SESSION.
        if (OperatingSystem.IsWindows())
            return Environment.GetEnvironmentVariable("WT_SESSION") is not null;
        return Environment.GetEnvironmentVariable("TERM") != "dumb";
    }

    private static Stream OpenForWriting(int descriptor, Func<Stream> openConsoleStream)
    {
        // Pipes and terminals are written directly. The console's stream hides a closed pipe, so "| head" would wait
        // for the whole capture. It also changes a terminal's keypad mode.
        var handle = new SafeFileHandle(descriptor, ownsHandle: false);
        var direct = new FileStream(handle, FileAccess.Write, bufferSize: 0);

        // A file does need the console's stream, because a FileStream would not move the offset that the shell shares.
        bool isFile = direct.CanSeek;
        return isFile ? openConsoleStream() : direct;
    }
}
