namespace PanelScope.Tests;

/// <summary>The facts of the protocol, sent as bare bytes, and the chip's findings.</summary>
public class Ks0108Tests
{
    private const string AllProbes = "probe e rs rw d0 d1 d2 d3 d4 d5 d6 d7 cs1 cs2 rst";
    private const string SlowDrawing = "text ONE; wait 600ms; text TWO";

    [Theory]
    [InlineData("select left; command B8 40; data 01", "0,0")]
    [InlineData("select left; command BA 45; data 80 02", "5,23 6,17")]
    [InlineData("select right; command 7F BF; data 80", "127,63")]
    [InlineData("select left; command B9 7F; data 01 02", "0,9 63,8")]
    [InlineData("select both; command B8 43; data 04", "3,2 67,2")]
    [InlineData("select left; command B8 41; select right; command B9 42; select both; data 01", "1,0 66,8")]
    [InlineData("select left; command B8 40; read 2; data 01", "2,0")]
    [InlineData("polling all; select left; command B8 40; data 01 01", "0,0 1,0")]
    [InlineData("select both; command B9 40; data 01; select right; command C3", "0,8 64,5")]
    [InlineData("select both; command B8 40; data 01; select left; command 3E", "64,0")]
    [InlineData("select left; command B8 40; select none; command 45; data FF; select left; data 01", "0,0")]
    [InlineData("select left; command 40; data FF FF; command B8; data 01", "2,0")]
    public void Bytes_light_their_pixels(string script, string lit) =>
        Assert.Equal(lit, LitPixels(Bus.Timeline("ks0108", script)));

    [Theory]
    [InlineData("ks0108:select=low", "selects low; select left", "0,0")]
    [InlineData("ks0108:select=low", "selects low; select both", "0,0 64,0")]
    [InlineData("ks0108", "probe e rs rw d0 d1 d2 d3 d4 d5 d6 d7 cs1; select right", "64,0")]
    [InlineData("ks0108", "probe e rs rw d0 d1 d2 d3 d4 d5 d6 d7 cs2; select left", "0,0")]
    [InlineData("ks0108", "probe e rs d0 d1 d2 d3 d4 d5 d6 d7; polling none; select right", "0,0")]
    [InlineData("ks0108:turn=180", "select left", "127,63")]
    public void Selects_and_options_place_a_pixel(string stack, string setup, string lit) =>
        Assert.Equal(lit, LitPixels(Bus.Timeline(stack, $"{setup}; command B8 40; data 01")));

    [Fact]
    public void Memory_that_was_not_written_is_unknown()
    {
        Picture picture = Bus.Timeline("ks0108", "select left; command B8 40; data 00").Screens()[^1].Pixels!;

        Assert.Equal((128 * 64) - 8, picture.UnknownCount);
    }

    [Fact]
    public void A_read_gives_the_byte_after_a_dummy()
    {
        const string Script = "select left; command B8 40; data 5A; command 40; read 2";
        MemoryCapture capture = Bus.Synth("ks0108", $"polling none; {Script}");

        IEnumerable<Annotation> bytes = capture.Annotations(Bus.Stack("ks0108", capture), "ks0108=bytes");

        Assert.Equal(
            ["left: page 0", "left: column 0", "left: data 5A", "left: column 0", "left: read 00", "left: read 5A"],
            bytes.Select(annotation => annotation.Texts[0])
        );
    }

    [Theory]
    [InlineData("text ONE; pause 40ms 300; text TWO", "ONE", "TWO")]
    [InlineData("crosstalk 80 100ns e; text ONE; text TWO", "ONE", "TWO")]
    [InlineData("text ONE; damage extra-strobe 2; text TWO", "ONE", "TWO")]
    public void A_picture_is_never_torn(string script, params string[] texts) =>
        Assert.Equal(texts, Bus.Timeline("ks0108", script).Texts());

