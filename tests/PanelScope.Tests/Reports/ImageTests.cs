using System.Xml.Linq;
using PanelScope.Decoders;
using PanelScope.Reports;

namespace PanelScope.Tests;

/// <summary>What <c>report</c> writes as PNG and GIF.</summary>
public sealed class ImageTests : IDisposable
{
    // The most by which a GIF's palette may move a colour.
    private const int PaletteError = 3;

    private static readonly string Faults = Repository.TestData("hp34970a/faults.sr");
    private static readonly PanelLayout Oled = new(DisplayTechnology.Oled, CellShape.Pixels, Cells: 0);

    private readonly TempFolder _folder = new();

    public static TheoryData<string> Panels =>
        [.. Catalogue.BuiltIn.Decoders.Where(decoder => decoder.Instrument is not null).Select(decoder => decoder.Id)];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Panels))]
    public void All_that_a_panel_can_show_is_rasterised_with_letters_that_we_have(string id)
    {
        PanelLayout layout = DecoderStack.Of(Catalogue.BuiltIn.Decoders.Single(decoder => decoder.Id == id)).Layout!;
        string svg = PanelDrawing.File(layout, BusyScreen(layout));
        var root = XElement.Parse(svg);
        IEnumerable<XElement> labels = root.Descendants().Where(element => element.Name.LocalName == "text");

        ReadImage image = ReadImage.OfPng(PngFile.Of(Rasteriser.Still(svg)));

        Assert.Equal(Math.Ceiling((double)root.Attribute("width")!), image.Width);
        Assert.Equal(Math.Ceiling((double)root.Attribute("height")!), image.Height);
        Assert.All(labels.SelectMany(label => label.Value), letter => Assert.True(StrokeFont.Has(letter), $"{letter}"));
    }

    [Theory]
    [InlineData(128, 64)]
    [InlineData(21, 7)]
    public void Each_pixel_of_a_display_is_a_crisp_square(int width, int height)
    {
        // Pixels are 6 apart with a gap of 1, in the middle of a glass with a margin of 24.
        const int Pitch = 6;
        const int Top = 24;
        var random = new Random(width);
        var picture = Picture.Of(width, height, (_, _) => random.Next(2) == 1);
        string svg = PanelDrawing.File(Oled, new Screen { Pixels = picture });

        ReadImage image = ReadImage.OfPng(PngFile.Of(Rasteriser.Still(svg)));

        int left = (image.Width - (width * Pitch)) / 2;
        var greens = new HashSet<int>();
        for (int y = 0; y < height * Pitch; y++)
        {
            for (int x = 0; x < width * Pitch; x++)
            {
                bool isGap = x % Pitch == Pitch - 1 || y % Pitch == Pitch - 1;
                int green = image.Green(left + x, Top + y);
                Assert.True(green > 128 == (!isGap && picture.IsLit(x / Pitch, y / Pitch)));
                greens.Add(green);
            }
        }

        // Lit, unlit and the gap, with no shade between them.
        Assert.Equal(3, greens.Count);
    }

    [Fact]
    public void A_PNG_shows_the_segments_that_were_lit_at_a_time()
    {
        string capture = Synthesise("text L; wait 1s; text 7; wait 1s");
        string[] viewBox = XElement.Load(Write(capture, "screen.svg")).Attribute("viewBox")!.Value.Split(' ');
        int left = int.Parse(viewBox[0], provider: null);
        int top = int.Parse(viewBox[1], provider: null);

        // Whether the top and the bottom segment of the first cell are lit. A pixel is two of the SVG's units.
        (bool Top, bool Bottom) Bars(ReadImage image) =>
            (image.Green((38 - left) / 2, (7 - top) / 2) > 200, image.Green((38 - left) / 2, (143 - top) / 2) > 200);

        Assert.Equal((false, true), Bars(Png(capture, "--at", "500ms")));
        Assert.Equal((true, false), Bars(Png(capture)));
    }

    [Fact]
    public void A_GIF_of_a_window_shows_what_the_PNGs_show_at_its_times()
    {
        string capture = Synthesise("text ONE; wait 1s; text TWO; wait 1s; text THREE; wait 1s; text FOUR");

        List<ReadImage> frames = ReadImage.OfGif(
            File.ReadAllBytes(Write(capture, "replay.gif", "--from", "500ms", "--to", "2.5s"))
        );

        Assert.Equal([0.5, 1, 3], frames.Select(frame => Math.Round(frame.Milliseconds / 1000.0, 1)));
        foreach ((ReadImage frame, string time) in frames.Zip(["500ms", "1.5s", "2.5s"]))
            Assert.InRange(frame.DifferenceFrom(Png(capture, "--at", time)), 0, PaletteError);
    }

    [Fact]
    public void A_GIF_says_what_it_sped_up_and_left_out_and_nothing_otherwise()
    {
        string calm = Run.Ok("report", Synthesise("text A; wait 1s; text B"), "-o", _folder["calm.gif"]).Error;
        string script = "text A; text B; wait 300s; text C";
        string hurried = Run.Ok("report", Synthesise(script), "-o", _folder["hurried.gif"]).Error;

        Assert.DoesNotContain("the replay", calm);
        Assert.Contains("the screens span 300 s, so the replay runs 3 times as fast", hurried);
        Assert.Contains("the replay has 2 of the 3 screens", hurried);
    }

    [Theory]
    [InlineData("screen.png")]
    [InlineData("replay.gif")]
    public void With_no_panel_or_no_screen_nothing_is_written(string name)
    {
        string path = _folder[name];

        Run.Cli("report", Faults, "-P", "uart:rx=0:baudrate=187500", "-o", path).Refused(2, "no panel's bus");
        Run.Cli("report", Faults, "--to", "10us", "-o", path).Refused(2, "nothing was sent to the display");
        Assert.Empty(Directory.GetFiles(_folder.Root));
    }

    [Fact]
    public void A_GIF_takes_no_single_time()
    {
        Run.Cli("report", Faults, "--at", "1ms", "-o", _folder["replay.gif"]).Refused(2, "--from and --to");
    }

    /// <summary>A screen with every indicator, and each kind of cell or pixel.</summary>
    private static Screen BusyScreen(PanelLayout layout)
    {
        var screen = new Screen { Channel = "1?", Indicators = [.. layout.Indicators.Select(place => place.Name)] };
        if (layout.Shape == CellShape.Pixels)
            return screen with { Pixels = Picture.Of(16, 8, (x, y) => x < 8 ? x == y : null) };

        Cell[] cells =
        [
            new('A', CellMarks.Semicolon, CellStyle.Blinking),
            new('B', Style: CellStyle.Cursor),
            new('C', Style: CellStyle.Bright),
            new('D', Style: CellStyle.Dimmed),
            new(Cell.Unknown) { Code = 0x8F },
            new(Cell.Unwritten),
        ];
        return screen with { Cells = cells, Columns = layout.Shape == CellShape.Matrix5x8 ? 3 : null };
    }

    private string Synthesise(string script)
    {
        File.WriteAllLines(_folder["script.synth"], ["instrument hp34970a", "rate 1M", .. script.Split("; ")]);
        Run.Ok("synth", _folder["script.synth"], "-o", _folder["capture.vcd"]);
        return _folder["capture.vcd"];
    }

    private string Write(string capture, string name, params string[] flags)
    {
        Run.Ok(["report", capture, "-o", _folder[name], .. flags]);
        return _folder[name];
    }

    private ReadImage Png(string capture, params string[] flags) =>
        ReadImage.OfPng(File.ReadAllBytes(Write(capture, "screen.png", flags)));
}
