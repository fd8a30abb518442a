using System.IO.Compression;
using System.IO.Hashing;
using CsCheck;
using PanelScope.Formats;

namespace PanelScope.Tests;

public class SrReaderTests
{
    private static readonly byte[] Ramp = [.. Enumerable.Range(0, 30_000).Select(sample => (byte)(sample / 100 % 4))];

    [Fact]
    public void Every_kernel_finds_the_edges_that_a_plain_loop_does() =>
        Gen.Select(Gen.OneOfConst(1, 2, 3, 4, 5, 8, 16), Gen.Int)
            .ForAll(60, test =>
            {
                (int unit, Random random) = (test.Item1, new Random(test.Item2));
                var data = new byte[unit * random.Next(1, 40_000)];
                for (int at = 0, run; at < data.Length; at += run)
                {
                    run = Math.Min(
                        data.Length - at,
                        unit * (random.Next(4) == 0 ? random.Next(1, 12_000) : random.Next(1, 4))
                    );
                    SampleRuns.Fill(data.AsSpan(at, run), random.GetItems<byte>([0, 1, 0x80, 0xFF], unit));
                }

                int[] bits = [.. Enumerable.Range(0, 8 * unit).OrderBy(_ => random.Next()).Take(random.Next(1, 6))];
                Edge[] all =
                [
                    .. data.Chunk(unit)
                        .Select(
                            (sample, place) =>
                                new Edge(
                                    place,
                                    (ulong)
                                        bits.Select((bit, target) => (long)(sample[bit / 8] >> (bit % 8) & 1) << target)
                                            .Sum()
                                )
                        ),
                ];
                Edge[] expected = [.. all.Where((edge, place) => place == 0 || edge.Levels != all[place - 1].Levels)];

                // Chunks may end inside a sample.
                var stream = new ChunkedStream(
                    "",
                    null,
                    [
                        .. data.Chunk(random.Next(1000, 60_000))
                            .Select(chunk => new SampleChunk("", chunk.Length, Crc32.HashToUInt32(chunk), () =>
                                new MemoryStream(chunk)
                            )),
                    ]
                );
                foreach (IScanKernel kernel in ScanKernels.All)
                {
                    using var reader = new SampleReader(stream, unit, bits, 0, kernel);
                    Assert.Equal(expected, Bus.Edges(reader));
                    Assert.Equal(all.Length, reader.Position);
                }
            });

    [Fact]
    public void CRCs_join() =>
        Gen.Select(Gen.Byte.Array[0, 300], Gen.Byte.Array[0, 5000])
            .ForAll(50, parts =>
                Assert.Equal(
                    Crc32.HashToUInt32([.. parts.Item1, .. parts.Item2]),
                    new CrcJoiner(parts.Item2.Length).Join(
                        Crc32.HashToUInt32(parts.Item1),
                        Crc32.HashToUInt32(parts.Item2)
                    )
                )
            );

    [Theory]
    [InlineData("24 MHz", 24_000_000)]
    [InlineData("1MHz", 1_000_000)]
    [InlineData("9.52381 MHz", 9_523_810)]
    [InlineData("2 mHz", 2_000_000)]
    [InlineData("500", 500)]
    public void Rates_are_read_as_sigrok_has_written_them(string text, long rate) =>
        Assert.Equal(
            rate,
            Zip.Of(("metadata", Zip.TwoProbes.Replace("1 MHz", text)), ("logic-1", Ramp)).Open().SampleRate
        );

    [Fact]
    public void Chunks_go_by_number_and_a_folder_does_no_harm()
    {
        (string, object)[] chunks =
        [
            .. Ramp.Chunk(2500).Select((chunk, place) => ($"my capture/logic-1-{place + 1}", (object)chunk)).Reverse(),
        ];
        Bus.AssertSame(
            Zip.Of(("metadata", Zip.TwoProbes), ("logic-1", Ramp)).Open(),
            Zip.Of(CompressionLevel.NoCompression, [.. chunks, ("my capture/metadata", Zip.TwoProbes)]).Open()
        );
    }

    [Fact]
    public void A_disabled_probe_keeps_its_bit_and_names_are_unescaped() =>
        Assert.Equal(
            [new CaptureChannel(1, " Ω\\")],
            Zip.Of(
                    (
                        "metadata",
                        "# note\n[device 1]\ncapturefile = logic-1\nunitsize = 1\ntotal probes = 32\nprobe2 = \\sΩ\\\\\n"
                    ),
                    ("logic-1", Ramp)
                )
                .Open()
                .Channels
        );

    [Theory]
    [InlineData("crc", "wrong CRC")]
    [InlineData("missing", "logic-1-2 is missing")]
    [InlineData("cut", "cut short")]
    public void Damage_gives_what_came_before_and_exit_3(string damage, string cause)
    {
        (string, object)[] entries =
        [
            ("metadata", Zip.TwoProbes),
            .. Ramp.Chunk(10_000).Select((chunk, place) => ($"logic-1-{place + 1}", (object)chunk)),
        ];
        byte[] file = Zip.Of(
            CompressionLevel.NoCompression,
            damage == "missing" ? [entries[0], entries[1], entries[3]] : entries
        );
        file[15_000] ^= (byte)(damage == "crc" ? 1 : 0);
        Run run = Run.WithInput(damage == "cut" ? file[..15_000] : file, "convert", "-", "-", "-O", "binary");
        run.Refused(3, "standard input", "damaged at", cause);
        Assert.InRange(run.Bytes.Length, 10_000, 15_000);
        Assert.Equal(Ramp[..run.Bytes.Length], run.Bytes);
    }

    [Fact]
    public void Samples_count_on_past_2_to_the_32_and_a_late_window_reads_only_the_end()
    {
        var idle = new byte[4 << 20];
        var opened = new List<int>();
        var stream = new ChunkedStream(
            "",
            null,
            [
                .. Enumerable
                    .Range(0, 1100)
                    .Select(chunk => new SampleChunk("", idle.Length, null, () =>
                    {
                        lock (opened)
                            opened.Add(chunk);
                        return new MemoryStream(chunk == 1099 ? [.. idle[1..], 1] : idle);
                    })),
            ]
        );
        using var reader = new SampleReader(stream, 1, [0], from: 1098L << 22);
        Assert.Equal([new Edge(1098L << 22, 0), new Edge((1100L << 22) - 1, 1)], Bus.Edges(reader));
        Assert.Equal([1098, 1099], opened.Order());
    }

    [SkippableFact]
    public void An_analog_UART_decodes() =>
        Assert.Equal(
            [0x1B, 0, 0x1B, 0],
            Run.Ok(
                "-i",
                Corpus.File("sigrok/odd/uart_analog_10700_8n2.sr"),
                "-P",
                "uart:rx=CH1:baudrate=10700",
                "-B",
                "uart=rx"
            ).Bytes[..4]
        );

    [SkippableFact]
    public void An_analog_UART_is_found_the_right_way_up() =>
        Assert.EndsWith(
            "-P uart:rx=CH1:baudrate=10680\n",
            Run.Ok("info", Corpus.File("sigrok/odd/uart_analog_10700_8n2.sr")).Error
        );
}
