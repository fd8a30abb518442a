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

    /// <summary>What our own writer makes: the result itself, or the .sr file that libsigrok converts.</summary>
    private readonly CaptureFormat _ownFormat;

    /// <summary>Set only if libsigrok writes the result.</summary>
    private readonly FormatChoice? _libsigrokFormat;

    /// <param name="terminal">Takes the progress and the notes.</param>
    /// <param name="path">The file, or "-" for standard output.</param>
    /// <param name="format">The value of <c>-O</c>, if it was given.</param>
    /// <param name="csv">Which kind of CSV the name "csv" means.</param>
    public CaptureOutput(Terminal terminal, string path, string? format, CaptureFormat csv = CaptureFormat.Csv)
    {
        _terminal = terminal;
        _path = path;

        FormatChoice? choice = FormatChoice.Parse(format);
        if (FindOwnFormat(choice, path) is { } ownFormat)
        {
            _ownFormat = ownFormat == CaptureFormat.Csv ? csv : ownFormat;
        }
        else
        {
            _ownFormat = CaptureFormat.Sr;
            _libsigrokFormat = choice ?? throw NoFormat();
        }
    }

    private bool IsStandardOutput => _path == OptionValues.StandardStream;

    /// <returns>The exit code.</returns>
    public int Write(Capture source, Edits edits)
    {
        if (!IsStandardOutput)
        {
            WholeFile.RequireWritable(_path);
            new ReplacePrompt(_terminal).BeforeConverting(source.Name, _path);
        }

        // What we write begins at sample 0, and a trimmed capture has no levels to put there.
        Edits fromFirstSample = edits with { From = Math.Max(edits.From, source.FirstSample) };
        var writer = new CaptureWriter(new EditedCapture(source, fromFirstSample), _ownFormat);
        if (IsStandardOutput)
            WriteTo(_terminal.Output, writer);
        else
            WholeFile.Write(_path, stream => WriteTo(stream, writer));

        _terminal.Progress?.Erase();
        foreach (string note in source.Notes.Concat(writer.Losses()))
            _terminal.Say($"{source.Name}: {note}");
        if (source.FirstSample > 0)
            _terminal.Say($"{source.Name}: in what was written, times count from 0 at the first sample.");
        if (source.Markers.Count > 0)
            _terminal.Say($"{source.Name}: its timing markers are not written.");

        if (writer.Damage is not null)
            throw writer.Damage;
        return ExitCode.Done;
    }

    private static CaptureFormat? FindOwnFormat(FormatChoice? choice, string path)
    {
        if (choice is null)
            return CaptureWriter.FormatOf(Path.GetExtension(path));

        // Our writers take no settings, so a format with settings is libsigrok's even if we have one of that name.
        return choice.Options.Count == 0 ? CaptureWriter.FormatOf(choice.Id) : null;
    }

    private PanelScopeException NoFormat()
    {
        string name = IsStandardOutput ? "standard output" : _path;
        return new PanelScopeException(
            $"{name}: its name gives no format. End it in .sr, .vcd, .csv or .bin, or add -O FORMAT."
        );
    }

    private void WriteTo(Stream stream, CaptureWriter writer)
    {
        if (_libsigrokFormat is null)
            writer.Write(stream, _terminal.Progress);
        else
            WriteThroughLibsigrok(stream, writer, _libsigrokFormat);
    }

    private void WriteThroughLibsigrok(Stream stream, CaptureWriter writer, FormatChoice format)
    {
        SigrokFormats.RequireOutput(format.Id);
        using var scratch = new ScratchFolder();
        string sourcePath = scratch["source.sr"];
        WholeFile.Write(sourcePath, source => writer.Write(source, _terminal.Progress));
        SigrokFormats.Export(sourcePath, format.Id, format.Options, stream);
    }
}
