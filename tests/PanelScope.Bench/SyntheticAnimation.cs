namespace PanelScope.Bench;

/// <summary>An SSD1306 on SPI that scrolls noise over all its 128 x 64 pixels, 30 times a second.</summary>
internal static class SyntheticAnimation
{
    private const int Rate = 3_000_000;
    private const int FramesPerSecond = 30;
    private const int SamplesPerFrame = Rate / FramesPerSecond;
    private const int PictureBytes = 128 * 64 / 8;
    private const int IdleSamples = 100;

    private const byte Clock = 1;
    private const byte Mosi = 2;
    private const byte Deselected = 4;
    private const byte Data = 8;
    private const byte Command = 0;

    private static readonly string[] Channels = ["clk", "mosi", "cs", "dc"];

    // Charge pump on, horizontal addressing, display on.
    private static readonly byte[] SetUp = [0x8D, 0x14, 0x20, 0x00, 0xAF];

    // Columns 0 to 127, and pages 0 to 7.
    private static readonly byte[] WholeWindow = [0x21, 0, 127, 0x22, 0, 7];

    public static string Write(string name, int seconds)
    {
        var noise = new byte[PictureBytes];
        new Random(Seed: 1).NextBytes(noise);
        IEnumerable<byte[]> frames = Enumerable.Range(0, seconds * FramesPerSecond).Select(n => Frame(n, noise));
        return SessionFile.Write(name, Rate, Channels, frames);
    }

    private static byte[] Frame(int number, byte[] noise)
    {
        int shift = number % PictureBytes;
        var samples = new List<byte>(SamplesPerFrame);
        if (number == 0)
            AddTransfer(samples, SetUp, Command);
        AddTransfer(samples, WholeWindow, Command);
        AddTransfer(samples, [.. noise[shift..], .. noise[..shift]], Data);
        samples.AddRange(Enumerable.Repeat(Deselected, SamplesPerFrame - samples.Count));
        return [.. samples];
    }

    private static void AddTransfer(List<byte> samples, byte[] bytes, byte kind)
    {
        samples.AddRange(Enumerable.Repeat(Deselected, IdleSamples));
        samples.Add(kind);
        foreach (byte value in bytes)
        {
            for (int mask = 0x80; mask > 0; mask >>= 1)
            {
                int levels = (value & mask) != 0 ? kind | Mosi : kind;
                samples.Add((byte)levels);
                samples.Add((byte)(levels | Clock));
            }
        }

        samples.Add(kind);
    }
}
