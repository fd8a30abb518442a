using System.Text.Json;
using CsCheck;
using PanelScope.Decoders;
using PanelScope.Formats;
using Xunit.Abstractions;

namespace PanelScope.Tests;

public class DetectionTests(ITestOutputHelper log)
{
    private const string Traffic = "text \"FIRST 1\"; text \"SECOND 2\"; text \"THIRD 3\"; text \"FOURTH 4\"";

    public static TheoryData<string> Instruments => Bus.Instruments;

    [Theory]
    [MemberData(nameof(Instruments))]
    public void Any_wiring_and_inversion_is_found_among_spare_channels(string instrument)
    {
        MemoryCapture clean = Bus.Synth(
            instrument,
            instrument == "lj4panel" ? $"{Traffic}; indicators LED5; key KEY1; key KEY6" : Traffic
        );
        (long rate, long samples) = (clean.SampleRate!.Value, clean.Samples!.Value);
        string[] expected = [.. clean.Timeline(Bus.Stack(instrument, clean)).Select(entry => entry.Summary)];
        Gen.Int.ForAll(6, seed =>
        {
            var random = new Random(seed);
            (bool, IEnumerable<long>)[] lines =
            [
                .. clean.Lines().Select(line => (line.StartsHigh ^ (random.Next(3) == 0), line.Flips)),
                (true, []),
                (false, []),
                (false, Enumerable.Range(1, (int)(samples / 20)).Select(tick => 20L * tick)),
                (true, [.. Enumerable.Range(0, 600).Select(_ => random.NextInt64(samples))]),
            ];
            random.Shuffle(lines);
            MemoryCapture capture = Bus.Of(rate, samples, lines);
            Candidate found = Assert.Single(capture.Detect(Catalogue.BuiltIn));
            Assert.Equal((instrument, clean.Channels.Count), (found.Stack.Top.FormId, found.Stack.Wiring.Count));
            Assert.Equal(
                expected,
                capture.Timeline(Catalogue.BuiltIn.Parse(found.Stack.ToString())).Select(entry => entry.Summary)
            );
        });
    }

    [Theory]
    [InlineData("hp34970a", "rate 1M; speed 98", "hp34970a:rx=rx:tx=tx")]
    [InlineData("hp34970a", "rate 1M; speed 102", "hp34970a:rx=rx:tx=tx")]
    [InlineData("hp34970a", "speed 108", "hp34970a:rx=rx:tx=tx:baudrate=202")]
    [InlineData("hp34970a", "rate 24M; wait 10min", "hp34970a:rx=rx:tx=tx")]
    [InlineData("hp34970a", "probe none rx=A", "hp34970a:rx=A")]
    [InlineData("hp34970a", "dead panel; repeat 2000; text X; end; dead none", "hp34970a:rx=rx:tx=tx")]
    [InlineData("hp34401a", "probe mosi clk", "hp34401a:clk=clk:mosi=mosi")]
    [InlineData("lj4panel", "probe cs data clk", "lj4panel:clk=clk:data=data:cs=cs")]
    public void A_hard_capture_is_found(string instrument, string setup, string stack)
    {
        MemoryCapture capture = Bus.Synth(instrument, $"{setup}; {Traffic}");
        DecoderStack found = capture.Detect(Catalogue.BuiltIn)[0].Stack;
        Assert.StartsWith(stack, found.ToString());
        Assert.Equal(["FIRST 1", "SECOND 2", "THIRD 3", "FOURTH 4"], capture.Timeline(found).Texts());
    }

