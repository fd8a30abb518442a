using System.Globalization;

namespace PanelScope.Formats;

/// <summary>A capture that owns the files it reads.</summary>
internal abstract class FileCapture(string name, IReadOnlyList<InputFile> files) : Capture(name)
{
    private readonly List<string> _notes = [];

    protected FileCapture(InputFile file)
        : this(file.Name, [file]) { }

    public override IReadOnlyList<string> Notes => _notes;

    /// <summary>A channel that the file does not name goes by its number.</summary>
    protected static CaptureChannel UnnamedChannel(int index) =>
        new(index, index.ToString(CultureInfo.InvariantCulture));

    protected void Note(string note) => _notes.Add(note);

    protected void NoteThreshold(CaptureChannel channel, Threshold threshold) =>
        Note($"{channel.Name} is analog: {threshold}. {Term.Threshold} sets another level.");

    /// <summary>Tells the user if the sample rate had to be found from the times.</summary>
    protected void NoteGrid(TimeGrid grid)
    {
        if (!grid.IsFound)
            return;
        string rate = Units.ExactRate(grid.Rate);
        Note($"no sample rate is stored. Its times fit a grid of {rate}; {Term.SampleRate} sets another.");
    }

    protected CaptureException Problem(string problem) => new(Name, problem);

    private protected override void Close()
    {
        foreach (InputFile file in files)
            file.Dispose();
    }
}
