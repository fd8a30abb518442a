using PanelScope.Decoders;

namespace PanelScope.Tests;

/// <summary>The bytes are those of the protocol's description, and of the radios' recordings.</summary>
public class Upd16432bTests
{
    private const string Id = "upd16432b";
    private const string Premium4 = "upd16432b:panel=vw-premium-4";
    private const string Premium5 = "upd16432b:panel=vw-premium-5";
    private const string Radio4 =
        "send 04; send CF; send 40; send 82 5A 48 4D E8 E5 EA 20 E5 EB 4D 46; "
        + "send 41; send 80 00 00 08 40 00 00 00 00; wait 20ms";
    private const string Tape5 =
        "send CE; send 40; send 80 54 41 50 45 20 50 4C 41 59 20 41; "
        + "send 41; send 80 00 04 00 00 00 00 00 00; wait 20ms";

    [Fact]
    public void A_Premium_4_reads_from_the_highest_address_with_its_narrow_digits_and_its_point() =>
        Assert.Equal(["\"FM11 91.5MHZ\""], Screens(Premium4, Radio4));

    [Fact]
    public void A_Premium_5_reads_from_address_0() =>
        Assert.Equal(["\"TAPE PLAY A\" [DOLBY]"], Screens(Premium5, Tape5));

    [Theory]
    [InlineData(Radio4, "vw-premium-4")]
    [InlineData(Tape5, "vw-premium-5")]
    [InlineData("send CF; send 40; send 83 48 45 4C 4C 4F 20 31 32; wait 20ms", null)]
    [InlineData("send CF; send 40; send 80 81 82 83 84 85 86 87 88 89 41 42; wait 20ms", null)]
    public void A_built_in_panel_is_taken_only_if_it_fits(string traffic, string? panel)
    {
        MemoryCapture capture = Bus.Synth(Id, $"repeat 900; poll; end; {traffic}; send CF; poll");

        DecoderStack found = capture.Detect(Catalogue.BuiltIn)[0].Stack;

        Assert.Equal(Id, found.Top.Id);
        Assert.Equal(panel, found.Layers[^1].Options.GetValueOrDefault("panel"));
    }

    [Fact]
    public void The_address_wraps_and_can_be_held()
    {
        Screen screen = Bus.Timeline($"{Id}:panel=none", "send 40; send 98 41 42; send 48; send 81 43 44; wait 20ms")
            .Screens()[^1];

        Assert.Equal((byte)'A', screen.Memory![Upd16432bProtocol.Text, 0x18]);
        Assert.Equal((byte)'B', screen.Memory[Upd16432bProtocol.Text, 0]);
        Assert.Equal((byte)'D', screen.Memory[Upd16432bProtocol.Text, 1]);
        Assert.Null(screen.Memory[Upd16432bProtocol.Text, 2]);
    }

    [Fact]
    public void Data_before_any_choice_of_memory_is_not_guessed_at() =>
        Assert.Empty(Screens(Premium5, "send 80 41 42 43; wait 20ms"));

    [Fact]
    public void A_user_character_has_its_shape_and_an_unknown_code_its_value()
    {
        const string Script = "send 4A; send 89 10 20 40 60 80 A0 C1; send 40; send 80 09 91; wait 20ms";

        Screen screen = Bus.Timeline(Premium5, Script).Screens()[^1];

        Assert.StartsWith("<09><91>░", screen.Text);
        Assert.Equal(MatrixFont.Dot(0, 0) | MatrixFont.Dot(4, 6), screen.Cells[0].Pattern);
    }

    [Fact]
    public void A_bit_that_the_file_lacks_is_shown_by_its_place() =>
        Assert.Equal(
            "\"TAPE PLAY A\" [<pictographs 7.7>]",
            Screens(Premium5, $"{Tape5}; send 80 00 00 00 00 00 00 00 80; wait 20ms")[^1]
        );

    [Theory]
    [InlineData(Premium4, "44 00 80 00 00", "FM")]
    [InlineData(Premium4, "44 10 00 00 00", "Bass")]
    [InlineData(Premium5, "4C 00 00 00 01", "Mix")]
    [InlineData(Premium5, "4C 01 00 00 00", "Key 0.0")]
    [InlineData("upd16432b:panel=none", "44 00 80 00 00", "Key 1.7")]
    public void A_key_goes_down_once_and_comes_up(string stack, string read, string key) =>
        Assert.Equal(
            [$"{key} pressed", $"{key} released"],
            Bus.Timeline(stack, $"send {read}; send {read}; poll").Keys()
        );

    [Theory]
    [InlineData("text HELLO; poll", "healthy:good")]
    [InlineData("text HELLO; send CC; wait 5s", "switched-dark:warning")]
    [InlineData("text HELLO; send DE; wait 5s", "switched-dark:warning")]
    [InlineData("text HELLO; dead panel; poll; poll; poll", "panel-silent:fault")]
    [InlineData("text HELLO; press Bass; repeat 60; poll; end", "stuck-key:warning healthy:good")]
    [InlineData("text HELLO; send 47; wait 20ms", "healthy:good unknown-command:note")]
    public void The_verdict_follows_the_traffic(string script, string codes)
    {
        MemoryCapture capture = Bus.Synth(Id, script);
        Verdicts.Of(capture, Bus.Stack(Premium4, capture)).Is(codes);
    }

    [Fact]
    public void With_no_panel_the_memory_is_a_grid_with_its_changes_marked()
    {
        const string Script = "send 40; send 80 48 49; wait 20ms; send 80 48 4F; wait 20ms; send 80 48 4F; wait 20ms";

        Screen[] screens = Bus.Timeline($"{Id}:panel=none", Script).Screens();

        Assert.Equal(2, screens.Length);
        Assert.Equal(["text         00  48  4F* ░░  ░░  ░░  ░░  ░░  ░░", "as ASCII         HO"], screens[1].Rows);
    }

    [Fact]
    public void A_frame_that_the_capture_cuts_shows_nothing()
    {
        List<TimelineEntry> entries = Bus.Timeline(Premium4, "text FIRST; stop-recording 500us; text SECOND");

        Assert.Equal(["FIRST"], entries.Texts());
        Assert.Contains("cut-frame", entries.Events());
    }

    private static string[] Screens(string stack, string script) =>
        [.. Bus.Timeline(stack, script).Screens().Select(screen => screen.Describe())];
}
