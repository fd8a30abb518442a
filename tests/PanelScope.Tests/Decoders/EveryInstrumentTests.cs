using CsCheck;
using PanelScope.Decoders;

namespace PanelScope.Tests;

/// <summary>What must hold for any instrument. One that joins the catalogue is tested here with no change.</summary>
public class EveryInstrumentTests
{
    private const string ThreeTexts = "text \"FIRST 1\"; text \"SECOND 2\"; text \"THIRD 3\"";

    // The silence with which every synthetic capture begins.
    private const double LeadInSeconds = 0.002;

    public static TheoryData<string> Instruments => Bus.Instruments;

    [Theory]
    [MemberData(nameof(Instruments))]
    public void Any_texts_come_back(string instrument)
    {
        Gen<string> anyText = Gen.String[Gen.Char["ABCDEFUXYZ123456789+-"], 1, 11];
        Gen<string[]> anyTexts = anyText.Array[1, 4];

        anyTexts.ForAll(25, texts =>
        {
            string script = string.Join("; ", texts.Select(text => $"text {text}"));
            List<TimelineEntry> entries = Bus.Timeline(instrument, script);

            Assert.Equal(Bus.Runs(texts), entries.Texts());
            Assert.Empty(entries.Faults());
        });
    }

    [Theory]
    [MemberData(nameof(Instruments))]
    public void A_cut_at_any_moment_is_no_fault_and_shows_nothing_false(string instrument)
    {
        Gen<double> delays = DelaysIntoText(instrument, "FIRST 1");

        delays.ForAll(60, delay =>
        {
            string startsLate = $"start-recording {delay:0.#########}; {ThreeTexts}";
            string stopsEarly = $"text \"THIRD 3\"; stop-recording {delay:0.#########}; text \"FIRST 1\"";
            List<TimelineEntry> late = Bus.Timeline(instrument, startsLate);
            List<TimelineEntry> early = Bus.Timeline(instrument, stopsEarly);

            // The text that is cut may show or not.
            Assert.Equal(["SECOND 2", "THIRD 3"], late.Texts().Except(["FIRST 1"]));
            Assert.Equal(["THIRD 3"], early.Texts().Except(["FIRST 1"]));
            Assert.Empty(late.Faults());
            Assert.Empty(early.Faults());
        });
    }

    [Theory]
    [MemberData(nameof(Instruments))]
    public void A_slip_is_a_fault_and_the_next_frame_is_right(string instrument)
    {
        var faultsByDamage = new Dictionary<string, string>
        {
            [SerialPen.ExtraClock] = "bit-slip",
            [SerialPen.MissingClock] = "bit-slip",
            ["parity"] = "parity",
        };
        PanelEncoder encoder = Catalogue.BuiltIn.Require(instrument).Instrument!.CreateEncoder!(new Waveform());
        IEnumerable<(string Kind, int Place)> damages =
            from kind in encoder.DamageKinds.Intersect(faultsByDamage.Keys)
            from place in Enumerable.Range(1, 6)
            select (kind, place);

        Assert.All(damages, damage =>
        {
            string script = $"text FIRST; damage {damage.Kind} {damage.Place}; text WRECKED; text LAST";
            List<TimelineEntry> entries = Bus.Timeline(instrument, script);

            Assert.Equal(["FIRST", "LAST"], entries.Texts());
            Assert.Contains(faultsByDamage[damage.Kind], entries.Faults());
        });
    }

    [Theory]
    [MemberData(nameof(Instruments))]
    public void Block_boundaries_change_nothing(string instrument)
    {
        MemoryCapture capture = Bus.Synth(instrument, ThreeTexts);
        int[] blockSizes = [1, 2, 7, 100];

        string[] expected = DecodeInBlocks(instrument, capture, int.MaxValue);

        Assert.NotEmpty(expected);
        Assert.All(blockSizes, size => Assert.Equal(expected, DecodeInBlocks(instrument, capture, size)));
    }

    [Theory]
    [MemberData(nameof(Instruments))]
    public void Noise_never_throws_and_keeps_the_timeline_in_order(string instrument)
    {
        MemoryCapture clean = Bus.Synth(instrument, ThreeTexts);
        var wiring = clean.Channels.ToDictionary(channel => channel.Name, channel => $"D{channel.Index}");
        DecoderStack stack = Bus.Stack(instrument, clean).WithWiring(wiring);

        // Noise does most harm just after a real edge.
        Gen<long> anyEdge = Gen.OneOfConst(EdgeSamples(clean));
        Gen<int> anyChannel = Gen.Int[0, clean.Channels.Count - 1];
        Gen<Flip> anyFlip = Gen.Select(anyEdge, Gen.Int[0, 60], anyChannel, (edge, delay, channel) =>
            new Flip(channel, edge + delay)
        );
        Gen<Flip[]> noise = anyFlip.Array[1, 150];

        noise.ForAll(Hardware.Of(instrument).Rounds / 2, flips =>
        {
            MemoryCapture noisy = WithFlips(clean, flips);

            long[] starts = [.. noisy.Timeline(stack).Select(entry => entry.Start)];
            Assert.Equal(starts.Order(), starts);
            foreach (Annotation annotation in noisy.Annotations(stack))
                Assert.True(annotation.End >= annotation.Start, annotation.ToString());
        });
    }

