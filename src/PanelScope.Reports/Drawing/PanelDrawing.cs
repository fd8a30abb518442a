using System.Text;
using static PanelScope.Reports.Markup;

namespace PanelScope.Reports;

/// <summary>Draws screens as SVG from a layout. Each shape is defined once and used by reference, so a page can hold thousands of screens.</summary>
internal sealed class PanelDrawing
{
    private const double Scale = 100;
    private const double Margin = 42;
    private const CellMarks AllMarks = CellMarks.Semicolon;
    private const string Style =
        "<style>.ps-blink{animation:ps-blink 1s steps(1) infinite}@keyframes ps-blink{60%{opacity:.2}}"
        + "@media(prefers-reduced-motion){.ps-blink{animation:none}}</style>";

    private readonly PanelLayout _layout;
    private readonly Dictionary<string, string> _shapes = [];
    private readonly Dictionary<string, int> _lamps;
    private readonly (string Glass, string Lit, double Unlit) _colours;
    private readonly (double X, double Y, double Width, double Height) _box;

    public PanelDrawing(PanelLayout layout)
    {
        (_layout, _lamps) = (
            layout,
            layout.Indicators.Index().ToDictionary(lamp => lamp.Item.Name, lamp => lamp.Index)
        );
        _colours =
            layout.Technology == DisplayTechnology.Vfd ? ("#071113", "#86ffe9", 0.085) : ("#adb8a0", "#161d14", 0.07);
        (double X, double Y)[] corners =
        [
            (0, 0),
            (layout.Cells, PanelLayout.CellHeight),
            .. layout.Indicators.SelectMany(
                lamp => (int[])[-1, 1],
                (lamp, side) =>
                    (
                        lamp.X + (side * Math.Max(0.3, lamp.Size.Width / 2)),
                        lamp.Y + (side * Math.Max(HasLegend(lamp) ? 0.36 : 0.12, lamp.Size.Height / 2))
                    )
            ),
        ];
        (double left, double top) = (
            (corners.Min(corner => corner.X) * Scale) - Margin,
            (corners.Min(corner => corner.Y) * Scale) - Margin
        );
        _box = (
            Math.Round(left),
            Math.Round(top),
            Math.Round((corners.Max(corner => corner.X) * Scale) + Margin - left),
            Math.Round((corners.Max(corner => corner.Y) * Scale) + Margin - top)
        );
    }

    private bool IsMatrix => _layout.Shape == CellShape.Matrix5x7;

    /// <summary>A whole SVG file of one screen.</summary>
    public static string File(PanelLayout layout, Screen screen)
    {
        var drawing = new PanelDrawing(layout);
        string lit = drawing.Lit(screen);
        return drawing.Frame(
                screen,
                Invariant(
                    $" xmlns=\"http://www.w3.org/2000/svg\" width=\"{drawing._box.Width / 2}\" height=\"{drawing._box.Height / 2}\""
                ),
                drawing.Definitions(),
                lit
            ) + "\n";
    }

    /// <summary>A screen for a page that holds <see cref="Definitions"/>.</summary>
    public string Inline(Screen screen) => Frame(screen, "", "", Lit(screen));

    /// <summary>What the screens drawn so far refer to.</summary>
    public string Definitions()
    {
        string face = Face();
        return $"{Style}<defs><filter id=\"ps-glow\" filterUnits=\"userSpaceOnUse\" {Box}><feGaussianBlur stdDeviation=\"7\"/><feMerge><feMergeNode/><feMergeNode in=\"SourceGraphic\"/></feMerge></filter>"
            + string.Concat(_shapes.Select(shape => $"<path id=\"{shape.Key}\" d=\"{shape.Value}\"/>"))
            + string.Concat(
                _layout.Indicators.Select((lamp, index) => $"<g id=\"ps-i{index}\" {At(lamp)}>{Lamp(lamp)}</g>")
            )
            + $"<g id=\"ps-face\">{face}</g></defs>";
    }

