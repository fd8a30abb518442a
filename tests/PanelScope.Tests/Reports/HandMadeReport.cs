using PanelScope.Decoders;
using PanelScope.Reports;

namespace PanelScope.Tests;

/// <summary>Makes screens of rows or pixels, and reports of them, with no bus. A sample is a millisecond.</summary>
internal static class HandMadeReport
{
    private const int Rate = 1000;

    public static PanelLayout Lcd { get; } = new(DisplayTechnology.Lcd, CellShape.Matrix5x8, 16);

    public static PanelLayout Oled { get; } =
        new(DisplayTechnology.Oled, CellShape.Pixels, 0)
        {
            Indicators = [new("In Use", 0, 0, IndicatorShape.Led), new("WiFi", 0, 0, IndicatorShape.Led)],
        };

    public static Verdict Verdict { get; } = new([]);

    public static Screen Rows(params string[] rows) =>
        new() { Cells = [.. string.Concat(rows).Select(character => new Cell(character))], Columns = rows[0].Length };

    /// <summary>A picture in which # is lit and ? is unknown.</summary>
    public static Screen Pixels(params string[] rows) =>
        Pixels(rows[0].Length, rows.Length, (x, y) => rows[y][x] == '?' ? null : rows[y][x] == '#');

    public static Screen Pixels(int width, int height, Func<int, int, bool?> isLit) =>
        new() { Pixels = Picture.Of(width, height, isLit) };

    /// <summary>128x64 pixels that no compression can shrink.</summary>
    public static Screen Noise(Random random)
    {
        var lit = new byte[1024];
        random.NextBytes(lit);
        return new Screen { Pixels = new Picture(128, 64, lit, new byte[lit.Length]) };
    }

    public static ScreenEntry At(long start, Screen screen) => new(screen) { Start = start, End = start };

    public static Report Of(PanelLayout layout, long end, params IEnumerable<TimelineEntry> entries)
    {
        DecoderDescriptor panel = Hp34970a.Descriptor;
        var relaidOut = new DecoderDescriptor
        {
            Id = "glass",
            Name = "Glass",
            Rows = panel.Rows,
            Create = panel.Create,
            Instrument = panel.Instrument! with { Layout = _ => layout },
        };
        var report = new Report(Bus.Of(Rate, end, (true, [])), [DecoderStack.Of(relaidOut)], 0);
        foreach (TimelineEntry entry in entries)
            report.OnEntry(entry);
        report.OnEnd(end);
        return report;
    }
}
