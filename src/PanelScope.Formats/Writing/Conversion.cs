namespace PanelScope.Formats;

/// <summary>One writing of a capture, and what the user must hear of it afterwards.</summary>
internal sealed class Conversion
{
    private readonly Capture _source;
    private readonly CaptureWriter _writer;
    private readonly SaveOptions _options;

    public Conversion(Capture capture, CaptureFormat format, SaveOptions options)
    {
        EditedCapture edited = capture as EditedCapture ?? new EditedCapture(capture, new Edits());
        _source = edited.Source;
        _writer = new CaptureWriter(edited.FromFirstSample(), format);
        _options = options;
    }

    public void Write(Stream stream) => _writer.Write(stream, _options.Progress);

    /// <summary>Gives the notes, and then throws any damage. The output must be in its place by now.</summary>
    public IReadOnlyList<string> Finish()
    {
        var notes = new NoteLog(_source, _options.OnNote);
        notes.CatchUp();
        foreach (string loss in _writer.Losses())
            notes.AddAboutFile(loss);
        if (_source.FirstSample > 0)
            notes.AddAboutFile("in what was written, times count from 0 at the first sample.");
        if (_source.Markers.Count > 0)
            notes.AddAboutFile("its timing markers are not written.");

        return _writer.Damage is { } damage ? throw damage : notes.All;
    }
}
