using PanelScope.Formats;
using PanelScope.Sigrok;

namespace PanelScope.Cli;

/// <summary>Where a capture is written and in which format: ours by name or extension, and any other through libsigrok.</summary>
internal sealed class CaptureOutput
{
    public const string Help = "The file to write: .sr, .vcd, .csv or .bin; - for standard output";

    private readonly Terminal _terminal;
    private readonly string _path;
    private readonly FormatChoice? _choice;
    private readonly CaptureFormat? _ours;

    public CaptureOutput(Terminal terminal, string path, string? format, CaptureFormat csv = CaptureFormat.Csv)
    {
        (_terminal, _path, _choice) = (terminal, path, FormatChoice.Parse(format));
        _ours = _choice is { Options.Count: > 0 }
            ? null
            : CaptureWriter.FormatOf(_choice?.Id ?? Path.GetExtension(path));
        _ours = _ours == CaptureFormat.Csv ? csv : _ours;
        if (_ours is null && _choice is null)
            throw new PanelScopeException(
                $"{(path == "-" ? "standard output" : path)}: its name gives no format. End it in .sr, .vcd, .csv or .bin, or add -O FORMAT."
            );
    }

    public int Write(Capture source, Edits edits)
    {
        if (_path != "-")
            WholeFile.RequireNotInput(_path, source.Name);
        var writer = new CaptureWriter(new EditedCapture(source, edits), _ours ?? CaptureFormat.Sr);
        Action<Stream> write = _ours is null
            ? stream => WriteThroughLibsigrok(writer, stream)
            : stream => writer.Write(stream, _terminal.Progress);
        if (_path == "-")
            write(_terminal.Output);
        else
            WholeFile.Write(_path, write);
        _terminal.Progress?.Erase();
        foreach (string note in source.Notes.Concat(writer.Losses()))
            _terminal.Say($"{source.Name}: {note}");
        return writer.Damage is null ? ExitCode.Done : throw writer.Damage;
    }

    private void WriteThroughLibsigrok(CaptureWriter writer, Stream stream)
    {
        SigrokFormats.RequireOutput(_choice!.Id);
        using var scratch = new ScratchFolder();
        WholeFile.Write(scratch["source.sr"], source => writer.Write(source, _terminal.Progress));
        SigrokFormats.Export(scratch["source.sr"], _choice.Id, _choice.Options, stream);
    }
}
