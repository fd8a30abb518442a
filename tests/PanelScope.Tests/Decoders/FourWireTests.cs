using PanelScope.Decoders;

namespace PanelScope.Tests;

public class FourWireTests
{
    [Theory]
    [InlineData("_ [ C B0 10 ] [ D 5A ]", "C:B0 C:10 D:5A")]
    [InlineData("_ [ C B0 ] 77 D 66 [ 5A ]", "C:B0 D:5A")]
    [InlineData("_ [ ] [ C %0101 D %1010 ]", "D:5A")]
    [InlineData("_ [ %1 ] [ AF ]", "C:AF")]
    [InlineData("_ [ AF %1 ] [ AE ]", "slip C:AE")]
    [InlineData("_ [ %1010111 ] [ AE ]", "slip C:AE")]
    [InlineData("_ [ %1010 _ %1111 ]", "C:AF")]
    [InlineData("_ [ AE %1010 ^ %1111 ]", "C:AE C:AF")]
    [InlineData("_ [ AF %101", "C:AF cut-by-end")]
    public void With_a_select_the_bytes_are_counted_from_its_fall(string traffic, string expected) =>
        Assert.Equal(expected, Read(traffic, FourWireSketch.WiringWithSelect));

    [Theory]
    [InlineData("_ C B0 10 D 5A C AF", "C:B0 C:10 D:5A C:AF")]
    [InlineData("D %101 5A 5B C B0", "cut-by-start D:5A D:5B C:B0")]
    [InlineData("D %101 5A _ 5B _", "cut-by-start D:5A D:5B")]
    [InlineData("_ C B0 D 5A %1 5B C B1 D 5C", "C:B0 slip C:B1 D:5C")]
    [InlineData("_ C B0 D %0101 _ %1010 5B C B1", "C:B0 D:5A D:5B C:B1")]
    [InlineData("_ C B0 D 5A %1 _ 01 _ 02 _ 03 _ 04 _", "C:B0 slip D:01 D:02 D:03 D:04")]
    [InlineData("_ C B0 D 5A %1 _ 01 C B1", "C:B0 slip D:01 C:B1")]
    [InlineData("%101 5A 5B", "cut-by-start cut-by-end")]
    public void Without_a_select_dc_and_pauses_find_the_step(string traffic, string expected) =>
        Assert.Equal(expected, Read(traffic, FourWireSketch.Wiring));

    [Fact]
    public void A_run_that_is_longer_than_can_be_held_loses_nothing()
    {
        const int Count = 5000;

        string read = Read($"_ C B0 D {FourWireSketch.Repeat("5A", Count)} C B1", FourWireSketch.Wiring);

        Assert.Equal($"C:B0 {FourWireSketch.Repeat("D:5A", Count)} C:B1", read);
    }

    private static string Read(string traffic, string wiring)
    {
        var sink = new Words();
        var decoder = new DecoderDescriptor
        {
            Id = "wires",
            Name = "Four wires",
            Channels = FourWire.Channels,
            Rows = [],
            Create = context => new FourWireReader(context, sink),
        };
        IEnumerable<(string, string)> channels = wiring
            .Split(':')
            .Select(setting => setting.Split('='))
            .Select(parts => (parts[0], parts[1]));

        var stack = DecoderStack.Of(decoder, [.. channels]);

        DecodePass.Run(FourWireSketch.Of(traffic), [stack], new Trial(stack).Sink);
        return string.Join(' ', sink.Heard);
    }

    private sealed class Words : IFourWireSink
    {
        private long _quietUntil;

        public List<string> Heard { get; } = [];

        public void OnCommand(long start, long end, byte value) => Add(start, $"C:{value:X2}");

        public void OnData(long start, long end, byte value) => Add(start, $"D:{value:X2}");

        public void OnSlip(long start, long end, string message) => Add(start, "slip");

        public void OnCutByStart(long start, long end) => Add(start, "cut-by-start");

        public void OnCutByEnd(long start, long end) => Add(start, "cut-by-end");

        public void OnQuietUntil(long sample) => _quietUntil = sample;

        public void OnEnd(long end) => Assert.True(end >= _quietUntil);

        private void Add(long start, string word)
        {
            Assert.True(start >= _quietUntil);
            Heard.Add(word);
        }
    }
}
