namespace PanelScope;

/// <summary>What was found or assumed about one capture, each thing once.</summary>
internal sealed class NoteLog(Capture capture, Action<string>? onNote)
{
    private readonly List<string> _notes = [];
    private readonly HashSet<string> _known = [];

    public IReadOnlyList<string> All => _notes;

    public void Add(string note)
    {
        // A second pass meets the same spikes as the first.
        if (_known.Contains(note))
            return;

        _known.Add(note);
        _notes.Add(note);
        onNote?.Invoke(note);
    }

    /// <summary>Adds a note after the capture's name.</summary>
    public void AddAboutFile(string note) => Add($"{capture.Name}: {note}");

    /// <summary>Adds the capture's own notes. It can gain more while it is read.</summary>
    public void CatchUp()
    {
        foreach (string note in capture.Notes)
            AddAboutFile(note);
    }
}
