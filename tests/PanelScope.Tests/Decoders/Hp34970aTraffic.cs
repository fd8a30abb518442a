using System.Numerics;

namespace PanelScope.Tests;

/// <summary>
/// Synthetic captures of the 34970A's link, byte by byte. c66 is a byte on the CPU's line D0, p99 is one on the panel's
/// line D1, and ~ is a pause. It shares nothing with the encoder.
/// </summary>
internal static class Hp34970aTraffic
{
    public const int SampleRate = 6_000_000;
    public const int SamplesPerBit = 32;

    // 100 ms, which is longer than any limit of the decoder's.
    private const int PauseSamples = SampleRate / 10;
    private const int TurnaroundSamples = 2 * SamplesPerBit;

    /// <summary>A command with its answers, but without the end byte, so that another can be chained to it.</summary>
    public static string Command(string hex) => $"c66 p99 {string.Join(' ', hex.Split(' ').Select(Answered))}";

    /// <summary>A whole text command.</summary>
    public static string Text(string text)
    {
        IEnumerable<string> codes = text.Select(character => $"{(int)character:X2}");
        return $"{Command($"00 {text.Length:X2} {string.Join(' ', codes)}")} c55";
    }

    /// <summary>Plays some traffic, with each side's baud rate as a multiple of 187,500.</summary>
    public static MemoryCapture Capture(string traffic, double cpuSpeed = 1, double panelSpeed = 1)
    {
        List<long> cpu = [];
        List<long> panel = [];
        long now = TurnaroundSamples;
        foreach (string word in traffic.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            now = word[0] switch
            {
                'c' => AddByte(cpu, now, Convert.ToByte(word[1..], 16), cpuSpeed),
                'p' => AddByte(panel, now, Convert.ToByte(word[1..], 16), panelSpeed),
                _ => now + PauseSamples,
            };
        }

        return Bus.Of(SampleRate, now + PauseSamples, (true, cpu), (true, panel));
    }

    private static string Answered(string hex) => $"c{hex} p00";

    /// <summary>Adds a byte's edges to a line, and gives the sample at which the next byte may start.</summary>
    private static long AddByte(List<long> flips, long start, byte value, double speed)
    {
        IEnumerable<bool> dataBits = Enumerable.Range(0, 8).Select(bit => ((value >> bit) & 1) != 0);
        bool[] levels = [false, .. dataBits, int.IsOddInteger(BitOperations.PopCount(value)), true];
        double bitSamples = SamplesPerBit / speed;
        for (int place = 0; place < levels.Length; place++)
        {
            if (place == 0 || levels[place] != levels[place - 1])
                flips.Add(start + (long)Math.Round(place * bitSamples));
        }

        return start + (long)(levels.Length * bitSamples) + TurnaroundSamples;
    }
}