    [Theory]
    [InlineData(10400, 8, "none", false)]
    [InlineData(187500, 8, "even", false)]
    [InlineData(9600, 7, "odd", true)]
    [InlineData(74880, 8, "none", true)]
    public void A_plain_UART_is_found_with_its_settings(int baud, int bits, string parity, bool inverted)
    {
        byte[] text = "The quick brown fox jumps over 13 lazy dogs, fUf3."u8.ToArray();
        IEnumerable<bool> Frame(byte value) =>
            [
                false,
                .. Enumerable.Range(0, bits).Select(bit => (value >> bit & 1) == 1),
                .. parity == "none" ? (bool[])[] : [byte.PopCount(value) % 2 == (parity == "even" ? 1 : 0)],
                true,
            ];
        MemoryCapture capture = Bus.Of(
            4_000_000,
            4_000_000,
            Bus.Line(!inverted, 4e6 / baud, text.SelectMany(Frame).Select(level => level != inverted))
        );
        StackLayer found = Assert.Single(Assert.Single(capture.Detect(Catalogue.BuiltIn)).Stack.Layers);
        Assert.Equal(1, double.Parse(found.Option("baudrate")) / baud, tolerance: 0.028);
        Assert.Equal(
            ($"{bits}", parity, inverted ? "yes" : "no"),
            (found.Option("data_bits"), found.Option("parity"), found.Option("invert_rx"))
        );
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(0, 1)]
    [InlineData(1, 0)]
    [InlineData(1, 1)]
    public void Plain_SPI_is_found_in_each_mode(int cpol, int cpha)
    {
        var random = new Random(7);
        (bool Clock, bool Data, bool Select)[] steps =
        [
            .. Enumerable
                .Range(0, 30)
                .SelectMany(_ =>
                    (IEnumerable<(bool, bool, bool)>)
                        [
                            (cpol == 1, false, true),
                            (cpol == 1, false, true),
                            (cpol == 1, false, false),
                            .. Enumerable
                                .Range(0, 24)
                                .Select(_ => random.Next(2) == 1)
                                .SelectMany(bit =>
                                    ((bool, bool, bool)[])[(cpol != cpha, bit, false), (cpol == cpha, bit, false)]
                                ),
                            (cpol == 1, false, false),
                        ]
                ),
        ];
        MemoryCapture capture = Bus.Of(
            1_000_000,
            20_000,
            Bus.Line(true, 8, steps.Select(step => step.Select)),
            Bus.Line(false, 8, steps.Select(step => step.Data)),
            Bus.Line(cpol == 1, 8, steps.Select(step => step.Clock))
        );
        Assert.Equal(
            $"spi:clk=D2:mosi=D1:cs=D0:cpol={cpol}:cpha={cpha}",
            Assert.Single(capture.Detect(Catalogue.BuiltIn)).Stack.ToString()
        );
    }

    [Theory]
    [InlineData("lj4panel")]
    [InlineData("hp34401a")]
    public void Other_data_with_a_panels_timing_is_no_panel(string instrument) =>
        Gen.Frequency((6, Gen.Byte[32, 126]), (1, Gen.Byte))
            .Array[300]
            .ForAll(10, bytes =>
                Assert.DoesNotContain(
                    Bus.Synth(instrument, $"send {Bytes.Hex(bytes)}").Detect(Catalogue.BuiltIn),
                    candidate => candidate.Stack.Top.Instrument is not null
                )
            );

    [Theory]
    [InlineData("i2c")]
    [InlineData("1-wire")]
    [InlineData("pwm")]
    [InlineData("clock")]
    [InlineData("manchester")]
    [InlineData("noise")]
    public void Other_signals_are_called_nothing(string kind) => Gen.Int.ForAll(8, seed =>
        {
            var random = new Random(seed);
            bool[] Bits(int count) => [.. Enumerable.Range(0, count).Select(_ => random.Next(2) == 1)];
            static IEnumerable<bool> Pulse(int low, int all) => Enumerable.Range(0, all).Select(step => step >= low);
            (bool Clock, bool Data)[] i2c =
            [
                .. Enumerable
                    .Range(0, 20)
                    .SelectMany(_ =>
                        (IEnumerable<(bool, bool)>)
                            [
                                (true, false),
                                (true, false),
                                .. Bits(9 * random.Next(2, 5))
                                    .SelectMany(bit =>
                                        ((bool, bool)[])[(false, bit), (false, bit), (true, bit), (true, bit)]
                                    ),
                                (false, false),
                                (false, false),
                                (true, false),
                                .. Enumerable.Repeat((true, true), 30),
                            ]
                    ),
            ];
            (bool, IEnumerable<long>)[] lines = kind switch
            {
                "i2c" =>
                [
                    Bus.Line(true, 5, i2c.Select(step => step.Clock)),
                    Bus.Line(true, 5, i2c.Select(step => step.Data)),
                ],
                "1-wire" =>
                [
                    Bus.Line(
                        true,
                        6,
                        [.. Pulse(80, 85), .. Pulse(20, 80), .. Bits(300).SelectMany(bit => Pulse(bit ? 1 : 10, 12))]
                    ),
                ],
                "pwm" => [Bus.Line(true, 10, Enumerable.Range(0, 300).SelectMany(_ => Pulse(random.Next(1, 10), 10)))],
                "clock" => [Bus.Line(true, 8.68, Enumerable.Range(0, 3000).Select(step => step % 2 == 1))],
                "manchester" => [Bus.Line(true, 10, Bits(900).SelectMany(bit => (bool[])[bit, !bit]))],
                _ =>
                [
                    .. Enumerable
                        .Range(0, 5)
                        .Select(_ =>
                            (
                                true,
                                (IEnumerable<long>)[.. Enumerable.Range(0, 800).Select(_ => random.NextInt64(40_000))]
                            )
                        ),
                ],
            };
            Assert.Empty(
                Bus.Of(1_000_000, 40_000, lines)
                    .Detect(Catalogue.BuiltIn)
                    .Select(candidate => candidate.Stack.ToString())
            );
        });

