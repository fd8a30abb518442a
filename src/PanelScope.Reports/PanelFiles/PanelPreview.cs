namespace PanelScope.Reports;

/// <summary>A panel file that has no mistakes, to be shown with everything lit.</summary>
public sealed class PanelPreview
{
    private readonly PanelFile _panel;

    private PanelPreview(PanelFile panel) => _panel = panel;

    /// <summary>Reads and checks a panel file.</summary>
    /// <param name="name">Its path, or the name of a built-in panel.</param>
    /// <param name="decoders">The chips that it may be for.</param>
    /// <exception cref="PanelScopeException">It has a mistake; the message gives the line.</exception>
    public static PanelPreview Load(string name, DecoderCatalogue decoders) =>
        new(PanelFiles.Load(name, decoders.MappedChips));

    /// <summary>Its cells, indicators and keys, in the characters of a terminal.</summary>
    public string ToText() => SafeText.Lines(PanelSketch.Lines(_panel));

    /// <summary>Draws it as a report would, in a .png or a .svg file.</summary>
    public void Draw(string path)
    {
        if (_panel.Path is { } input)
            WholeFile.RequireNotInput(path, input);

        string svg = PanelDrawing.File(_panel.Layout, PanelFile.LampTest);
        switch (Path.GetExtension(path).ToLowerInvariant())
        {
            case ".svg":
                WholeFile.WriteText(path, svg);
                break;
            case ".png":
                WholeFile.Write(path, stream => stream.Write(PngFile.Of(Rasteriser.Still(svg))));
                break;
            default:
                throw new PanelScopeException($"{path}: its name gives no kind of picture. End it in .png or .svg.");
        }
    }
}
