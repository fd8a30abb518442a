using System.Text;

namespace PanelScope.Tests;

/// <summary>Real files from other analyzers hold what their list of sources says.</summary>
public class ExportTests
{
    [SkippableTheory]
    [InlineData("dreamsourcelab-demo-uart.dsl", "uart:rx=0:baudrate=138408", "uart=rx", 52, "lcd_init ok")]
    [InlineData(
        "dreamsourcelab-protocol.demo",
        "uart:rx=5",
        "uart=rx",
        null,
        "DSLogic series USB-based LA from DreamSourceLab"
    )]
    [InlineData("dreamsourcelab-protocol.demo", "spi:clk=12:cs=13:mosi=14", "spi=mosi", 288, "")]
    [InlineData(
        "precor-uart-9600-inverted.csv",
        "uart:rx=Channel 5:baudrate=9600:invert_rx=yes",
        "uart=rx",
        5739,
        "[hmph:0]"
    )]
    [InlineData(
        "saleae-bin",
        "spi:clk=spiclk:cs=spienable:mosi=spisdo",
        "spi=mosi",
        412,
        "\xA0\x04\x40\0\x03\x03\x03\x03"
    )]
    [InlineData("leandruvisk-74hc595-iso8601.csv", "spi:clk=1:mosi=0", "spi=mosi", 14, "\xFE\x14\xFD\x68")]
    [InlineData("bluefruit-ad7616-spi.sr", "spi:clk=CLK:mosi=MOSI:cs=/CS:cpol=1", "spi=mosi", 6, "\x86\x22\0\0\0\0")]
    [InlineData(
        "jeras-v1-32probes-unitsize1-spi.sr",
        "spi:clk=SPI_SCK:mosi=SPI_MOSI:cs=SPI_NCS",
        "spi=mosi",
        24,
        "\xB2\0\xB3\0"
    )]
    [InlineData("lazysig-51chunks.sr", "spi:clk=CLK:mosi=MOSI:cs=CS", "spi=mosi", 52, "\xBC\0")]
    [InlineData(
        "chronovu-la8-spiflash.vcd",
        "spi:clk=Channel_3:mosi=Channel_1:cs=Channel_7",
        "spi=mosi",
        null,
        "\x03\0\0\0\xFF"
    )]
    public void Its_bytes_come_out(string file, string stack, string output, int? count, string content)
    {
        byte[] bytes = Run.Ok("-i", Corpus.File($"exports/{file}"), "-P", stack, "-B", output).Bytes;
        Assert.Equal(count ?? bytes.Length, bytes.Length);
        Assert.Contains(content, Encoding.Latin1.GetString(bytes), StringComparison.Ordinal);
    }

    [SkippableTheory]
    [InlineData("fome-cranking-na3.csv", 8_000_000)]
    [InlineData("fome-toyota-cam.csv", 16_000_000)]
    [InlineData("precor-uart-9600-inverted.csv", 500_000)]
    [InlineData("wellen-libsigrok.vcd", 8_000_000)]
    [InlineData("wellen-icarus-counter.vcd", 1)]
    public void Its_grid_is_found(string file, long rate) =>
        Assert.Equal($"Samplerate: {rate}", Run.Ok("-i", Corpus.File($"exports/{file}"), "--show").Lines[0]);

    [SkippableFact]
    public void Decoded_data_is_refused() =>
        Run.Cli(Corpus.File("exports/kxynos-logic1-async-serial.csv")).Refused(2, "decoded data", "Export");

    [SkippableFact]
    public void A_PulseView_session_gives_the_stacks()
    {
        Run run = Run.Ok(
            "decode",
            Corpus.File("exports/bluefruit-ad7616-spi.sr"),
            "--pvs",
            Corpus.File("exports/bluefruit-ad7616-spi.pvs"),
            "-A",
            "mosi-data",
            "--format",
            "jsonl"
        );
        Assert.Equal(
            "86 22 00 00 00 00",
            string.Join(
                ' ',
                run.JsonLines.Where(line => line.GetProperty("instance").GetString() == "spi-1")
                    .Select(line => line.GetProperty("texts")[0])
            )
        );
    }

    [SkippableFact]
    public void Hundreds_of_bits_survive_conversion()
    {
        using var folder = new TempFolder();
        using Capture vcd = Formats.CaptureFile.Open(Corpus.File("exports/wellen-questa-uart.vcd")),
            sr = Formats.CaptureFile.Open(vcd.Save(folder["wide.sr"]));
        Assert.True(vcd.Channels.Count > 500);
        Assert.All(vcd.Channels.Select(channel => channel.Index).Chunk(64), group =>
            Assert.Equal(vcd.Edges(group), sr.Edges(group))
        );
    }
}
