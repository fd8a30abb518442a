using PanelScope.Formats;

namespace PanelScope.Tests;

/// <summary>The CSV files of the corpus's field folder, against the results that its README gives.</summary>
public class CsvFieldTests
{
    [SkippableTheory]
    [InlineData("millivolts-idle.csv", 50_000L, "Channel A=14,Channel B=0")]
    [InlineData("owon-index-then-time.csv", 50_000L, "CH1=14")]
    [InlineData("index-then-time.csv", 50_000L, "RX=14")]
    [InlineData("saleae-mso-trigger-time.csv", 50_000L, "Ch0=14")]
    [InlineData("keysight-pod.csv", 50_000L, "D0=14,D1=0,D2=0,D3=0,D4=0,D5=0,D6=0,D7=6")]
    [InlineData(
        "rigol-mso5000-pod.csv",
        50_000L,
        "D0=14,D1=0,D2=0,D3=0,D4=0,D5=0,D6=0,D7=6,D8=0,D9=0,D10=0,D11=0,D12=0,D13=0,D14=0,D15=0"
    )]
    [InlineData("rigol-1000z-pod-hex.csv", 50_000L, "CH1=14,D0=14,D1=0,D2=0,D3=0,D4=0,D5=0,D6=0,D7=6")]
    [InlineData("tek-tds-side-header.csv", 50_000L, "CH1=14")]
    [InlineData("keysight-blank-last-row.csv", 50_000L, "1=14")]
    [InlineData("waveforms-bus-column.csv", 50_000L, "DIO 0=14")]
    [InlineData("dsview-dso-mv.csv", 50_000L, "0=14,1=0")]
    [InlineData("scope-no-time-two-channels.csv", null, "0=14,1=0")]
    [InlineData("scope-duplicate-times.csv", 50_000L, "CH1=14")]
    public void A_file_of_samples_has_its_rate_and_edges(string name, long? rate, string edgeCounts)
    {
        using Capture capture = CaptureFile.Open(Field(name));

        Assert.Equal(rate, capture.SampleRate);
        Assert.Equal(130, capture.Samples);
        Assert.Equal(edgeCounts, EdgeCounts(capture));
        Assert.Equal("48 69", Bytes(name, capture.Channels[0].Name, 10_000, "--samplerate", "50k"));
    }

    [SkippableFact]
    public void Changes_in_hex_give_a_channel_for_each_bit()
    {
        using Capture capture = CaptureFile.Open(Field("saleae1-data-hex.csv"));

        Assert.Equal("Data[0]=14,Data[1]=0,Data[2]=0,Data[3]=6", EdgeCounts(capture));
        Assert.Equal("48 69", Bytes("saleae1-data-hex.csv", "Data[0]", 10_000, "--samplerate", "50k"));
    }

    [SkippableFact]
    public void The_last_byte_and_the_stated_length_are_given()
    {
        using Capture capture = CaptureFile.Open(Field("dsview-last-byte.csv"));

        Assert.Equal(1_000_000, capture.Samples);
        Assert.Equal("48 65 6C 6C 6F F0", Bytes("dsview-last-byte.csv", "0", 9600));
    }

    [SkippableTheory]
    [InlineData("waveforms-bus-column.csv", "UART")]
    [InlineData("mixed-hex-column.csv", "hexv")]
    public void A_decoded_column_is_left_out_with_a_note(string name, string column)
    {
        using Capture capture = CaptureFile.Open(Field(name));

        Assert.DoesNotContain(capture.Channels, channel => channel.Name == column);
        Assert.Contains(capture.Notes, note => note.Contains(column));
    }

    [SkippableFact]
    public void A_comma_after_thousands_is_no_decimal_mark()
    {
        using Capture capture = CaptureFile.Open(Field("thousands.csv"));

        Assert.Equal(1_000_000, capture.SampleRate);
        Assert.Equal(2000, capture.Edges()[1].Sample);
    }

    [SkippableFact]
    public void A_cut_file_names_its_damage()
    {
        Run run = Run.Cli("info", Field("cut.csv"));

        run.Refused(3, "line 1404");
    }

    [SkippableTheory]
    [InlineData("channel-named-logic.csv")]
    [InlineData("named-logic.sr")]
    [InlineData("named-apostrophe.sr")]
    [InlineData("named-control.sr")]
    [InlineData("wide.vcd")]
    public void Its_own_CSV_opens_with_the_same_names(string name)
    {
        using var folder = new TempFolder();
        using Capture original = CaptureFile.Open(Field(name));

        using Capture back = CaptureFile.Open(original.Save(folder["out.csv"]));

        Assert.Equal(original.Channels.Select(channel => channel.Name), back.Channels.Select(channel => channel.Name));
        Bus.AssertSame(original, back);
    }

    [SkippableFact]
    public void A_channel_may_be_called_logic()
    {
        using Capture capture = CaptureFile.Open(Field("channel-named-logic.csv"));

        Assert.Equal("logic=0,RX=14", EdgeCounts(capture));
    }

    private static string Field(string name) => Corpus.File($"field/{name}");

    private static string EdgeCounts(Capture capture) =>
        string.Join(',', capture.Channels.Select(line => $"{line.Name}={capture.Edges([line.Index]).Length - 1}"));

    private static string Bytes(string name, string channel, int baud, params string[] options)
    {
        string stack = $"uart:rx={channel}:baudrate={baud}";
        Run run = Run.Ok(["decode", Field(name), "-P", stack, "-A", "uart=rx-data", .. options]);
        return string.Join(' ', run.Lines.Select(line => line[^2..]));
    }
}
