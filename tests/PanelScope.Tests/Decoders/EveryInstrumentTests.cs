using CsCheck;
using PanelScope.Decoders;

namespace PanelScope.Tests;

/// <summary>What must hold for any instrument. One that joins the catalogue is tested here with no change.</summary>
public class EveryInstrumentTests
{
    private const string ThreeTexts = "text \"FIRST 1\"; text \"SECOND 2\"; text \"THIRD 3\"";

    public static TheoryData<string> Instruments => Bus.Instruments;

    [Theory]
    [MemberData(nameof(Instruments))]
    public void Any_texts_come_back(string instrument) =>
        Gen.String[Gen.Char["ABCDEFUXYZ123456789+-"], 1, 12]
            .Array[1, 4]
            .ForAll(25, texts =>
            {
                List<TimelineEntry> entries = Bus.Timeline(
                    instrument,
                    string.Join("; ", texts.Select(text => $"text {text}"))
                );
                Assert.Equal(Bus.Runs(texts), entries.Texts());
                Assert.Empty(entries.Faults());
            });

    [Theory]
    [MemberData(nameof(Instruments))]
    public void A_cut_at_any_moment_is_no_fault_and_shows_nothing_false(string instrument)
    {
        double seconds =
            (double)Bus.Synth(instrument, "text \"FIRST 1\"; stop-recording").Samples!
            / Bus.Synth(instrument, "").SampleRate!.Value;
        double[] busy =
        [
            .. Bus.Synth(instrument, "text \"FIRST 1\"") is var one
                ? one.Edges.ToArray().Select(edge => (double)edge.Sample / one.SampleRate!.Value)
                : [],
        ];
        Gen.OneOfConst(busy)
            .Select(Gen.Double[0, 3e-6], (edge, late) => Math.Clamp(edge + late - 0.002, 1e-6, seconds))
            .ForAll(60, cut =>
            {
                List<TimelineEntry> late = Bus.Timeline(instrument, $"start-recording {cut:0.#########}; {ThreeTexts}");
                List<TimelineEntry> early = Bus.Timeline(
                    instrument,
                    $"text \"THIRD 3\"; stop-recording {cut:0.#########}; text \"FIRST 1\""
                );
                Assert.Equal(["SECOND 2", "THIRD 3"], late.Texts().Except(["FIRST 1"]));
                Assert.Equal(["THIRD 3"], early.Texts().Except(["FIRST 1"]));
                Assert.Empty(late.Concat(early).Faults());
            });
    }

    [Theory]
    [MemberData(nameof(Instruments))]
    public void A_slip_is_a_fault_and_the_next_frame_is_right(string instrument)
    {
        IReadOnlyList<string> kinds = Catalogue
            .BuiltIn.Require(instrument)
            .Instrument!.CreateEncoder(new Waveform())
            .DamageKinds;
        Assert.All(
            from kind in kinds.Intersect([SerialPen.ExtraClock, SerialPen.MissingClock, "parity"])
            from place in Enumerable.Range(1, 6)
            select $"{kind} {place}",
            damage =>
            {
                List<TimelineEntry> entries = Bus.Timeline(
                    instrument,
                    $"text FIRST; damage {damage}; text WRECKED; text LAST"
                );
                Assert.Equal(["FIRST", "LAST"], entries.Texts());
                Assert.Contains(
                    damage.StartsWith("parity", StringComparison.Ordinal) ? "parity" : "bit-slip",
                    entries.Faults()
                );
            }
        );
    }

