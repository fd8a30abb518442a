using System.Numerics;
using System.Text;

namespace PanelScope.Formats;

/// <summary>
/// Writes VCD as simulators do, with $dumpvars and one change to a line, since some readers take nothing else. As in
/// sigrok's files, the exact rate is in a comment, and a last time marks the end.
/// </summary>
internal static class VcdWriter
{
    /// <summary>Identifiers are made of the printable ASCII characters, and the first channel has the first.</summary>
    public const char FirstIdentifier = '!';

    private const int IdentifierCharacters = '~' - FirstIdentifier + 1;

    /// <summary>Why the file could not be opened again, with a remedy. Null if it could.</summary>
    public static string? FindObstacle(Capture capture)
    {
        long rate = capture.RequireSampleRate();
        long ticksPerSecond = new VcdTimescale(-TimeFormat.DecimalsFor(rate)).TicksPerSecond;

        // Two rounded times can be a whole tick further apart than their samples, which must be under half a sample.
        bool keepsSamplesApart = ticksPerSecond % rate == 0 || ticksPerSecond / 2 > rate;
        if (!keepsSamplesApart)
            return "VCD's finest times, femtoseconds, are too coarse for that rate. "
                + $"Give a lower one with {Term.Resample}.";

        Int128 lastTick = (Int128)(capture.Samples ?? 0) * ticksPerSecond / rate;
        if (lastTick >= Limits.Samples)
            return "its times would be too large for VCD. "
                + $"Cut it with {Term.To}, or lower its rate with {Term.Resample}.";

        string[] names = [.. capture.Channels.Select(StoredNames.Of)];
        bool fitsWords = names.All(name => Uri.EscapeDataString(name).Length < Limits.LineLength);
        if (!fitsWords || names.Sum(name => (long)name.Length) > VcdNames.MaxCharacters)
            return $"its channels' names are too long for VCD. Choose or rename channels with {Term.Channels}.";
        return null;
    }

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
        bool isFirstTime = true;
        while (changes.MoveNext())
        {
            output.Add((byte)'#').Time(changes.Sample, timeInTicks);
            if (isFirstTime)
                output.Add("\n$dumpvars");
            WriteChangedValues(output, changes, valueTexts);
            if (isFirstTime)
                output.Add("\n$end");
            output.EndLine();
            isFirstTime = false;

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
        string[] names = [.. channels.Select(StoredNames.Of)];
        Dictionary<string, int> usesOfName = names.CountBy(name => name).ToDictionary();
        for (int channel = 0; channel < names.Length; channel++)
            DeclareWire(output, Identifier(channel), names[channel], isShared: usesOfName[names[channel]] > 1);
        output.Add("$upscope $end\n");
        output.Add("$enddefinitions $end\n");
    }

    private static void DeclareWire(Utf8Output output, string id, string name, bool isShared)
    {
        string safeName = string.Concat(name.Select(character => IsSafeInName(character) ? character : '_'));
        output.Add($"$var wire 1 {id} {safeName} $end\n");

        // Without the comment, a name that two wires share would be read with its scope in front.
        if (safeName != name || isShared)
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

    /// <summary>The line end and the text that give a channel a level, at index 2 * channel + level.</summary>
    private static byte[][] ValueTexts(int channelCount)
    {
        var texts = new byte[2 * channelCount][];
        for (int channel = 0; channel < channelCount; channel++)
        {
            string id = Identifier(channel);
            texts[2 * channel] = Encoding.ASCII.GetBytes($"\n0{id}");
            texts[(2 * channel) + 1] = Encoding.ASCII.GetBytes($"\n1{id}");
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
        foreach (int word in changes.ChangedWords)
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
