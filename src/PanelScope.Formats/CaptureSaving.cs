namespace PanelScope.Formats;

/// <summary>Changes captures, and writes them in other formats.</summary>
public static class CaptureSaving
{
    /// <summary>
    /// A capture with its channels chosen, renamed or inverted, and its samples cut or resampled. Nothing is read yet.
    /// Disposing of the result closes the file.
    /// </summary>
    public static Capture Edit(this Capture capture, Edits edits) => new EditedCapture(capture, edits);

    /// <summary>Writes a file, whole or not at all. The capture's own file is never replaced.</summary>
    /// <returns>Notes on what was assumed or lost.</returns>
    /// <exception cref="DamagedCaptureException">Thrown after everything before the damage was written.</exception>
    public static IReadOnlyList<string> Save(this Capture capture, string path, SaveOptions? options = null)
    {
        CaptureFormat format = options?.Format
            ?? CaptureFile.FormatOf(Path.GetExtension(path))
            ?? throw new PanelScopeException($"{path}: its name gives no format. End it in .sr, .vcd, .csv or .bin.");
        WholeFile.RequireNotInput(path, capture.Name);

        var conversion = new Conversion(capture, format, options ?? new SaveOptions());
        WholeFile.Write(path, conversion.Write);
        return conversion.Finish();
    }

    /// <summary>Writes to a stream, which is left open.</summary>
    /// <inheritdoc cref="Save(Capture, string, SaveOptions?)"/>
    public static IReadOnlyList<string> Save(this Capture capture, Stream stream, SaveOptions? options = null)
    {
        var conversion = new Conversion(capture, options?.Format ?? CaptureFormat.Sr, options ?? new SaveOptions());
        conversion.Write(stream);
        return conversion.Finish();
    }
}
