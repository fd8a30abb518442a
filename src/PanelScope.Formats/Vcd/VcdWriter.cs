using System.Numerics;
using System.Text;

namespace PanelScope.Formats;

/// <summary>Writes VCD as sigrok does, with the exact rate in a comment and a last time that marks the end.</summary>
internal static class VcdWriter
{
    /// <summary>Identifiers are made of the printable ASCII characters, and the first channel has the first.</summary>
    public const char FirstIdentifier = '!';

    private const int IdentifierCharacters = '~' - FirstIdentifier + 1;

    public static void Write(Capture capture, ChangeCursor changes, Stream stream)
    {
        long rate = capture.RequireSampleRate();
        int decimals = TimeFormat.DecimalsFor(rate);
        var timescale = new VcdTimescale(-decimals);
        var output = new Utf8Output(stream);
        WriteHeader(output, capture.Channels, rate, timescale);

        var timeInTicks = new TimeFormat(rate, decimals, shift: decimals);
        byte[][] valueTexts = ValueTexts(capture.Channels.Count);
        VcdLines? fastLines = FastLinesFor(output, rate, capture.Samples, timescale);
        while (changes.MoveNext())
        {
            output.Add((byte)'#').Time(changes.Sample, timeInTicks);
            WriteChangedValues(output, changes, valueTexts);
            output.EndLine();

            // Where it can, the fast writer takes the rest of the block. Taking that moves the cursor's levels on.
            ulong levelsBefore = changes.Levels[0];
            fastLines?.Write(changes.TakeBlock(), levelsBefore);
        }

        output.Add((byte)'#').Time(changes.Sample, timeInTicks).EndLine();
        output.Flush();
    }

    private static void WriteHeader(
        Utf8Output output,
        IReadOnlyList<CaptureChannel> channels,
        long rate,
        VcdTimescale timescale
    )
    {
        output.Add("$version PanelScope $end\n");
        output.Add("$comment\n");
        output.Add($"  Acquisition with {channels.Count}/{channels.Count} channels at {Units.ExactRate(rate)}\n");
        output.Add("$end\n");
        output.Add($"$timescale {timescale} $end\n");
        output.Add("$scope module capture $end\n");
        for (int channel = 0; channel < channels.Count; channel++)
            DeclareWire(output, Identifier(channel), channels[channel].Name);
        output.Add("$upscope $end\n");
        output.Add("$enddefinitions $end\n");
    }

    private static void DeclareWire(Utf8Output output, string id, string name)
    {
        string safeName = string.Concat(name.Select(character => IsSafeInName(character) ? character : '_'));
        output.Add($"$var wire 1 {id} {safeName} $end\n");
        if (safeName != name)
            output.Add($"$comment {VcdHeader.NameComment} {id} {Uri.EscapeDataString(name)} $end\n");
    }

    /// <summary>A blank would end the name, a dollar could start a keyword, and a colon could make a range.</summary>
    private static bool IsSafeInName(char character) => character is > ' ' and <= '~' and not ('$' or ':');

    /// <summary>Counts as a spreadsheet names its columns: ! to ~, and then !!, !" and so on.</summary>
    private static string Identifier(int channel)
    {
        (int carry, int digit) = Math.DivRem(channel, IdentifierCharacters);
        string leading = carry == 0 ? "" : Identifier(carry - 1);
        return leading + (char)(FirstIdentifier + digit);
    }

    /// <summary>The text that gives a channel a level, at index 2 * channel + level.</summary>
    private static byte[][] ValueTexts(int channelCount)
    {
        var texts = new byte[2 * channelCount][];
        for (int channel = 0; channel < channelCount; channel++)
        {
            string id = Identifier(channel);
            texts[2 * channel] = Encoding.ASCII.GetBytes($" 0{id}");
            texts[(2 * channel) + 1] = Encoding.ASCII.GetBytes($" 1{id}");
        }

        return texts;
    }

    /// <summary>Null unless every time is a whole number of ticks that fits in a long.</summary>
    private static VcdLines? FastLinesFor(Utf8Output output, long rate, long? samples, VcdTimescale timescale)
    {
        (long ticksPerSample, long remainder) = Math.DivRem(timescale.TicksPerSecond, rate);
        if (remainder != 0)
            return null;
        return samples < long.MaxValue / ticksPerSample ? new VcdLines(output, ticksPerSample) : null;
    }

    private static void WriteChangedValues(Utf8Output output, ChangeCursor changes, byte[][] valueTexts)
    {
        for (int word = 0; word < changes.Levels.Length; word++)
        {
            // Each turn clears the lowest bit that is set.
            for (ulong changed = changes.Changed[word]; changed != 0; changed &= changed - 1)
            {
                int bit = BitOperations.TrailingZeroCount(changed);
                int channel = (Capture.MaxChannelsInUse * word) + bit;
                int level = (int)((changes.Levels[word] >> bit) & 1);
                output.Add(valueTexts[(2 * channel) + level]);
            }
        }
    }
}
