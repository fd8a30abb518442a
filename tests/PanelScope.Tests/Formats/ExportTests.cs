using System.Text;
using System.Text.Json;
using PanelScope.Formats;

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
        byte[] bytes = Run.Ok("-i", Export(file), "-P", stack, "-B", output).Bytes;

        if (count is not null)
            Assert.Equal(count, bytes.Length);
        Assert.Contains(content, Encoding.Latin1.GetString(bytes), StringComparison.Ordinal);
    }

    [SkippableTheory]
    [InlineData("fome-cranking-na3.csv", 8_000_000)]
    [InlineData("fome-toyota-cam.csv", 16_000_000)]
    [InlineData("precor-uart-9600-inverted.csv", 500_000)]
    [InlineData("wellen-libsigrok.vcd", 8_000_000)]
    [InlineData("wellen-icarus-counter.vcd", 1)]
    public void Its_grid_is_found(string file, long rate)
    {
        Run run = Run.Ok("-i", Export(file), "--show");

        Assert.Equal($"Samplerate: {rate}", run.Lines[0]);
    }

    [SkippableFact]
    public void Decoded_data_is_refused() =>
        Run.Cli(Export("kxynos-logic1-async-serial.csv")).Refused(2, "decoded data", "Export");

    [SkippableFact]
    public void A_PulseView_session_gives_the_stacks()
    {
        string capture = Export("bluefruit-ad7616-spi.sr");
        string session = Export("bluefruit-ad7616-spi.pvs");

        Run run = Run.Ok("decode", capture, "--pvs", session, "-A", "mosi-data", "--format", "jsonl");

        JsonElement[] rows = [.. run.JsonLines.Where(row => row.GetProperty("instance").GetString() == "spi-1")];
        IEnumerable<string?> words = rows.Select(row => row.GetProperty("texts")[0].GetString());
        Assert.Equal("86 22 00 00 00 00", string.Join(' ', words));
    }

    [SkippableFact]
    public void Hundreds_of_bits_survive_conversion()
    {
        using var folder = new TempFolder();
        using Capture vcd = CaptureFile.Open(Export("wellen-questa-uart.vcd"));
        using Capture sr = CaptureFile.Open(vcd.Save(folder["wide.sr"]));

        Assert.True(vcd.Channels.Count > 500);
        IEnumerable<int> indexes = vcd.Channels.Select(channel => channel.Index);
        foreach (int[] group in indexes.Chunk(Capture.MaxChannelsInUse))
            Assert.Equal(vcd.Edges(group), sr.Edges(group));
    }

    private static string Export(string file) => Corpus.File($"exports/{file}");
}
