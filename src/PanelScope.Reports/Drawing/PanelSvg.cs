using static PanelScope.Reports.Markup;

namespace PanelScope.Reports;

/// <summary>The scale and the bits of SVG that the parts of a panel's drawing share.</summary>
internal static class PanelSvg
{
    /// <summary>SVG units in one cell pitch, which is the unit of a <see cref="PanelLayout"/>.</summary>
    public const double Scale = 100;

    /// <summary>The attribute of a cell or indicator that is dimmed.</summary>
    public const string Dimmed = " opacity=\".36\"";

    private const string DashedBox =
        "<rect x=\"-34\" y=\"-66\" width=\"68\" height=\"132\" fill=\"none\" "
        + "stroke=\"currentColor\" stroke-width=\"3\" stroke-dasharray=\"8 6\"/>";

    /// <summary>Stands in for a character that cannot be drawn. It is centred on the origin.</summary>
    public static string InDashedBox(string text) => DashedBox + Label(text, baseline: 14, size: 40);

    /// <summary>What to put in the dashed box of a cell.</summary>
    public static string CodeOf(Cell cell)
    {
        int code = cell.Character == Cell.Unknown ? cell.Code : cell.Character;
        return $"{code:X2}";
    }

    /// <summary>Moves to a position of the layout.</summary>
    public static string Translate(double x, double y) => Invariant($"translate({x * Scale:0.#} {y * Scale:0.#})");

    /// <summary>Text that is centred on x = 0.</summary>
    public static string Label(string text, double baseline, double size) =>
        Invariant(
            $"<text y=\"{baseline}\" font-size=\"{size}\" font-weight=\"700\" "
                + $"font-family=\"Helvetica,Arial,sans-serif\" text-anchor=\"middle\">{Escape(text)}</text>"
        );
}
