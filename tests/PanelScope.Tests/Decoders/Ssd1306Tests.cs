using PanelScope.Decoders;
using PanelScope.Formats;

namespace PanelScope.Tests;

public class Ssd1306Tests
{
    private const string Spi = "ssd1306";
    private const string I2cForm = "ssd1306_i2c";
    private const string Origin = "command B0 10 00";

    [Theory]
    [InlineData("command B2 13 04; data 01 80", "52,16 53,23")]
    [InlineData("command 20 00 21 05 06 22 01 02; data 01 01 01 01 02", "6,8 5,9 5,16 6,16")]
    [InlineData("command 20 01 21 05 06 22 01 02; data 01 02 04", "5,8 6,10 5,17")]
    [InlineData("command 22 07 FF 21 7F 7F; data 80", "127,63")]
    [InlineData("command 20 02 B1 17 0F; data 01 02 00 00 00 00", "127,8 0,9")]
    [InlineData("command 20 10 B1 17 0F; data 01 02 00 00 00 00", "127,8 0,17")]
    [InlineData($"{Origin}; data 01; command 42", "0,62")]
    [InlineData($"{Origin}; data 01; command 42 D3 03", "0,59")]
    [InlineData($"{Origin}; data FE; command A7", "0,0")]
    [InlineData($"{Origin} E0; data 01 01; command EE; data 02", "1,0 0,1")]
    [InlineData($"command A1 C8; {Origin}; data 01", "0,0")]
    [InlineData($"command A1 C8; {Origin}; data 01; wait 50ms; command A0 C0", "127,63")]
    [InlineData($"{Origin} D5 B3 81 A7 26 00 41 42 43 00 FF; data 01", "0,0")]
    [InlineData("command 00 7F 22 00 07 21 00 7F; data 01", "0,0")]
    public void Commands_place_and_show_the_data(string script, string lit)
    {
        List<TimelineEntry> entries = Bus.Timeline(Spi, script);

        Assert.Equal(lit, Spell(entries.Screens()[^1].Pixels!));
        Assert.Empty(entries.Faults());
    }

    [Theory]
    [InlineData("driver sh1106; power-on", 128, 64)]
    [InlineData("driver sh1106", 128, 64)]
    [InlineData("driver pages", 128, 64)]
    [InlineData("size 128 32; power-on", 128, 32)]
    [InlineData("size 128 32", 128, 32)]
    [InlineData("size 64 48; power-on", 64, 48)]
    [InlineData("size 72 40; driver pages", 72, 40)]
    [InlineData("size 96 16; power-on", 96, 16)]
    public void The_glass_of_a_module_is_inferred(string setUp, int width, int height)
    {
        List<TimelineEntry> entries = Bus.Timeline(Spi, $"{setUp}; text ONE 1; text TWO 2");

        Picture last = entries.Screens()[^1].Pixels!;
        Assert.Equal(["ONE\n1", "TWO\n2"], entries.Texts());
        Assert.Equal((width, height, 0), (last.Width, last.Height, last.UnknownCount));
        Assert.Equal([EventName.GlassInferred], entries.Events());
    }

    [Fact]
    public void Frames_that_come_with_no_address_are_placed_by_their_length()
    {
        string frame = "data 01" + string.Concat(Enumerable.Repeat(" 00", 1023));
        List<TimelineEntry> entries = Bus.Timeline(I2cForm, $"data FF FF; wait 10ms; {frame}; wait 10ms; data 02");

        Assert.Equal(["0,0", "0,1"], entries.Screens().Select(screen => Spell(screen.Pixels!)));
        Assert.Contains(Ssd1306Controller.PlaceInferredEvent, entries.Events());
    }

    [Fact]
    public void Scrolling_is_told_and_leaves_the_screen_uncertain_until_a_frame()
    {
        List<TimelineEntry> entries = Bus.Timeline(Spi, "command 2E; text A; command 2F; command 2E; text A");

        Assert.Equal([false, true, false], entries.Screens().Select(screen => screen.IsUncertain));
        Assert.Equal(2, entries.Events().Count(name => name == Ssd1306Controller.ScrollEvent));
    }

    [Fact]
    public void A_control_byte_holds_for_one_byte_or_for_the_rest_and_other_devices_are_left_out()
    {
        MemoryCapture capture = new I2cWire().Draw(
            "S 7A- P S 78+ 80+ B1+ 80+ 10+ 80+ 02+ C0+ 01+ 40+ 80+ P S A0+ 40+ FF+ P S 7A+ 40+ FF+ P S 79+ 40- P"
        );

        TimelineEntry[] entries = [.. capture.Timeline(Catalogue.BuiltIn.Parse("ssd1306:scl=D0:sda=D1"))];

        Assert.Equal("2,8 3,15", Spell(entries.Screens()[^1].Pixels!));
        Assert.Empty(entries.Faults());
    }

