using System.Text;

namespace PanelScope.Tests;

/// <summary>Synthetic traffic in the styles of other SPI chips, with the commands of their datasheets.</summary>
internal sealed class SpiStrangers(Random random)
{
    private static readonly string[] Words = "READY Error temp=21.5 the 00 PAPER sensor OK log 1234 Hello, v1.2".Split(
        ' '
    );

    private static readonly Dictionary<string, Func<SpiStrangers, byte[][]>> Makers = new()
    {
        ["random bytes"] = make => [make.Noise(make.Between(1, 40))],
        ["text with some binary"] = make =>
            [
                [.. make.Text(40).Select(make.SometimesNoise)],
            ],
        ["log lines"] = make =>
            [
                [.. make.Text(make.Between(4, 30)), 0x0D, 0x0A],
            ],
        ["command and text"] = make =>
            [
                [.. make.Noise(1), .. make.Text(make.Between(4, 20))],
            ],
        ["flash write"] = make =>
            [
                [0x06],
                [0x02, .. make.Noise(3), .. make.Text(make.Between(8, 64))],
                [0x05, 0xFF],
            ],
        ["flash write at E0"] = make =>
            [
                [0x06],
                [0x02, 0x00, .. make.Noise(1), 0xE0, .. make.Text(16)],
            ],
        ["flash read"] = make =>
            [
                [0xFF, 0xFF, 0xFF, 0xFF, .. make.Text(make.Between(8, 64))],
            ],
        ["SD card"] = make =>
            [
                [0x58, 0, 0, .. make.Noise(2), 0xFF, 0xFF, 0xFE, .. make.Text(64), 0xFF, 0xFF],
            ],
        ["nRF24 radio"] = make =>
            [
                [0xE1],
                [0xA0, .. make.Text(make.Between(4, 14))],
                [0x27, 0x70],
            ],
        ["RFM69 radio"] = make =>
            [
                [0x81, 0x04],
                [0x80, 16, .. make.Text(16)],
                [0x81, 0x0C],
            ],
        ["MAX7219 LEDs"] = make =>
            [
                [(byte)make.Between(1, 15), .. make.Noise(1)],
            ],
        ["APA102 LEDs"] = make =>
            [
                [(byte)make.Between(0xE0, 0xFF), .. make.Text(3)],
            ],
        ["sensor read"] = _ =>
            [
                [0xE0, 0x55, 0x55, 0x55, 0x55, 0x55, 0x55],
            ],
        ["HD44780 display"] = make =>
            [
                [0x38],
                [0x0C],
                [0x80],
                make.Text(16),
                [0xC0],
                make.Text(16),
            ],
        ["ST7565 display"] = make =>
            [
                [0xE2],
                [0xB0, 0x10, 0x00],
                [.. make.Text(5), 0, .. make.Text(5), 0],
            ],
        ["UART bridge"] = make =>
            [
                [0x00, .. make.Text(make.Between(1, 16))],
            ],
    };

    public static TheoryData<string> Styles => [.. Makers.Keys];

    /// <summary>Several rounds of one style, in either mode, and sometimes with a select for each byte.</summary>
    public MemoryCapture Capture(string style)
    {
        var pen = new SpiPen(idlesHigh: random.Next(2) == 0);
        bool selectsEachByte = !style.StartsWith("flash", StringComparison.Ordinal) && random.Next(3) == 0;
        int rounds = Between(4, 30);
        for (int round = 0; round < rounds; round++)
        {
            foreach (byte[] transfer in Makers[style](this))
            {
                foreach (byte[] part in transfer.Chunk(selectsEachByte ? 1 : transfer.Length))
                    pen.Transfer(part);
            }

            pen.Wait(Between(0, 30_000));
        }

        return pen.ToCapture();
    }

    private int Between(int least, int most) => random.Next(least, most + 1);

    private byte SometimesNoise(byte value) => random.Next(10) == 0 ? Noise(1)[0] : value;

    private byte[] Noise(int count)
    {
        var bytes = new byte[count];
        random.NextBytes(bytes);
        return bytes;
    }

    private byte[] Text(int length) =>
        Encoding.ASCII.GetBytes(string.Join(' ', random.GetItems(Words, length))[..length]);
}