    [Fact]
    public void Random_bytes_never_throw()
    {
        // Half of the bytes mean something to one of the protocols, so that the decoders get past their first states.
        Gen<byte> meaningful = Gen.OneOfConst<byte>(0x66, 0x55, 0x33, 0x99, 0xCC, 0, 0, 0x7F, 0x86, 1, 2, 0xFC);
        Gen<byte> anyValue = Gen.OneOf(Gen.Byte, meaningful);
        Gen<RandomByte> anyByte = Gen.Select(anyValue, Gen.Int[0, 40], (value, variant) =>
            new RandomByte(value, variant)
        );
        Gen<RandomByte[]> traffic = anyByte.Array[0, 400];
        DecoderDescriptor[] stacked = [.. Catalogue.BuiltIn.PanelForms.Where(form => form.Base is not null)];

        traffic.ForAll(300, bytes =>
        {
            foreach (DecoderDescriptor decoder in stacked)
                AssertSurvives(decoder, bytes);
        });
    }

    private static long[] EdgeSamples(MemoryCapture capture) =>
        [.. capture.Edges.ToArray().Select(edge => edge.Sample)];

    /// <summary>Times from the start of a text's traffic that fall on one of its edges, or just after one.</summary>
    private static Gen<double> DelaysIntoText(string instrument, string text)
    {
        MemoryCapture withTail = Bus.Synth(instrument, $"text \"{text}\"");
        MemoryCapture withoutTail = Bus.Synth(instrument, $"text \"{text}\"; stop-recording");
        double rate = withTail.SampleRate!.Value;
        double latest = withoutTail.Samples!.Value / rate;
        double[] edgeTimes = [.. EdgeSamples(withTail).Select(sample => sample / rate)];

        return Gen.Select(Gen.OneOfConst(edgeTimes), Gen.Double[0, 3e-6], (edge, lag) =>
            Math.Clamp(edge + lag - LeadInSeconds, 1e-6, latest)
        );
    }

    private static string[] DecodeInBlocks(string instrument, MemoryCapture whole, int blockSize)
    {
        string[] names = [.. whole.Channels.Select(channel => channel.Name)];
        var capture = new MemoryCapture("", names, whole.SampleRate, whole.Edges, whole.Samples!.Value)
        {
            BlockSize = blockSize,
        };
        DecoderStack stack = Bus.Stack(instrument, capture);
        string everyLayer = string.Join(',', stack.Layers.Select(layer => layer.Decoder.Id));
        return [.. capture.Annotations(stack, everyLayer).Select(annotation => annotation.ToString())];
    }

    /// <summary>The capture with more flips. Its channels are then named D0, D1..</summary>
    private static MemoryCapture WithFlips(MemoryCapture clean, Flip[] flips)
    {
        (bool StartsHigh, IEnumerable<long> Flips)[] lines = clean.Lines();
        ILookup<int, long> samplesByChannel = flips.ToLookup(flip => flip.Channel, flip => flip.Sample);
        for (int channel = 0; channel < lines.Length; channel++)
            lines[channel].Flips = lines[channel].Flips.Concat(samplesByChannel[channel]);
        return Bus.Of(clean.SampleRate!.Value, clean.Samples!.Value, lines);
    }

    /// <summary>Feeds bytes straight to a stacked decoder, as its base would.</summary>
    private static void AssertSurvives(DecoderDescriptor descriptor, RandomByte[] bytes)
    {
        var trial = new Trial(DecoderStack.Of(descriptor));
        var instance = new DecoderInstance(trial.Stack.Layers[^1], Stack: 0, Label: "", IsTop: true);
        MemoryCapture empty = Bus.Of(rate: 1_000_000, samples: 1);
        ProtocolDecoder decoder = descriptor.Create(new DecoderContext(instance, trial.Sink, empty));

        long now = 0;
        foreach (RandomByte sent in bytes)
        {
            now += sent.SamplesSinceLast;
            if (decoder is IUartSink uart)
                uart.OnFrame(sent.AsUartFrame(now));
            if (decoder is ISpiSink spi)
                spi.OnWord(sent.AsSpiWord(now));
        }

        long end = now + 1000;
        decoder.Finish(end);
        Assert.All(trial.Entries, entry => Assert.InRange(entry.Start, 0, end));
    }

    private sealed record Flip(int Channel, long Sample);

    /// <summary>A byte on a bus that is sampled at 1 MHz.</summary>
    /// <param name="Value">The byte.</param>
    /// <param name="Variant">Chooses its line, and now and then a pause, a parity error or a low bit on miso.</param>
    private sealed record RandomByte(byte Value, int Variant)
    {
        private const int SamplesPerUartFrame = 58;
        private const int SamplesPerSpiBit = 10;

        public int SamplesSinceLast => Variant == 0 ? 10_000 : 400;

        public UartFrame AsUartFrame(long start)
        {
            UartLine line = Variant % 2 == 0 ? UartLine.Rx : UartLine.Tx;
            UartErrors errors = Variant == 1 ? UartErrors.Parity : UartErrors.None;
            return new UartFrame(line, start, start + SamplesPerUartFrame, Value, errors);
        }

        public SpiWord AsSpiWord(long start)
        {
            var bits = new SpiBit[8];
            for (int bit = 0; bit < bits.Length; bit++)
            {
                bool mosi = (Value & (0x80 >> bit)) != 0;
                bool miso = bit != Variant;
                bits[bit] = new SpiBit(start + (bit * SamplesPerSpiBit), mosi, miso);
            }

            return new SpiWord(bits, start + (bits.Length * SamplesPerSpiBit), mosi: Value, miso: 0);
        }
    }
}
