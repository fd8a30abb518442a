using CsCheck;

namespace PanelScope.Tests;

/// <summary>Our <c>uart</c> and <c>spi</c> beside sigrok-cli's, on clean and damaged synthetic traffic.</summary>
/// <remarks>
/// libsigrokdecode 0.5.3, which distributions ship, has no sample_point and always reads exactly one stop bit.
/// <see cref="UartTests"/> alone covers sample_point, stop_bits=2, and the rows of missing or second stop bits.
/// </remarks>
[Collection(nameof(Libsigrok))]
public class GeneratedTrafficTests
{
    private const long SampleRate = 1_000_000;
    private const string WithPositions = "--protocol-decoder-samplenum";

    [SkippableTheory]
    [InlineData("baudrate=115200", "rxtx")]
    [InlineData("baudrate=100000:data_bits=5:parity=odd:format=bin:rx_packet_delim=0:tx_packet_len=3", "rx")]
    [InlineData("baudrate=200000:data_bits=6:parity=even:format=oct:invert_rx=yes:tx_packet_delim=0", "tx")]
    [InlineData("baudrate=187500:data_bits=7:parity=zero:format=ascii:invert_tx=yes:rx_packet_len=4", "rxtx")]
    [InlineData("baudrate=57600:data_bits=8:parity=one:format=dec:bit_order=msb-first:stop_bits=0.5", "rx")]
    [InlineData("baudrate=250000:data_bits=9:parity=ignore:format=hex:rx_packet_len=5:rx_packet_delim=0", "tx")]
    [InlineData("baudrate=300000:data_bits=9:parity=odd:format=ascii:bit_order=msb-first:stop_bits=1.0", "rxtx")]
    public void Uart_gives_the_same_rows_and_bytes(string options, string binaryOutput)
    {
        string stack = $"uart:rx=D0:tx=D1:{options}";
        var traffic = new UartTraffic(stack, SampleRate);

        AssertSameOutput(traffic.Clean, stack, [WithPositions], ["-B", $"uart={binaryOutput}"]);
        AssertSameOutput(traffic.Damaged, stack, [WithPositions], ["-B", $"uart={binaryOutput}"]);
    }

    [SkippableTheory]
    [InlineData("0.0")]
    [InlineData("1.5")]
    public void Uart_gives_the_same_values_with_other_stop_bits(string stopBits)
    {
        string stack = $"uart:rx=D0:tx=D1:baudrate=115200:stop_bits={stopBits}";
        var traffic = new UartTraffic(stack, SampleRate);

        AssertSameOutput(traffic.Clean, stack, [WithPositions, "-A", "uart=rx-data:tx-data:rx-start:tx-start"]);
    }

    [SkippableTheory]
    [InlineData("mosi=D1:miso=D2:cs=D3", "mosi")]
    [InlineData("mosi=D1:miso=D2:cs=D3:cpol=0:cpha=1:bitorder=lsb-first:cs_polarity=active-high", "miso")]
    [InlineData("mosi=D1:cs=D3:cpol=1:cpha=0:wordsize=5:cs_polarity=active-low", "mosi")]
    [InlineData("miso=D2:cs=D3:cpol=1:cpha=1:wordsize=12:bitorder=lsb-first", "miso")]
    [InlineData("mosi=D1:miso=D2:wordsize=1:bitorder=msb-first", "mosi")]
    [InlineData("mosi=D1:miso=D2:cpha=1:wordsize=72", "miso")]
    public void Spi_gives_the_same_rows_and_bytes(string settings, string binaryOutput)
    {
        string stack = $"spi:clk=D0:{settings}";
        var traffic = new SpiTraffic(stack, SampleRate);

        AssertSameOutput(traffic.Clean, stack, [WithPositions], ["-B", $"spi={binaryOutput}"]);
        AssertSameOutput(traffic.Damaged, stack, [WithPositions], ["-B", $"spi={binaryOutput}"]);
    }

    /// <summary>Starting sigrok-cli costs more than decoding, so one long capture is tried for each setting.</summary>
    private static void AssertSameOutput(Gen<MemoryCapture> captures, string stack, params string[][] outputFlags)
    {
        Run.Tool("sigrok-cli");
        using var folder = new TempFolder();

        captures.ForAll(1, capture =>
        {
            string file = capture.Save(folder["traffic.sr"]);
            foreach (string[] flags in outputFlags)
            {
                string[] args = ["-i", file, "-P", stack, .. flags];
                Run theirs = Run.SigrokCli(args);
                Run ours = Run.Ok(args);

                // The lines come first, because a difference in them is easier to read.
                Assert.NotEmpty(theirs.Bytes);
                Assert.Equal(theirs.Lines, ours.Lines);
                Assert.Equal(theirs.Bytes, ours.Bytes);
            }
        });
    }
}