    [Theory]
    [MemberData(nameof(Instruments))]
    public void Block_boundaries_change_nothing(string instrument)
    {
        MemoryCapture whole = Bus.Synth(instrument, ThreeTexts);
        string[] Rows(int blockSize)
        {
            var capture = new MemoryCapture(
                "",
                [.. whole.Channels.Select(channel => channel.Name)],
                whole.SampleRate,
                whole.Edges,
                whole.Samples!.Value
            )
            {
                BlockSize = blockSize,
            };
            DecoderStack stack = Bus.Stack(instrument, capture);
            return
            [
                .. capture
                    .Annotations(stack, string.Join(',', stack.Layers.Select(layer => layer.Decoder.Id)))
                    .Select(annotation => annotation.ToString()),
            ];
        }

        string[] expected = Rows(int.MaxValue);
        Assert.NotEmpty(expected);
        Assert.All((int[])[1, 2, 7, 100], size => Assert.Equal(expected, Rows(size)));
    }

    [Theory]
    [MemberData(nameof(Instruments))]
    public void Noise_never_throws_and_keeps_the_timeline_in_order(string instrument)
    {
        MemoryCapture clean = Bus.Synth(instrument, ThreeTexts);
        long[] moments = [.. clean.Edges.ToArray().Select(edge => edge.Sample)];
        Gen.Select(Gen.OneOfConst(moments), Gen.Int[0, 60], Gen.Int[0, clean.Channels.Count - 1])
            .Array[1, 150]
            .ForAll(60, flips =>
            {
                MemoryCapture noisy = Bus.Of(
                    clean.SampleRate!.Value,
                    clean.Samples!.Value,
                    [
                        .. clean
                            .Lines()
                            .Select(
                                (line, bit) =>
                                    (
                                        line.StartsHigh,
                                        line.Flips.Concat(
                                            flips
                                                .Where(flip => flip.Item3 == bit)
                                                .Select(flip => flip.Item1 + flip.Item2)
                                        )
                                    )
                            ),
                    ]
                );
                DecoderStack stack = Bus.Stack(instrument, clean)
                    .WithWiring(clean.Channels.ToDictionary(channel => channel.Name, channel => $"D{channel.Index}"));
                long[] starts = [.. noisy.Timeline(stack).Select(entry => entry.Start)];
                Assert.Equal(starts.Order(), starts);
                Assert.All(noisy.Annotations(stack), annotation =>
                    Assert.True(annotation.End >= annotation.Start, annotation.ToString())
                );
            });
    }

    [Fact]
    public void Random_bytes_never_throw() =>
        Gen.Select(
                Gen.OneOf(Gen.Byte, Gen.OneOfConst<byte>(0x66, 0x55, 0x33, 0x99, 0xCC, 0, 0, 0x7F, 0x86, 1, 2, 0xFC)),
                Gen.Int[0, 40]
            )
            .Array[0, 400]
            .ForAll(300, bytes =>
            {
                foreach (
                    DecoderDescriptor decoder in Catalogue.BuiltIn.Decoders.Where(decoder => decoder.Base is not null)
                )
                {
                    var trial = new Trial(DecoderStack.Of(decoder));
                    ProtocolDecoder machine = decoder.Create(
                        new DecoderContext(
                            new DecoderInstance(trial.Stack.Layers[^1], 0, "", true),
                            trial,
                            Bus.Of(1_000_000, 1)
                        )
                    );
                    long now = 0;
                    foreach ((byte value, int chance) in bytes)
                    {
                        now += chance == 0 ? 10_000 : 400;
                        (machine as IUartSink)?.OnFrame(
                            new UartFrame(
                                (UartLine)(chance % 2),
                                now,
                                now + 58,
                                value,
                                chance == 1 ? UartErrors.Parity : 0
                            )
                        );
                        (machine as ISpiSink)?.OnWord(
                            new SpiWord(
                                [
                                    .. Enumerable
                                        .Range(0, 8)
                                        .Select(bit => new SpiBit(
                                            now + (10 * bit),
                                            (value << bit & 0x80) != 0,
                                            bit != chance
                                        )),
                                ],
                                now + 80,
                                value,
                                0
                            )
                        );
                    }

                    machine.Finish(now + 1000);
                    Assert.All(trial.Entries, entry => Assert.InRange(entry.Start, 0, now + 1000));
                }
            });
}
