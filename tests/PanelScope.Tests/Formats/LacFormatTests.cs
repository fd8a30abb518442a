using System.Text;
using PanelScope.Formats;

namespace PanelScope.Tests;

/// <summary>The synthetic files hold channel 2, A, at 1 0 1 1 and channel 5, B, at 0 1 0 1.</summary>
public class LacFormatTests
{
    public const string OwnSamples = """
        {"Settings":{"Frequency":1000,"LoopCount":0,"CaptureChannels":[
        {"ChannelNumber":2,"ChannelName":"A","Samples":"AQABAQ=="},
        {"ChannelNumber":5,"ChannelName":"B","Samples":"AAEAAQ=="}],"Bursts":null},
        "Samples":null,"SelectedRegions":[{"RegionName":"a \"}\" b"}]}
        """;

    public const string PackedSamples = $$"""{{{Settings}},"Samples":[1,2,1,3]}""";

    private const string Settings = """
        "Settings":{"Frequency":1000,"CaptureChannels":[
        {"ChannelNumber":2,"ChannelName":"A"},{"ChannelNumber":5,"ChannelName":"B"}]}
        """;

    private static readonly Edge[] Expected = [new(0, 1), new(1, 2), new(2, 1), new(3, 3)];

    [Theory]
    [InlineData(OwnSamples)]
    [InlineData(PackedSamples)]
    [InlineData($$"""{ "Samples" : [ 1, 2, 1, 3 ], {{Settings}} }""")]
    [InlineData($$"""{{{Settings}},"Samples":["1","2","1","3"]}""")]
    [InlineData($$"""{{{Settings}},"Samples":["04","20","04","24"]}""")]
    [InlineData($$"""{{{Settings}},"Samples":["4","0x20","4","24"]}""")]
    [InlineData($$"""{{{Settings}},"Samples":[4,32,4,36]}""")]
    [InlineData(
        """
            {"settings":{"captureChannels":[{"samples":[1,0,1,1],"channelName":"\u0041","channelNumber":2},
            {"samples":[0,1,0,1],"channelName":"B","channelNumber":5}],"frequency":1e3}}
            """
    )]
    [InlineData(
        """{"Settings":{"Frequency":1000,"CaptureChannels":[2,5]},"Samples":[1,2,1,3],"ChannelTexts":["A","B"]}"""
    )]
    public void Every_form_gives_the_same_capture(string json)
    {
        using Capture capture = json.Open();

        Assert.Equal([new(2, "A"), new(5, "B")], capture.Channels);
        Assert.Equal(1000, capture.SampleRate);
        Assert.Equal(4, capture.Samples);
        Assert.Equal(Expected, capture.Edges());
        Assert.Equal([0UL, 1, 0, 1], capture.Edges([5]).Select(edge => edge.Levels));
        Assert.Empty(capture.Notes);
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public void A_byte_order_mark_gives_the_encoding(string encoding)
    {
        string json = "\uFEFF" + OwnSamples.Replace("\"A\"", "\"Ä\"");
        using Capture capture = Encoding.GetEncoding(encoding).GetBytes(json).Open();

        Assert.Equal("Ä", capture.Channels[0].Name);
        Assert.Equal(Expected, capture.Edges());
    }

    [Fact]
    public void Strings_of_bare_digits_are_decimal_with_a_note()
    {
        using Capture capture = $$"""{{{Settings}},"Samples":["4","32","4","36"]}""".Open();

        Assert.Equal(Expected, capture.Edges());
        Assert.Contains("decimal", Assert.Single(capture.Notes));
    }

    [Fact]
    public void Bursts_get_a_note()
    {
        using Capture capture = OwnSamples.Replace("\"LoopCount\":0", "\"LoopCount\":1").Open();

        Assert.Contains("bursts", Assert.Single(capture.Notes));
    }

    [Fact]
    public void A_long_channel_is_read_across_blocks()
    {
        const int Run = 1024;
        byte[] levels = [.. Enumerable.Range(0, 100 * Run).Select(sample => (byte)(sample / Run % 2))];
        string channel = $$"""{"Samples":"{{Convert.ToBase64String(levels)}}"}""";
        using Capture capture = $$$"""{"Settings":{"CaptureChannels":[{{{channel}}}]}}""".Open();

        Assert.Null(capture.SampleRate);
        Assert.Equal(levels.Length, capture.Samples);
        Assert.Equal(Enumerable.Range(0, 100).Select(run => new Edge(run * Run, (ulong)run % 2)), capture.Edges());
    }

    [Fact]
    public void A_cut_channel_is_named_and_the_whole_ones_are_given()
    {
        using Capture capture = OwnSamples[..OwnSamples.LastIndexOf("Q==", StringComparison.Ordinal)].Open();
        var reading = DamagedReading.Of(capture);

        Assert.Equal([new(0, 1), new(1, 0), new(2, 1)], reading.Edges);
        Assert.Equal(4, capture.Samples);
        Assert.Contains("channel B", reading.Message);
    }

    [Fact]
    public void A_cut_list_loses_the_number_that_may_be_half()
    {
        using Capture capture = PackedSamples[..^"]}".Length].Open();

        Assert.Equal(Expected[..3], DamagedReading.Of(capture).Edges);
    }

    [Theory]
    [InlineData("AAEA", "only 3 of 4 samples")]
    [InlineData("AAcAAQ==", "neither 0 nor 1")]
    [InlineData("AAEA*Q==", "base64")]
    public void Bad_samples_are_damage(string samplesOfB, string cause) =>
        Run.WithInput(Encoding.UTF8.GetBytes(OwnSamples.Replace("AAEAAQ==", samplesOfB)), "info", "-")
            .Refused(3, cause);

    [Theory]
    [InlineData($$"""{{{Settings}} }""", "no channels with samples")]
    [InlineData("""{"Samples":[1,2,1""", "cut short")]
    [InlineData("""{"Settings":{"CaptureChannels":[1,1]},"Samples":[1]}""", "the number 1")]
    public void What_cannot_be_read_is_refused(string json, string cause) =>
        Run.WithInput(Encoding.UTF8.GetBytes(json), "info", "-").Refused(2, cause);

    [SkippableTheory]
    [InlineData("hi.lac")]
    [InlineData("hi-indented.lac")]
    public void The_field_files_say_Hi(string name)
    {
        Run run = Run.Ok(
            "decode",
            Corpus.File($"field/{name}"),
            "-P",
            "uart:rx=RX:baudrate=10000",
            "-A",
            "uart=rx-data"
        );

        Assert.Equal(["48", "69"], run.Lines.Select(line => line[^2..]));
    }

    [SkippableTheory]
    [InlineData("pico-current-lowercase-samples.lac", 4)]
    [InlineData("pico-original-pascal-region.lac", 3)]
    public void The_files_of_a_port_have_two_channels(string name, int samples)
    {
        using Capture capture = CaptureFile.Open(Corpus.File($"field/{name}"));

        Assert.Equal(2, capture.Channels.Count);
        Assert.Equal(samples, capture.Samples);
        Assert.Equal(new Edge(samples - 1, 3), capture.Edges()[^1]);
    }
}
