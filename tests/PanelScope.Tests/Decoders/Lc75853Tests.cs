using CsCheck;
using PanelScope.Decoders;

namespace PanelScope.Tests;

/// <summary>The segment numbers are those of the protocol's description.</summary>
public class Lc75853Tests
{
    private const string Id = "lc75853";
    private const string Toyota = "lc75853:panel=toyota-86120";

    [Theory]
    [InlineData(
        "48 51 47 49 55 57 53 39 42 40 37 36 33 29 31 35 32 87 86 95 104 101 102",
        "\"   87.9\" ch 1 [BAND-1 CH FM]"
    )]
    [InlineData("84 78 74 76 77 80 72 69 65 73 75 71 63 58 61 66 62 42 40", "\"BAS 1\"")]
    [InlineData("63 58 61 66 62 56 51 47", "\"  5:1\"")]
    [InlineData("51 47 55 57 54", "\"   M\"")]
    [InlineData("92 91 90 87 89 88 85", "\"\" ch 12")]
    [InlineData("84 74", "\"<05>\"")]
    [InlineData("101 105", "\"\" [<101> <105>]")]
    public void Segments_read_as_on_the_glass(string bits, string screen) =>
        Assert.Equal(screen, Bus.Timeline(Toyota, $"bits {bits}").Screens()[^1].Describe());

    [Fact]
    public void A_write_is_address_42_lowest_bit_first_and_ends_with_its_third()
    {
        MemoryCapture capture = Bus.Synth(Id, "bits 1 44 126");
        Edge[] edges = capture.Edges();
        IEnumerable<Edge> rises = edges.Skip(1).Where((edge, before) => (edge.Levels & ~edges[before].Levels & 1) != 0);

        string bits = string.Concat(rises.Select(edge => (edge.Levels >> 2) & 1));

        string Write(string start, string end) => "01000010" + start.PadRight(56 - end.Length, '0') + end;
        Assert.Equal(Write("1", "00") + Write("01", "01") + Write("", "100000000000010"), bits);
    }

    [Fact]
    public void A_key_that_is_read_again_and_again_is_one_press()
    {
        List<TimelineEntry> entries = Bus.Timeline(Toyota, "press Power; poll; poll; release Power; key 20; key 1");

        Assert.Equal(
            [
                "Power pressed",
                "Power released",
                "Audio mode pressed",
                "Audio mode released",
                "Key 1 pressed",
                "Key 1 released",
            ],
            entries.Keys()
        );
    }

    [Fact]
    public void The_key_line_is_found_although_it_first_moves_long_after_the_start()
    {
        MemoryCapture capture = Bus.Synth(Id, "supply on; repeat 40; text 1234567; end; key Power; text 7654321");

        DecoderStack found = capture.Detect(Catalogue.BuiltIn)[0].Stack;

        Assert.Equal("lc75853:clk=clk:ce=ce:di=di:do=do:panel=toyota-86120", found.ToString());
    }

    [Fact]
    public void Another_glass_is_not_taken_for_the_Toyotas()
    {
        Gen.Int[1, 126]
            .ArrayUnique[12, 60]
            .ForAll(40, bits =>
            {
                MemoryCapture capture = Bus.Synth(Id, $"bits {string.Join(' ', bits)}");
                Assert.Null(capture.Detect(Catalogue.BuiltIn)[0].Stack.Layers[^1].Panel);
            });
    }

    [Fact]
    public void With_no_panel_the_bits_are_a_grid_with_their_changes_marked()
    {
        Screen screen = Bus.Timeline($"{Id}:panel=none", "bits 1 2; bits 2 12").Screens()[^1];

        Assert.Equal("segments      1  -#........ .+........ ..........", screen.Rows![0]);
    }

    [Theory]
    [InlineData("extra-clock")]
    [InlineData("missing-clock")]
    public void A_slip_in_any_third_shows_no_half_text(string damage)
    {
        Assert.All(Enumerable.Range(1, 21), place =>
        {
            List<TimelineEntry> entries = Bus.Timeline(
                Toyota,
                $"text 1111111; damage {damage} {place}; text 2222222; text 3333333"
            );
            Assert.Equal(["1111111", "3333333"], entries.Texts());
            Assert.Equal(["bit-slip"], entries.Faults());
        });
    }

    [Fact]
    public void A_cut_at_any_moment_is_no_fault_and_shows_nothing_false_as_sure()
    {
        Gen.Int[1, 4000]
            .ForAll(60, microseconds =>
            {
                List<TimelineEntry> late = Bus.Timeline(
                    Toyota,
                    $"start-recording {microseconds}us; text 1111111; text 2222222"
                );
                List<TimelineEntry> early = Bus.Timeline(
                    Toyota,
                    $"text 1111111; stop-recording {microseconds}us; text 2222222"
                );

                IEnumerable<Screen> sure = late.Concat(early)
                    .Screens()
                    .Where(screen => !screen.IsUncertain && !screen.HasUnwritten);
                Assert.Empty(late.Concat(early).Faults());
                Assert.Equal(["1111111", "2222222"], sure.Select(screen => screen.Text).Distinct().Order());
            });
    }

    [Fact]
    public void Block_boundaries_change_nothing()
    {
        MemoryCapture whole = Bus.Synth(Id, "text 1; key Power; press FM; text 2; wait 1s; text 3");
        string[] names = [.. whole.Channels.Select(channel => channel.Name)];
        var inBlocks = new MemoryCapture("", names, whole.SampleRate, whole.Edges, whole.Samples!.Value)
        {
            BlockSize = 1,
        };
        DecoderStack stack = Bus.Stack(Toyota, whole);

        Assert.Equal(whole.Timeline(stack), inBlocks.Timeline(stack));
    }

    [Theory]
    [InlineData("text 123; key Power", "healthy:good")]
    [InlineData("text 123; display off; wait 5s", "switched-dark:warning")]
    [InlineData("text 123; key Power; dead panel; poll; poll; poll", "panel-silent:fault")]
    [InlineData("text 123; press Power; repeat 60; poll; end", "stuck-key:warning healthy:good")]
    public void The_verdict_follows_the_traffic(string script, string codes)
    {
        MemoryCapture capture = Bus.Synth(Id, script);
        Verdicts.Of(capture, Bus.Stack(Toyota, capture)).Is(codes);
    }
}
