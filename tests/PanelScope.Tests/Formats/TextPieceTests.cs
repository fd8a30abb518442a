using System.Globalization;
using System.Text;
using PanelScope.Formats;

namespace PanelScope.Tests;

/// <summary>
/// Synthetic text, parsed in tiny pieces, must read as the careful readers read it. UTF-16 always goes to those.
/// </summary>
public sealed class TextPieceTests
{
    private const string VcdHead = """
        $comment 5 µs $end $timescale 1 ns $end
        $var wire 1 ! a $end $var wire 1 !! b $end $var wire 9 # bus $end $var wire 1 ! alias $end
        $var wire 1 1 c $end
        $enddefinitions $end

        """;

    private static readonly int[] PieceSizes = [1, 7, 64, 1 << 16];

    [Theory]
    [InlineData(1, ",", "\n", "F9")]
    [InlineData(8, ",", "\r\n", "F15")]
    [InlineData(9, ", ", "\n\n", "0.#########")]
    [InlineData(64, ";", "\n", "F12")]
    public void PlainCsvReadsTheSameInPieces(int channels, string separator, string lineEnd, string timeFormat)
    {
        string text = Csv(new Random(channels), channels, separator, lineEnd, timeFormat);
        AssertPlainAndSameInPieces(text);
        AssertPlainAndSameInPieces(text.TrimEnd());
    }

    [Theory]
    [InlineData(1, "\n")]
    [InlineData(2, "\r\n")]
    [InlineData(3, " ")]
    public void PlainVcdReadsTheSameInPieces(int seed, string blank) =>
        AssertPlainAndSameInPieces(Vcd(new Random(seed), blank));

    [Fact]
    public void EditedTextGivesTheSameEdgesOrMessage()
    {
        const string Characters = "019 \n\r#,.-xb$!e";
        var random = new Random(4);
        string[] originals = [Csv(random, channels: 3, ",", "\n", "F9"), Vcd(random, "\n")];
        for (int round = 0; round < 120; round++)
        {
            string original = originals[round % originals.Length];
            int place = random.Next(original.Length / 2, original.Length);
            string rest = round % 7 == 0 ? "" : original[(place + random.Next(2))..];
            string edited = original[..place] + Characters[random.Next(Characters.Length)] + rest;
            Assert.Equal(Outcome(edited, Encoding.Unicode), Outcome(edited, Encoding.UTF8, random.Next(8, 80)));
        }
    }

    [Fact]
    public void DigitsOfEveryLengthAreRead()
    {
        const string Number = "987654321012345678";
        for (int count = 1; count <= Number.Length; count++)
        {
            byte[] text = Encoding.ASCII.GetBytes($"#{Number[..count]}:".PadRight(64, '7'));
            Assert.Equal(count, Digits.Count(text, start: 1));
            Assert.Equal(long.Parse(Number[..count], CultureInfo.InvariantCulture), Digits.Value(text, 1, count));
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(20_000)]
    [InlineData(41_667)]
    [InlineData(3L << 40)]
    public void CommonDivisorAgreesWithDivision(long divisor)
    {
        CommonDivisor common = default(CommonDivisor).With(6 * divisor).With(35 * divisor);
        Assert.Equal(divisor, common.Value);
        var random = new Random(5);
        for (int round = 0; round < 1000; round++)
        {
            long quotient = random.NextInt64(long.MaxValue / divisor);
            long nearby = (quotient * divisor) + random.NextInt64(divisor);
            Assert.True(common.Divides(quotient * divisor));
            Assert.Equal((ulong)quotient, common.Quotient(quotient * divisor));
            Assert.Equal(nearby % divisor == 0, common.Divides(nearby));
        }
    }

    private static string Csv(Random random, int channels, string separator, string lineEnd, string timeFormat)
    {
        IEnumerable<string> names = Enumerable.Range(0, channels).Select(channel => $"Channel {channel}");
        var text = new StringBuilder($"Time [s]{separator}{string.Join(separator, names)}\n");
        decimal seconds = -0.00002m;
        for (int row = 0; row < 60; row++)
        {
            text.Append(seconds.ToString(timeFormat, CultureInfo.InvariantCulture));
            for (int channel = 0; channel < channels; channel++)
                text.Append(separator).Append(random.Next(2));
            text.Append(lineEnd);
            seconds += random.Next(1, 90) * 0.00000004m;
        }

        return text.ToString();
    }

    private static string Vcd(Random random, string blank)
    {
        string[] values = ["0!", "1!", "0!!", "1!!", "x!", "01", "11", "b101 #", "b1z0000011 #", "1#", "$dumpall $end"];
        var text = new StringBuilder(VcdHead);
        long time = 400;
        for (int word = 0; word < 200; word++)
        {
            time += 20 * random.Next(3);
            text.Append(random.Next(3) == 0 ? $"#{time}" : values[random.Next(values.Length)]).Append(blank);
        }

        return text.ToString();
    }

    private static void AssertPlainAndSameInPieces(string text)
    {
        List<string> expected = Outcome(text, Encoding.Unicode);
        foreach (int pieceBytes in PieceSizes)
        {
            using Capture capture = Open(text, Encoding.UTF8, pieceBytes);
            Assert.True(capture is CsvCapture { IsPlain: true } or VcdCapture { IsPlain: true });
            Assert.Equal(expected, Outcome(text, Encoding.UTF8, pieceBytes));
        }
    }

    /// <summary>So little is kept that small pieces are partly read from memory and partly parsed again.</summary>
    private static Capture Open(string text, Encoding encoding, int pieceBytes)
    {
        using var stream = new MemoryStream(encoding.GetBytes(text));
        var file = new TextFile(InputFile.Spool("text", stream), encoding)
        {
            PieceBytes = pieceBytes,
            MaxKeptBytes = 200,
        };
        try
        {
            return VcdHeader.Starts(text)
                ? new VcdCapture(file, new OpenOptions())
                : new CsvCapture(file, new OpenOptions());
        }
        catch
        {
            file.File.Dispose();
            throw;
        }
    }

    private static List<string> Outcome(string text, Encoding encoding, int pieceBytes = 1)
    {
        var outcome = new List<string>();
        try
        {
            using Capture capture = Open(text, encoding, pieceBytes);
            outcome.Add($"{capture.Samples} samples at {capture.SampleRate}");
            outcome.AddRange(capture.Notes);
            AddPass(outcome, capture, [.. Enumerable.Range(0, capture.Channels.Count).Reverse()]);
            AddPass(outcome, capture, [0]);
        }
        catch (PanelScopeException error)
        {
            outcome.Add(error.Message);
        }

        return outcome;
    }

    private static void AddPass(List<string> outcome, Capture capture, int[] channels)
    {
        using EdgeReader reader = capture.Read(channels);
        while (reader.Read(out ReadOnlySpan<Edge> edges))
        {
            foreach (Edge edge in edges)
                outcome.Add($"{edge.Sample}: {edge.Levels:X}");
        }

        outcome.Add($"ends at {reader.Position}");
    }
}