    [Theory]
    [InlineData(Spi, "supply on; power-on; text A", "healthy:good")]
    [InlineData(Spi, "text A", "healthy:good")]
    [InlineData(I2cForm, "supply on; wait 10ms; text A", "never-set-up:warning")]
    [InlineData(Spi, "power-on; text A; display off; wait 3s", "switched-dark:warning")]
    [InlineData(Spi, "power-on; text A; command 8D 10 AE; wait 3s", "switched-dark:warning")]
    [InlineData(Spi, "power-on; text A; contrast 0", "contrast-zero:warning healthy:good")]
    [InlineData(Spi, "power-on; contrast 0; text A; contrast 9", "healthy:good")]
    [InlineData(Spi, "power-on no-pump; text A", "charge-pump-off:warning")]
    [InlineData(Spi, "driver sh1106; power-on no-pump; text A", "charge-pump-off:warning")]
    [InlineData(Spi, "power-on no-pump; command 8D 14; text A", "healthy:good")]
    [InlineData(Spi, "command AD 30 AF; text A", "healthy:good")]
    [InlineData(I2cForm, "dead panel; power-on; text A", "never-acknowledged:fault")]
    [InlineData(I2cForm, "dead panel ignored; power-on; text A", "never-acknowledged:warning")]
    [InlineData(I2cForm, "power-on; text A; dead panel; text B", "panel-silent:fault")]
    [InlineData(I2cForm, "damage no-ack 1; command E3; power-on; text A", "healthy:good")]
    public void The_verdict_names_why_it_is_dark(string form, string script, string codes) =>
        Verdicts.Of(form, script).Is(codes);

    [Theory]
    [InlineData(Spi, "power-on", false)]
    [InlineData(Spi, "text A", false)]
    [InlineData(Spi, "driver pages; text A", true)]
    [InlineData(I2cForm, "address 3D; driver sh1106; text A", false)]
    [InlineData(I2cForm, "dead panel ignored; power-on", false)]
    [InlineData(I2cForm, "start-recording 10ms; text A", true)]
    public void It_is_found_and_says_when_the_commands_cannot_tell(string form, string script, bool hasCaveat)
    {
        Candidate found = Bus.Synth(form, script).Detect(Catalogue.BuiltIn)[0];

        Assert.Equal(form, found.Stack.Top.FormId);
        Assert.Equal(hasCaveat, found.Caveat is not null);
    }

    [Theory]
    // A character OLED's set-up and two rows, then its rows alone, and then a magnetometer's registers.
    [InlineData(
        "00 2A 71|40 00|00 28 08 2A 79 D5 70 78 09 06 72|40 00|00 2A 79 DA 10 DC 00 81 7F D9 F1 DB 40 78 28 01"
    )]
    [InlineData("00 80|40 48 65 6C 6C 6F 20 20 20|00 C0|40 57 6F 72 6C 64|00 01|00 02|00 0C|00 A0|40 31 32 33 34 35")]
    [InlineData("00 70|01 A0|02 00|03|03|03|00 10|02 01")]
    public void Other_devices_at_its_address_are_plain_I2C(string transfers)
    {
        IEnumerable<string> words = transfers.Split('|').Select(bytes => $"S 78+ {bytes.Replace(" ", "+ ")}+ P");
        MemoryCapture capture = new I2cWire().Draw(string.Join(' ', words));

        Assert.Equal(I2cWire.Stack, capture.Taken());
    }

    [Theory]
    // An ST7565's set-up, its wide relative's pages, a Nokia display and a colour display.
    [InlineData("repeat 3; command B2 17 0C; data 01 02 03 04 05 06 07 08 09 0A; end")]
    [InlineData("command 21 B1 04 14 20 0C; repeat 3; command 80 41; data 01 02 03 04 05 06; end")]
    [InlineData("repeat 3; command 2A; data 00 00 00 7F; command 2B; data 00 00 00 9F; command 2C; data 01 02 03; end")]
    public void Other_displays_on_four_wires_are_not_claimed(string script) =>
        Assert.Empty(Detector.Detect(Bus.Synth(Spi, script), [Ssd1306.Descriptor]).Candidates);

    [Fact]
    public void The_same_pages_after_an_ST7565s_set_up_are_that_chips()
    {
        MemoryCapture capture = Bus.Synth(Spi, "command A2 A0 C8 2F 26 81 20 AF; driver pages; text A");

        Assert.Equal("st7565", capture.Detect(Catalogue.BuiltIn)[0].Stack.Top.Id);
    }

    [SkippableTheory]
    [InlineData("ssd1306-spi", Spi)]
    [InlineData("ssd1306-i2c", I2cForm)]
    [InlineData("ssd1306-i2c-setup", I2cForm)]
    public void A_real_recording_is_found_and_has_no_fault(string name, string form)
    {
        using Capture capture = CaptureFile.Open(Corpus.File($"displays/{name}.sr"));

        DecoderStack stack = capture.Detect(Catalogue.BuiltIn)[0].Stack;

        Assert.Equal(form, stack.Top.FormId);
        Assert.DoesNotContain(Verdicts.Of(capture, stack).Findings, finding => finding.Severity == Severity.Fault);
    }

    [SkippableTheory]
    [InlineData("ssd1306-spi")]
    [InlineData("ssd1306-i2c")]
    public void A_real_animation_ends_on_the_expected_picture_and_has_no_torn_one(string name)
    {
        const int LettersInRotation = 11;
        string[] expected = File.ReadAllLines(Corpus.File($"displays/{name}.last.pbm"))[2..];
        using Capture capture = CaptureFile.Open(Corpus.File($"displays/{name}.sr"));

        Screen[] screens = capture.Timeline(capture.Detect(Catalogue.BuiltIn)[0].Stack).Screens();

        Picture[] lit = [.. screens.Where(screen => !screen.IsBlank).Select(screen => screen.Pixels!)];
        Assert.Equal(Picture.Of(expected[0].Length, expected.Length, (x, y) => expected[y][x] == '1'), lit[^1]);
        Assert.Equal(LettersInRotation, lit.Distinct().Count());
    }

    private static string Spell(Picture picture) =>
        string.Join(' ', PictureQueries.Lit(picture).Select(pixel => $"{pixel.X},{pixel.Y}"));
}
