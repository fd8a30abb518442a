using CsCheck;
using PanelScope.Decoders;

namespace PanelScope.Tests;

/// <summary>The 53131A, the LCD bus and the LaserJet each look like SPI, and none may claim another chip's.</summary>
public class ClockedPanelStrangerTests
{
    private static readonly DecoderDescriptor[] Panels = [Hp53131a.Descriptor, HpLcd.Descriptor, Lj4Panel.Descriptor];

    public static TheoryData<string> Styles => SpiStrangers.Styles;

    public static TheoryData<string> RealStrangers => Corpus.Files("strangers", "*.sr");

    public static TheoryData<string> RealDisplays => Corpus.Files("displays", "*.sr");

    [Theory]
    [MemberData(nameof(Styles))]
    public void Another_chips_traffic_is_not_claimed(string style) =>
        Gen.Int.ForAll(25, seed => Assert.Empty(Claims(new SpiStrangers(new Random(seed)).Capture(style))));

    [Theory]
    [InlineData(10)]
    [InlineData(32)]
    public void Random_words_of_a_panels_size_are_not_claimed(int bits) =>
        Gen.UInt.Array[1, 120].ForAll(25, words => Assert.Empty(Claims(Words(words, bits))));

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_display_that_scans_its_cells_upwards_is_not_claimed(int wordsPerCell)
    {
        IEnumerable<uint> words = Enumerable.Range(0, 100).Select(word => 1u << (20 + (word / wordsPerCell % 12)));

        Assert.Empty(Claims(Words(words, bits: 32)));
    }

    [Fact]
    public void Cells_in_a_random_order_are_not_claimed() =>
        Gen.Int[20, 31]
            .Array[120]
            .ForAll(25, bits => Assert.Empty(Claims(Words(bits.Select(bit => 1u << bit), bits: 32))));

    [SkippableTheory]
    [MemberData(nameof(RealStrangers))]
    [MemberData(nameof(RealDisplays))]
    public void A_real_capture_of_another_bus_is_not_even_offered(string file)
    {
        using Capture capture = Formats.CaptureFile.Open(Corpus.File(file));

        var detection = Detector.Detect(capture, Panels);

        Assert.Empty(detection.Candidates.Concat(detection.Possibilities).Select(found => found.Stack.ToString()));
    }

    private static IEnumerable<string> Claims(Capture capture) =>
        Detector.Detect(capture, Panels).Candidates.Select(candidate => candidate.Stack.ToString());

    private static MemoryCapture Words(IEnumerable<uint> words, int bits)
    {
        var pen = new SpiPen(idlesHigh: true, selectsWhenHigh: true);
        foreach (uint word in words)
            pen.Transfer([word], bits);
        return pen.ToCapture();
    }
}
