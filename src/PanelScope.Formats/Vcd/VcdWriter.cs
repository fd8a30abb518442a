using System.Numerics;
using System.Text;

namespace PanelScope.Formats;

/// <summary>Writes VCD as sigrok does, with the exact rate in a comment and a last time that marks the end.</summary>
internal static class VcdWriter
{
    public static void Write(Capture capture, ChangeCursor changes, Stream stream)
    {
        long rate = capture.RequireSampleRate();
        int decimals = TimeFormat.DecimalsFor(rate),
            unit = (decimals + 2) / 3;
        var ticks = new TimeFormat(rate, decimals, shift: decimals);
        var output = new Utf8Output(stream);
        string[] ids = [.. capture.Channels.Select((_, place) => Identifier(place))];
        output.Add(
            $"$version PanelScope $end\n$comment\n  Acquisition with {ids.Length}/{ids.Length} channels at {Units.ExactRate(rate)}\n$end\n"
        );
        output.Add(
            $"$timescale {Math.Pow(10, (3 * unit) - decimals):0} {((string[])["s", "ms", "us", "ns", "ps", "fs"])[unit]} $end\n$scope module capture $end\n"
        );
        foreach ((CaptureChannel channel, string id) in capture.Channels.Zip(ids))
        {
            string word = string.Concat(channel.Name.Select(c => c is <= ' ' or '$' or ':' or > '~' ? '_' : c));
            output.Add($"$var wire 1 {id} {word} $end\n");
            if (word != channel.Name)
                output.Add($"$comment {VcdHeader.NameComment} {id} {Uri.EscapeDataString(channel.Name)} $end\n");
        }

        output.Add("$upscope $end\n$enddefinitions $end\n");
        byte[][] values = [.. ids.SelectMany(id => (string[])[$" 0{id}", $" 1{id}"]).Select(Encoding.ASCII.GetBytes)];
        long perSecond = (long)Math.Pow(10, decimals);
        VcdLines? fast =
            perSecond % rate == 0 && capture.Samples < long.MaxValue / (perSecond / rate)
                ? new VcdLines(output, perSecond / rate)
                : null;
        while (changes.MoveNext())
        {
            output.Add((byte)'#').Time(changes.Sample, ticks);
            for (int word = 0; word < changes.Levels.Length; word++)
            {
                for (ulong changed = changes.Changed[word]; changed != 0; changed &= changed - 1)
                {
                    int bit = BitOperations.TrailingZeroCount(changed);
                    output.Add(values[(2 * ((64 * word) + bit)) + (int)((changes.Levels[word] >> bit) & 1)]);
                }
            }

            output.EndLine();
            ulong levels = changes.Levels[0];
            fast?.Write(changes.TakeBlock(), levels);
        }

        output.Add((byte)'#').Time(changes.Sample, ticks).EndLine().Flush();
    }

    private static string Identifier(int place) =>
        place < 94 ? ((char)('!' + place)).ToString() : Identifier((place / 94) - 1) + (char)('!' + (place % 94));
}