    [SkippableTheory]
    [InlineData("sigrok/odd/owdir.sr")]
    [InlineData("sigrok/odd/apple_power_brick.sr")]
    [InlineData("sigrok/odd/cmd13_r1_2.sr")]
    [InlineData("sigrok/odd/tv_sony_amp_yamaha_arc_handshake.sr")]
    [InlineData("sigrok/odd/read-pio-registers.sr")]
    [InlineData("exports/wellen-libsigrok.vcd")]
    [InlineData("exports/fome-toyota-cam.csv")]
    public void Real_captures_of_other_buses_are_called_nothing(string file)
    {
        JsonElement info = Run.Ok("info", Corpus.File(file), "--format", "json").Json;
        Assert.Empty(info.GetProperty("detected").EnumerateArray());
        Assert.Contains("pulses", info.GetProperty("findings").ToString());
    }

    [SkippableFact]
    public void Nine_in_ten_real_captures_are_read_right()
    {
        // Some captures also have cases with deliberately wrong settings, after the right one.
        JsonElement[] cases = [.. SigrokCasesTests.Cases().DistinctBy(test => test.GetProperty("capture").GetString())];
        string[] wrong =
        [
            .. cases.Where(test => !IsReadRight(test)).Select(test => test.GetProperty("capture").ToString()),
        ];
        log.WriteLine($"{cases.Length - wrong.Length} of {cases.Length} right. Wrong: {string.Join(", ", wrong)}");
        Assert.True(wrong.Length <= cases.Length / 10, string.Join(", ", wrong));
    }

    private static bool IsReadRight(JsonElement test)
    {
        using Capture capture = CaptureFile.Open(Corpus.File($"sigrok/{test.GetProperty("capture")}"));
        DecoderStack truth = SigrokCasesTests.StackOf(test);
        if (capture.Detect(Catalogue.BuiltIn) is not [{ Stack: var found }, ..] || found.Top != truth.Top)
            return false;
        bool Moves(int channel) => capture.Edges([channel]).Length > 2;
        string[] Wires(DecoderStack stack, Func<string, int> index) =>
            [
                .. stack
                    .Wiring.Where(wire => wire.Key != "cs" || Moves(index(wire.Value)))
                    .Select(wire =>
                        $"{(wire.Key is "clk" or "cs" ? wire.Key : "data")} {index(wire.Value)} "
                        + $"{stack.Layers[0].Options.GetValueOrDefault($"invert_{wire.Key}")}"
                    )
                    .Order(),
            ];
        string[] settings = truth.Top.Id == "uart" ? ["baudrate", "data_bits", "parity"] : ["cs_polarity"];
        static bool ReadsOnRise(StackLayer spi) => spi.Option("cpol") == spi.Option("cpha");
        return Wires(truth, int.Parse).SequenceEqual(Wires(found, name => capture.RequireChannel(name).Index))
            && settings.All(name => truth.Layers[0].Option(name) == found.Layers[0].Option(name))
            && (truth.Top.Id == "uart" || ReadsOnRise(truth.Layers[0]) == ReadsOnRise(found.Layers[0]));
    }
}
