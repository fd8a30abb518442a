using static PanelScope.Reports.Markup;

namespace PanelScope.Reports;

/// <summary>The scale and the bits of SVG that the parts of a panel's drawing share.</summary>
internal static class PanelSvg
{
    /// <summary>SVG units in one cell pitch, which is the unit of a <see cref="PanelLayout"/>.</summary>
    public const double Scale = 100;

    /// <summary>The attribute of a cell or indicator that is dimmed.</summary>
    public const string Dimmed = " opacity=\".36\"";

    /// <summary>Moves to a position of the layout.</summary>
    public static string Translate(double x, double y) => Invariant($"translate({x * Scale:0.#} {y * Scale:0.#})");

    /// <summary>Text that is centred on x = 0.</summary>
    public static string Label(string text, double baseline, double size) =>
        Invariant(
            $"<text y=\"{baseline}\" font-size=\"{size}\" font-weight=\"700\" "
                + $"font-family=\"Helvetica,Arial,sans-serif\" text-anchor=\"middle\">{Escape(text)}</text>"
        );
}
