using PanelScope.Decoders;

namespace PanelScope.Tests;

public class DiagnosisTests
{
    public static TheoryData<string> Instruments => Bus.Instruments;

    [Theory]
    [MemberData(nameof(Instruments))]
    public void A_clean_capture_is_only_healthy(string instrument) =>
        Assert.Equal("healthy", Assert.Single(Judge(instrument, "text READY; text \"1.234 V\"").Findings).Code);

    [Theory]
    [InlineData(
        "hp34970a",
        "dead panel; repeat 1000; text A; end",
        "panel-silent",
        "never answers. No answer 1000 times"
    )]
    [InlineData("hp34970a", "text A; dead panel; text A; text A", "panel-silent", "stops answering")]
    [InlineData("hp34970a", "dead cpu; power-on; power-on", "cpu-silent", "CPU never answers")]
    [InlineData("hp34970a", "wait 1s", "bus-silent", "stays high")]
    [InlineData("hp34970a", "probe rx none=tx; dead panel; text A; text A", "line-stuck panel-silent", "stuck low")]
    [InlineData("hp34970a", "probe rx none=tx; text A", "healthy", "not probed")]
    [InlineData("hp34970a", "probe tx; text AB; text CD", "cpu-not-probed", "CPU's line")]
    [InlineData("hp34970a", "repeat 9; text ABC; end; damage parity 4; text ABC", "parity", "10 frames (10 per 100)")]
    [InlineData("hp34970a", "speed 104; text ABCDEF", "wrong-rate healthy", "from the nominal 187500")]
    [InlineData("hp34970a", "repeat 3; power-on; text A; wait 490ms; end", "reset-loop", "3 times")]
    [InlineData("hp34970a", "text A; press Scan; wait 3s", "stuck-key healthy", "Scan")]
    [InlineData(
        "hp34970a",
        "text \"ERROR 602\"; indicators ERROR; shutdown",
        "error-text healthy error-indicator shutdown",
        "ERROR 602"
    )]
    [InlineData("hp34970a", "text \"NO ERRORS\"", "healthy", "filament")]
    [InlineData("hp34401a", "text \"3: ERROR\"; repeat 12; key Ohm; end", "stuck-key healthy", "12 times")]
    [InlineData("hp34401a", "dead panel; text A", "line-stuck panel-silent", "(SO) is stuck high")]
    [InlineData("hp34401a", "probe none=clk mosi; text A", "line-stuck", "(SCK) is stuck low")]
    [InlineData("hp34401a", "text AB; damage extra-clock 3; text CD", "bit-slip", "The clock measures 100.")]
    [InlineData("lj4panel", "text A; display dark", "switched-dark", "by command")]
    public void Each_fault_has_its_finding(string instrument, string script, string codes, string words)
    {
        Verdict verdict = Judge(instrument, script);
        Assert.Equal(codes, string.Join(' ', verdict.Findings.Select(finding => finding.Code)));
        Assert.Contains(
            words,
            string.Join(' ', verdict.Findings.Select(finding => $"{finding.Title} {finding.Evidence} {finding.Advice}"))
        );
    }

    [Fact]
    public void A_slow_capture_is_blamed_first()
    {
        Finding first = Judge("hp34970a", "rate 400k; text ABCDEF; text GHIJKL").Findings[0];
        Assert.Equal(("sampled-too-slowly", "Record again at 4 MHz or more."), (first.Code, first.Advice));
    }

    [Fact]
    public void The_deglitch_that_is_offered_mends_the_capture()
    {
        MemoryCapture clean = Bus.Synth("hp34970a", "rate 24M; repeat 4; text ABCDEF; text GHIJKL; end");
        (bool StartsHigh, IEnumerable<long> Flips)[] lines = clean.Lines();
        lines[0].Flips =
        [
            .. lines[0].Flips,
            .. lines[0].Flips.Where((_, place) => place % 157 == 5).SelectMany(flip => (long[])[flip + 63, flip + 66]),
        ];
        using var folder = new TempFolder();
        string path = Bus.Of(24_000_000, clean.Samples!.Value, lines).Save(folder["glitchy.sr"]);

        Assert.Contains("--deglitch 190ns", Run.Ok(path).Output);
        Run mended = Run.Ok("info", path, "--deglitch", "190ns", "--format", "json");
        Assert.Equal(
            "healthy",
            Assert.Single(mended.Json.GetProperty("findings").EnumerateArray()).GetProperty("code").GetString()
        );
        Assert.Equal(clean.Edges(), new DeglitchedCapture(Bus.Of(24_000_000, clean.Samples.Value, lines), 3).Edges());
    }

    private static Verdict Judge(string instrument, string script)
    {
        MemoryCapture capture = Bus.Synth(instrument, script);
        DecoderStack stack = Catalogue
            .BuiltIn.Parse(instrument)
            .WithWiring(capture.Channels.ToDictionary(channel => channel.Name, channel => channel.Name));
        var diagnoser = new Diagnoser(capture, stack);
        DecodePass.Run(capture, [stack], diagnoser.Sink);
        return diagnoser.Conclude();
    }
}
