using CsCheck;

namespace PanelScope.Tests;

/// <summary>Our <c>i2c</c> beside sigrok-cli's, on real captures and on clean and damaged synthetic traffic.</summary>
[Collection(nameof(Libsigrok))]
public class I2cAgainstSigrokTests
{
    private const string WithPositions = "--protocol-decoder-samplenum";

    private static readonly Gen<string> Bytes = Gen.Select(
        Gen.Byte,
        Gen.OneOfConst("+", "+", "-", "+ ~"),
        (value, ack) => $"{value:X2}{ack}"
    );

    private static readonly Gen<string> Transfers = Gen.Select(
        Bytes.Array[1, 5],
        Gen.OneOfConst("P", ""),
        (bytes, stop) => $"S {string.Join(' ', bytes)} {stop}"
    );

    private static readonly Gen<MemoryCapture> Clean = Gen.Select(
        Transfers.Array[60],
        Gen.Int[1, 4],
        Gen.Int[1, 4],
        Gen.Int[0, 4],
        (transfers, low, high, hold) =>
            new I2cWire(low, high) { Hold = Math.Min(hold, low) }.Draw(string.Join(' ', transfers))
    );

    private static readonly Gen<MemoryCapture> Damaged = Gen.Select(Clean, Gen.Int[0, 1_000_000], Damage);

    [SkippableTheory]
    [InlineData("shifted", "address-read")]
    [InlineData("shifted", "data-write")]
    [InlineData("unshifted", "address-write")]
    [InlineData("unshifted", "data-read")]
    public void Synthetic_traffic_gives_the_same_rows_and_bytes(string format, string binaryOutput)
    {
        Run.Tool("sigrok-cli");
        using var folder = new TempFolder();
        string stack = $"{I2cWire.Stack}:address_format={format}";

        Clean.ForAll(1, AssertSameRowsAndBytes);
        Damaged.ForAll(2, AssertSameRowsAndBytes);

        void AssertSameRowsAndBytes(MemoryCapture capture)
        {
            string file = capture.Save(folder["traffic.sr"]);
            AssertSame("-i", file, "-P", stack, WithPositions);
            AssertSame("-i", file, "-P", stack, "-B", $"i2c={binaryOutput}");
        }
    }

    [SkippableTheory]
    [MemberData(nameof(I2cCorpus.Files), MemberType = typeof(I2cCorpus))]
    public void A_real_capture_gives_the_same_rows(string file) =>
        AssertSame("-i", Corpus.File(file), "-P", I2cCorpus.StackOf(file), WithPositions);

    [SkippableFact]
    public void A_decoder_of_sigroks_stacks_on_it_beside_a_stack_of_ours()
    {
        using var folder = new TempFolder();
        string file = new I2cWire().Draw("S D0+ 00+ S D1+ 30+ 59+ 23- P").Save(folder["clock.sr"]);

        AssertSame("-i", file, "-P", $"{I2cWire.Stack},ds1307", "-P", I2cWire.Stack, WithPositions);
        Assert.Contains("23:59:30", Run.Ok("timeline", file, "-P", "i2c,ds1307").Output);
    }

    /// <summary>Turns short stretches of each line over, which makes spikes and moves or removes edges.</summary>
    private static MemoryCapture Damage(MemoryCapture clean, int seed)
    {
        var random = new Random(seed);
        long samples = clean.Samples!.Value;
        var lines = clean.Lines();
        for (int count = 0; count < 200; count++)
        {
            int line = random.Next(lines.Length);
            long start = random.NextInt64(samples);
            lines[line].Flips = [.. lines[line].Flips, start, start + random.Next(1, 8)];
        }

        return Bus.Of(clean.RequireSampleRate(), samples, lines);
    }

    private static void AssertSame(params string[] args)
    {
        Run theirs = Run.SigrokCli(args);
        Run ours = Run.Ok(args);

        // The lines come first, because a difference in them is easier to read.
        Assert.NotEmpty(theirs.Bytes);
        Assert.Equal(theirs.Lines, ours.Lines);
        Assert.Equal(theirs.Bytes, ours.Bytes);
    }
}
