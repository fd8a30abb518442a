namespace PanelScope.Formats;

/// <summary>A capture that owns the files it reads.</summary>
internal abstract class FileCapture(string name, IReadOnlyList<InputFile> files) : Capture(name)
{
    private readonly List<string> _notes = [];

    protected FileCapture(InputFile file)
        : this(file.Name, [file]) { }

    public override IReadOnlyList<string> Notes => _notes;

    protected void Note(string note) => _notes.Add(note);

    protected void NoteThreshold(CaptureChannel channel, Threshold threshold) =>
        Note($"{channel.Name} is analog: {threshold}. --threshold sets another level.");

    protected void NoteGrid(TimeGrid grid)
    {
        if (grid.IsFound)
            Note(
                $"no sample rate is stored. Its times fit a grid of {Units.ExactRate(grid.Rate)}; --samplerate sets another."
            );
    }

    protected CaptureException Problem(string problem) => new(Name, problem);

    private protected override void Close()
    {
        foreach (InputFile file in files)
            file.Dispose();
    }
}

/// <summary>A capture that can give its analog channels as they were recorded.</summary>
internal interface IAnalogSource
{
    /// <summary>One value a sample, in blocks.</summary>
    IEnumerable<float[]> ReadVolts(int channel);
}
