using PanelScope.Formats;
using PanelScope.Sigrok;

namespace PanelScope.Cli;

/// <summary>
/// Where a capture is written, and in which format. Our own formats are chosen by name or by the file's extension.
/// Any other goes through libsigrok.
/// </summary>
internal sealed class CaptureOutput
{
    public const string Help = "The file to write: .sr, .vcd, .csv or .bin; - for standard output";

    private readonly Terminal _terminal;
    private readonly string _path;
    private readonly SaveOptions _options;

    /// <summary>Set only if libsigrok writes the result.</summary>
    private readonly string? _libsigrokFormat;

    /// <param name="terminal">Takes the progress and the notes.</param>
    /// <param name="path">The file, or "-" for standard output.</param>
    /// <param name="format">The value of <c>-O</c>, if it was given.</param>
    /// <param name="csv">Which kind of CSV the name "csv" means.</param>
    public CaptureOutput(Terminal terminal, string path, string? format, CaptureFormat csv = CaptureFormat.Csv)
    {
        _terminal = terminal;
        _path = path;

        // Our writers take no settings, so a format with settings is libsigrok's even if we have one of that name.
        CaptureFormat? ownFormat = CaptureFile.FormatOf(format ?? Path.GetExtension(path));
        if (ownFormat is null)
            _libsigrokFormat = format ?? throw NoFormat();

        _options = new SaveOptions
        {
            Format = ownFormat == CaptureFormat.Csv ? csv : ownFormat,
            OnNote = terminal.Say,
            Progress = terminal.Progress,
        };
    }

    private bool IsStandardOutput => _path == OptionValues.StandardStream;

    public void Write(Capture capture)
    {
        if (IsStandardOutput)
            WriteStandardOutput(capture);
        else
            WriteFile(capture);
    }

    private void WriteStandardOutput(Capture capture)
    {
        if (_libsigrokFormat is null)
            capture.Save(_terminal.Output, _options);
        else
            SigrokFile.Save(capture, _terminal.Output, _libsigrokFormat, _options);
    }

    private void WriteFile(Capture capture)
    {
        new ReplacePrompt(_terminal).BeforeConverting(capture.Name, _path);
        if (_libsigrokFormat is null)
            capture.Save(_path, _options);
        else
            SigrokFile.Save(capture, _path, _libsigrokFormat, _options);
    }

    private PanelScopeException NoFormat()
    {
        string name = IsStandardOutput ? "standard output" : _path;
        return new PanelScopeException(
            $"{name}: its name gives no format. End it in .sr, .vcd, .csv or .bin, or add -O FORMAT."
        );
    }
}
