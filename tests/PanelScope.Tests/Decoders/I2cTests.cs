using PanelScope.Decoders;

namespace PanelScope.Tests;

/// <summary>The rows of <c>i2c</c>. The expected values are sigrok-cli's.</summary>
public class I2cTests
{
    private const string WriteThenRead = "S D0+ 0F+ S D1+ A5+ 5A- P";

    [Fact]
    public void An_address_gives_its_bits_last_first_and_then_its_direction()
    {
        string[] expected =
        [
            "100-100 start: Start|S",
            "260-280 bit: 0",
            "240-260 bit: 0",
            "220-240 bit: 0",
            "200-220 bit: 1",
            "180-200 bit: 1",
            "160-180 bit: 1",
            "140-160 bit: 1",
            "120-140 bit: 0",
            "260-280 address-write: Write|Wr|W",
            "120-260 address-write: Address write: 3C|AW: 3C|3C",
            "280-300 ack: ACK|A",
            "310-310 stop: Stop|P",
        ];
        Assert.Equal(expected, Sketch.Annotations(new I2cWire().Draw("S 78+ P"), I2cWire.Stack));
    }

    [Fact]
    public void A_repeated_start_turns_the_direction()
    {
        string[] expected =
        [
            "300-460 data-write: Data write: 0F|DW: 0F|0F",
            "490-490 repeat-start: Start repeat|Sr",
            "650-670 address-read: Read|Rd|R",
            "510-650 address-read: Address read: 68|AR: 68|68",
            "690-850 data-read: Data read: A5|DR: A5|A5",
            "870-1030 data-read: Data read: 5A|DR: 5A|5A",
            "1030-1050 nack: NACK|N",
        ];
        string[] classes = ["repeat-start", "address-read", "data-read", "data-write", "nack"];
        Assert.Equal(expected, Sketch.Annotations(new I2cWire().Draw(WriteThenRead), I2cWire.Stack, classes));
    }

    [Theory]
    [InlineData("shifted", "address-write", "68")]
    [InlineData("shifted", "address-read", "68")]
    [InlineData("unshifted", "address-write", "D0")]
    [InlineData("unshifted", "address-read", "D1")]
    [InlineData("shifted", "data-write", "0F")]
    [InlineData("unshifted", "data-read", "A5 5A")]
    public void Each_binary_output_has_its_own_bytes(string format, string output, string expected)
    {
        MemoryCapture capture = new I2cWire().Draw(WriteThenRead);
        List<string> lines = Sketch.Binary(capture, $"{I2cWire.Stack}:address_format={format}", output);
        Assert.Equal(expected, string.Join(' ', lines.Select(line => line.Split(' ')[1])));
    }

    [Theory]
    [InlineData("S A0+ b101 P S A0+ P", "S W 50 A P S W 50 A P")]
    [InlineData("S A0+ b101 S A0+ P", "S W 50 A Sr W 50 A P")]
    [InlineData("S b101 P S A0+ P", "S W 55 A P")]
    [InlineData("S A0+ b1010000 P S A0+ P", "S W 50 A A0 N 40 A P")]
    public void A_start_or_stop_is_overlooked_in_an_address_and_before_an_ack(string words, string expected)
    {
        List<string> lines = Sketch.Annotations(new I2cWire().Draw(words), I2cWire.Stack);
        IEnumerable<string> shortTexts = lines.Where(line => line.Contains('|')).Select(line => line.Split('|')[^1]);
        Assert.Equal(expected, string.Join(' ', shortTexts));
    }

    [Theory]
    [InlineData("0011", "1100", 1)]
    [InlineData("1100", "1100", 0)]
    [InlineData("1111", "0000", 0)]
    public void A_start_needs_the_clock_high_as_the_data_falls(string clock, string data, int starts) =>
        Assert.Equal(starts, Sketch.Annotations(Sketch.Of(clock, data), I2cWire.Stack, "start").Count);

    [Fact]
    public void Sigroks_spelling_wires_the_first_two_channels_and_takes_its_row_names()
    {
        using var folder = new TempFolder();
        string file = new I2cWire().Draw("S 78- P").Save(folder["bus.sr"]);

        Run run = Run.Ok("-i", file, "-P", "i2c", "-A", "i2c=addr-data:warnings");

        string[] texts = ["Start", "Write", "Address write: 3C", "NACK", "Stop"];
        Assert.Equal(texts.Select(text => $"i2c-1: {text}"), run.Lines);
    }

    [Fact]
    public void A_decoder_above_is_told_each_step_of_a_transfer()
    {
        var listener = new Listener();
        var above = new DecoderDescriptor
        {
            Id = "listener",
            Name = "Listener",
            Base = I2c.Descriptor,
            Rows = [],
            Create = _ => listener,
        };
        DecoderStack stack = DecoderStack.Of(above, ("scl", "D0"), ("sda", "D1"));

        DecodePass.Run(new I2cWire().Draw("S D0+ 0F+ b10 S D1+ 5A- P"), [stack], new CompositeSink());

        string[] expected =
        [
            "start 100",
            "120-290 68 write True",
            "300-470 0F True",
            "480-510 2 clocks",
            "start 530",
            "550-720 68 read True",
            "730-900 5A False",
            "stop 920",
        ];
        Assert.Equal(expected, listener.Heard);
    }

    private sealed class Listener : ProtocolDecoder, II2cSink
    {
        public List<string> Heard { get; } = [];

        public void OnStart(long sample) => Heard.Add($"start {sample}");

        public void OnAddress(I2cAddress address, I2cByte sent) =>
            Heard.Add($"{sent.Start}-{sent.End} {address} {sent.IsAcked}");

        public void OnByte(I2cByte data) => Heard.Add($"{data.Start}-{data.End} {data.Value:X2} {data.IsAcked}");

        public void OnStop(long sample) => Heard.Add($"stop {sample}");

        public void OnLeftover(long start, long end, long clocks) => Heard.Add($"{start}-{end} {clocks} clocks");
    }
}