    /// <summary>Only what is lit, which is all that differs between screens. It holds no text from the capture.</summary>
    public string Lit(Screen screen)
    {
        if (screen.IsAllLit)
            return Everything();
        var lit = new StringBuilder(
            Invariant($"<g opacity=\"{(screen.Brightness == 0 ? 0 : 0.3 + (0.7 * screen.Brightness)):0.##}\">")
        );
        bool hasBright = screen.Cells.Any(cell => cell.Style.HasFlag(CellStyle.Bright));
        foreach ((int place, Cell cell) in screen.Cells.Take(_layout.Cells).Index())
        {
            bool isDim = cell.Style.HasFlag(CellStyle.Dimmed) || (cell.Style.HasFlag(CellStyle.Cursor) && !IsMatrix);
            string style =
                (
                    isDim ? " opacity=\".36\""
                    : hasBright && !cell.Style.HasFlag(CellStyle.Bright) ? " opacity=\".55\""
                    : ""
                ) + (cell.Style.HasFlag(CellStyle.Blinking) ? " class=\"ps-blink\"" : "");
            lit.Append(style.Length == 0 ? Draw(cell, place) : $"<g{style}>{Draw(cell, place)}</g>");

            // A still picture must show blinking too.
            if (cell.Style.HasFlag(CellStyle.Blinking))
                lit.Append(Use("ps-blinks", () => "M4 158h12v5h-12zM28 158h12v5h-12zM52 158h12v5h-12z", place));
        }

        lit.Append(Digits(screen.Channel?.Select(digit => (ulong?)SegmentFont.FindDigit(digit)) ?? []));
        string Lamps(bool leds) =>
            string.Concat(
                screen
                    .Indicators.Where(name =>
                        _lamps.TryGetValue(name, out int lamp)
                        && _layout.Indicators[lamp].Shape == IndicatorShape.Led == leds
                    )
                    .Select(name =>
                        Invariant(
                            $"<use href=\"#ps-i{_lamps[name]}\"{(screen.DimmedIndicators.Contains(name) ? " opacity=\".36\"" : "")}/>"
                        )
                    )
            );

        // LEDs are no part of the display, and do not dim with it.
        return lit.Append(Lamps(leds: false)).Append("</g>").Append(Lamps(leds: true)).ToString();
    }

    private string Box => Invariant($"x=\"{_box.X}\" y=\"{_box.Y}\" width=\"{_box.Width}\" height=\"{_box.Height}\"");

    private static bool HasLegend(IndicatorPlace lamp) => lamp.Shape is IndicatorShape.Pointer or IndicatorShape.Led;

    private static string At(IndicatorPlace lamp) =>
        Invariant($"transform=\"translate({lamp.X * Scale:0.#} {lamp.Y * Scale:0.#})\"");

    private static string Label(string text, double y, double size) =>
        Invariant(
            $"<text y=\"{y}\" font-size=\"{size}\" font-weight=\"700\" font-family=\"Helvetica,Arial,sans-serif\" text-anchor=\"middle\">{Escape(text)}</text>"
        );

    private static string Unknown(string text, int place) =>
        Invariant(
            $"<g transform=\"translate({(place * Scale) + 42} 75)\"><rect x=\"-34\" y=\"-66\" width=\"68\" height=\"132\" fill=\"none\" stroke=\"currentColor\" stroke-width=\"3\" stroke-dasharray=\"8 6\"/>{Label(text, 14, 40)}</g>"
        );

    private static string Lamp(IndicatorPlace lamp) =>
        lamp.Shape switch
        {
            IndicatorShape.Label => lamp.Label == "*" ? Label("*", 30, 60) : Label(lamp.Label, 10.5, 29),
            IndicatorShape.Frame => Invariant(
                $"<rect x=\"{lamp.Size.Width * -50:0.#}\" y=\"{lamp.Size.Height * -50:0.#}\" width=\"{lamp.Size.Width * Scale:0.#}\" height=\"{lamp.Size.Height * Scale:0.#}\" rx=\"12\" fill=\"none\" stroke=\"currentColor\" stroke-width=\"4\"/>"
            ),
            IndicatorShape.Led => "<circle cy=\"-16\" r=\"17\" fill=\"#ffb92e\"/>",
            _ =>
                $"<path d=\"{lamp.Shape switch { IndicatorShape.Bell => Shapes.Bell, IndicatorShape.Diode => Shapes.Diode, IndicatorShape.Sound => Shapes.Sound, _ => Shapes.Pointer }}\"/>",
        };

    private string Frame(Screen screen, string attributes, string definitions, string lit) =>
        Invariant(
            $"<svg{attributes} viewBox=\"{_box.X} {_box.Y} {_box.Width} {_box.Height}\" role=\"img\" aria-label=\"{Escape(PanelOutput.Describe(screen))}\" color=\"{_colours.Lit}\" fill=\"currentColor\">"
        )
        + $"{definitions}<use href=\"#ps-face\"/><g class=\"ps-lit\"{(_layout.Technology == DisplayTechnology.Vfd ? " filter=\"url(#ps-glow)\"" : "")}>{lit}</g></svg>";

    private string Face() =>
        Invariant(
            $"<rect {Box} rx=\"22\" fill=\"{_colours.Glass}\"/><g opacity=\"{_colours.Unlit}\">{Everything()}</g>"
        )
        + string.Concat(
            _layout
                .Indicators.Where(HasLegend)
                .Select(lamp => $"<g opacity=\".62\" {At(lamp)}>{Label(lamp.Label, 34, 25)}</g>")
        );

    private string Everything() =>
        string.Concat(
            Enumerable
                .Range(0, _layout.Cells)
                .Select(place =>
                    Draw(
                        new Cell(
                            ' ',
                            IsMatrix ? CellMarks.None : AllMarks,
                            IsMatrix ? CellStyle.Cursor : CellStyle.None
                        )
                        {
                            Pattern = IsMatrix ? MatrixFont.AllDots : (ulong)Segments.All,
                        },
                        place
                    )
                )
        )
        + Digits(Enumerable.Repeat<ulong?>((ulong)SegmentFont.AllSeven, _layout.Channel?.Count ?? 0))
        + string.Concat(_layout.Indicators.Select((_, index) => $"<use href=\"#ps-i{index}\"/>"));

    private string Draw(Cell cell, int place) =>
        (
            (
                cell.Pattern ?? (IsMatrix ? MatrixFont.Find(cell.Character) : (ulong?)SegmentFont.Find(cell.Character))
            ) switch
            {
                null => Unknown($"{(cell.Character == Cell.Unknown ? cell.Code : cell.Character):X2}", place),
                0 => "",
                ulong lit => Use($"ps-g{lit:x}", () => IsMatrix ? Shapes.Dots(lit) : Shapes.Segments(lit), place),
            }
        )
        + (cell.Marks == CellMarks.None ? "" : Use($"ps-m{(int)cell.Marks}", () => Shapes.Marks(cell.Marks), place))
        + (IsMatrix && cell.Style.HasFlag(CellStyle.Cursor) ? Use("ps-cursor", () => Shapes.Underline, place) : "");

    private string Digits(IEnumerable<ulong?> digits) =>
        _layout.Channel is not { } channel
            ? ""
            : Invariant(
                $"<g transform=\"translate({channel.X * Scale:0.#} {channel.Y * Scale:0.#}) scale({channel.Scale})\">"
            )
                + string.Concat(
                    digits
                        .Take(channel.Count)
                        .Select(
                            (digit, place) =>
                                digit is { } lit
                                    ? Use($"ps-d{lit:x}", () => Shapes.Digit(lit), place)
                                    : Unknown("?", place)
                        )
                )
                + "</g>";

    private string Use(string id, Func<string> path, int place)
    {
        if (!_shapes.ContainsKey(id))
            _shapes[id] = path();
        return Invariant($"<use href=\"#{id}\" x=\"{place * Scale}\"/>");
    }
}
