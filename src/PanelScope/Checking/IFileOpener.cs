namespace PanelScope;

/// <summary>
/// Opens files for the <see cref="SnapshotRunner"/>, which knows no capture format or text encoding. It is called from
/// several threads at once. A file that cannot be read is a <see cref="PanelScopeException"/>.
/// </summary>
internal interface IFileOpener
{
    /// <param name="path">A capture's file or folder.</param>
    /// <param name="sampleRate">Replaces the capture's own rate, unless it is null.</param>
    /// <param name="columns">What the columns of a CSV file hold, unless it is null.</param>
    Capture OpenCapture(string path, long? sampleRate, string? columns);

    /// <summary>The capture itself, or a view of it whose grid is fine enough for some stacks.</summary>
    Capture FitTo(Capture capture, IReadOnlyList<DecoderStack> stacks);

    /// <summary>Reads a small text file whole.</summary>
    string ReadText(string path);

    /// <summary>Reads a text file of any size, as its lines are asked for.</summary>
    IEnumerable<string> ReadLines(string path);
}