    [Theory]
    [InlineData("text A; display off; wait 3s", "switched-dark:warning", "switched the display dark")]
    [InlineData($"power-on; display off right; {SlowDrawing}", "switched-dark:warning", "right half")]
    [InlineData("text A; busy both; text B", "always-busy:fault", "The display is always busy")]
    [InlineData("busy both; text B", "always-busy:fault", "The display is always busy")]
    [InlineData("busy left; text B", "always-busy:fault", "The left half is always busy")]
    [InlineData("dead right; text B", "panel-silent:fault", "The right half does not answer")]
    [InlineData("dead both; text B", "panel-silent:warning", "does not seem to answer")]
    [InlineData($"reset hold; {SlowDrawing}", "never-set-up:fault", "held in reset")]
    [InlineData($"{AllProbes}; polling none; reset hold; text A", "never-set-up:fault", "RST stays low")]
    [InlineData($"reset; {SlowDrawing}", "never-set-up:fault", "never switched on")]
    [InlineData($"{AllProbes}; polling none; supply on; {SlowDrawing}", "never-set-up:fault", "never switched on")]
    [InlineData("unselectable right; text A", "line-stuck:fault", "right half is never selected")]
    [InlineData("stuck d4 low; text A", "stuck-data-line:fault", "DB4 is stuck low")]
    [InlineData("stuck d6 low; text A", "stuck-data-line:fault", "DB6 is stuck low")]
    [InlineData("stuck d7 low; text A", "stuck-data-line:fault", "DB7 is stuck low")]
    [InlineData("text A; stuck d3 low; text B", "stuck-data-line:fault", "DB3 is stuck low")]
    [InlineData("stuck d1 low; power-on; text A", "stuck-data-line:fault", "DB1 is stuck low")]
    [InlineData("stuck d2 high; text A", "stuck-data-line:fault", "DB2 is stuck high")]
    [InlineData("stuck d0 low; text A", "stuck-data-line:warning", "DB0 is probably stuck low")]
    [InlineData("stuck d5 high; text A", "stuck-data-line:warning", "DB5 is probably stuck high")]
    [InlineData("polling none; stuck d6 high; text A", "stuck-data-line:warning", "DB6 is probably stuck high")]
    public void A_fault_is_named(string script, string codes, string words) =>
        Verdicts.Of("ks0108", script).Is(codes, words);

    [Theory]
    [InlineData($"polling none; {SlowDrawing}")]
    [InlineData($"supply on; reset; power-on; {SlowDrawing}")]
    [InlineData($"{AllProbes}; reset; text A; power-on")]
    [InlineData("busy both; text A; busy none; text B")]
    [InlineData("stuck d0 low; text A; stuck d0 free; text B")]
    [InlineData("text A; display off; wait 1s; display on")]
    [InlineData("repeat 300; pixels 0 0 X.X.X; end")]
    public void What_proves_nothing_or_was_put_right_is_no_finding(string script) =>
        Verdicts.Of("ks0108", script).Is("healthy:good");

    [Fact]
    public void A_stray_command_is_only_a_note() =>
        Verdicts.Of("ks0108", "text A; command 00 00; text B").Is("healthy:good unknown-command:note", "00 is no");

    [Fact]
    public void A_CPU_that_waits_with_E_high_finds_the_display_busy()
    {
        (bool, IEnumerable<long>) low = (false, []);
        (bool, IEnumerable<long>) rising = (false, [100]);
        MemoryCapture capture = Bus.Of(1_000_000, 500_000, [rising, low, .. Enumerable.Repeat(low, 7), rising, rising]);
        string data = string.Concat(Enumerable.Range(0, 8).Select(bit => $":d{bit}=D{bit + 2}"));

        Assert.Contains("always-busy:fault", Verdicts.Of(capture, $"ks0108:e=D0:rs=D1{data}:rw=D10").Codes());
    }

    private static string LitPixels(List<TimelineEntry> entries)
    {
        Picture picture = entries.Screens()[^1].Pixels!;
        IEnumerable<string> lit =
            from x in Enumerable.Range(0, picture.Width)
            from y in Enumerable.Range(0, picture.Height)
            where picture.IsLit(x, y)
            select $"{x},{y}";
        return string.Join(' ', lit);
    }
}
