using System.IO.Compression;
using CsCheck;
using PanelScope.Formats;

namespace PanelScope.Tests;

public sealed class ConvertTests : IDisposable
{
    private const int SampleCount = 100;

    private static readonly string[] AwkwardNames =
    [
        "Pin 1",
        "CS#",
        "=1+1",
        "Ω µ",
        "a,b",
        "x [3:0]",
        "$end",
        "0",
        "say \"hi\"",
        "Time",
        "V",
    ];

    private readonly TempFolder _folder = new();
    private readonly string _source;

    public ConvertTests()
    {
        MemoryCapture capture = Bus.Of(1_000_000, SampleCount, (true, [10, 11, 50]), (false, [30]), (false, [99]));
        _source = capture.Save(_folder["größe 試.sr"]);
    }

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("sr")]
    [InlineData("vcd")]
    [InlineData("csv")]
    public void There_and_back_keeps_samples_rate_names_and_length(string format)
    {
        Gen<long> rates = Gen.OneOfConst(1L, 32_768, 1_000_000, 9_523_810, 24_000_000, 1_000_000_000);
        Gen<string[]> names = Gen.Shuffle(AwkwardNames.ToArray());
        Gen<IEnumerable<long>> flips = Gen.Long[1, 120].Array[0, 30].Select(samples => samples.AsEnumerable());
        Gen<(bool, IEnumerable<long>)[]> lines = Gen.Select(Gen.Bool, flips).Array[1, AwkwardNames.Length];
        Gen<(long Rate, string[] Names, (bool, IEnumerable<long>)[] Lines)> cases = Gen.Select(rates, names, lines);

        cases.ForAll(60, test => CheckThereAndBack(format, test.Rate, test.Names, test.Lines));
    }

    [Theory]
    [InlineData(".sr", "Sr")]
    [InlineData("srzip", "Sr")]
    [InlineData(".VCD", "Vcd")]
    [InlineData(".csv", "Csv")]
    [InlineData(".bin", "Binary")]
    [InlineData(".raw", "Binary")]
    [InlineData("binary", "Binary")]
    [InlineData(".txt", null)]
    public void Formats_go_by_extension_or_by_name(string name, string? format) =>
        Assert.Equal(format, CaptureFile.FormatOf(name)?.ToString());

    [Fact]
    public void A_written_session_has_the_layout_of_sigrok_and_keeps_each_probe_in_its_bit()
    {
        const string Metadata = "[device 1]\ncapturefile=logic-1\nsamplerate=2 MHz\nunitsize=2\nprobe2=A\nprobe10=B\n";
        byte[] samples = [0xFF, 0x00, 0x00, 0xFF];
        using Capture source = Zip.Of(("metadata", Metadata), ("logic-1", samples)).Open();

        using ZipArchive zip = ZipFile.OpenRead(source.Save(_folder["out.sr"]));

        Assert.Equal(["version", "metadata", "logic-1-1"], zip.Entries.Select(entry => entry.FullName));
        Assert.Equal("2"u8.ToArray(), ContentOf(zip.Entries[0]));
        Assert.Equal([0x02, 0x00, 0x00, 0x02], ContentOf(zip.Entries[2]));
        string[] expectedLines =
        [
            "[device 1]",
            "capturefile=logic-1",
            "total probes=10",
            "samplerate=2 MHz",
            "probe2=A",
            "probe10=B",
            "unitsize=2",
        ];
        string[] lines = System.Text.Encoding.UTF8.GetString(ContentOf(zip.Entries[1])).Split('\n');
        Assert.All(expectedLines, line => Assert.Contains(line, lines));
    }

    [Fact]
    public void Channels_are_picked_renamed_inverted_and_cut()
    {
        string output = _folder["out.vcd"];
        Run.Ok("convert", _source, output, "-C", "D1=late,D0", "--invert", "D0", "--from", "20us", "--to", "60us");

        Edge[] edges = [new(0, 0), new(10, 1), new(30, 3)];
        var expected = new MemoryCapture("", ["late", "D0"], 1_000_000, edges, 40);
        using Capture actual = CaptureFile.Open(output);
        Bus.AssertSame(expected, actual);
    }

    [Theory]
    [InlineData("D0,D0=again", "twice")]
    [InlineData("D0=D1,D1", "twice")]
    [InlineData("D2-D0", "no channel 'D2-D0'")]
    public void A_bad_list_of_channels_is_refused(string list, string cause) =>
        Run.Cli("convert", _source, _folder["out.sr"], "-C", list).Refused(2, cause);

    [Fact]
    public void Resampling_says_what_it_loses()
    {
        Run run = Run.Ok("convert", _source, "-", "-O", "binary", "--resample", "50k", "-C", "D0-D1");

        Assert.Equal([1, 1, 3, 2, 2], run.Bytes);
        Assert.Contains("loses 1 pulse", run.Error);
        Assert.Contains("moves edges", run.Error);
        Assert.Contains("--raw 2 --samplerate 50000", run.Error);
    }

    [Fact]
    public void The_input_is_never_overwritten()
    {
        string samePathSpelledOtherwise = Path.Combine(_folder.Root, ".", Path.GetFileName(_source));

        Run.Cli("convert", _source, samePathSpelledOtherwise).Refused(2, "never overwritten");
    }

    [Fact]
    public void Too_many_samples_are_refused_at_once() =>
        Run.Cli("convert", _source, _folder["huge.sr"], "--resample", "9000000G").Refused(2, "limit");

    [Fact]
    public void A_failed_write_leaves_the_old_file_and_nothing_else()
    {
        static void FillTheDisk(Stream stream)
        {
            stream.Write(new byte[1 << 20]);
            throw new IOException("No space left on device");
        }

        byte[] before = File.ReadAllBytes(_source);

        Assert.Throws<PanelScopeException>(() => WholeFile.Write(_source, FillTheDisk));

        Assert.Equal([_source], Directory.GetFiles(_folder.Root));
        Assert.Equal(before, File.ReadAllBytes(_source));
    }

    [SkippableTheory]
    [InlineData("INT")]
    [InlineData("TERM")]
    public void Ctrl_C_or_termination_leaves_no_partial_file(string signal)
    {
        bool HasBegunWriting() => Directory.GetFiles(_folder.Root).Length > 1;

        using var process = Signals.StartInterruptible("convert", _source, _folder["slow.sr"], "--resample", "900000G");
        SpinWait.SpinUntil(() => HasBegunWriting() || process.HasExited);
        Assert.False(process.HasExited);

        process.Send(signal);
        process.WaitForExit();

        Assert.Equal([_source], Directory.GetFiles(_folder.Root));
    }

    [Fact]
    public void Volts_are_cut_with_the_logic_channels()
    {
        byte[] mixed = SyntheticFiles.MixedSr(logic: new byte[5], volts: [0.5f, 1.5f, 2.5f, 3.5f, 4.5f]);

        Run.WithInput(mixed, "convert", "-", _folder["cut.sr"], "--from", "1us", "--to", "4us").Succeeded();

        using var cut = (SrCapture)CaptureFile.Open(_folder["cut.sr"]);
        Assert.Equal(new CaptureChannel(2, "V") { IsAnalog = true }, cut.Channels[^1]);
        Assert.Equal([1.5f, 2.5f, 3.5f], VoltsOf(cut, channel: 2));
    }

    [SkippableFact]
    public void Analog_channels_survive_in_sr_and_their_loss_is_told_elsewhere()
    {
        string mixed = Corpus.File("sigrok/odd/incremental_8ch_short_analog.sr");
        Run.Ok("convert", mixed, _folder["copy.sr"]);

        using var before = (SrCapture)CaptureFile.Open(mixed);
        using var after = (SrCapture)CaptureFile.Open(_folder["copy.sr"]);
        Assert.Equal(before.Channels, after.Channels);
        foreach (CaptureChannel channel in before.Channels.Where(channel => channel.IsAnalog))
            Assert.Equal(VoltsOf(before, channel.Index), VoltsOf(after, channel.Index));

        Assert.Contains("volts", Run.Ok("convert", mixed, _folder["copy.vcd"]).Error);
    }

    [SkippableTheory]
    [InlineData("sr", "srzip")]
    [InlineData("vcd", "vcd")]
    public void Sigrok_reads_what_we_write(string extension, string format)
    {
        string written = _folder[$"out.{extension}"];
        Run.Ok("-i", _source, "-O", format, "-o", written);

        byte[] ours = Run.Ok("-i", _source, "-O", "binary").Bytes;
        byte[] theirs = Run.SigrokCli("-i", written, "-O", "binary").Bytes;
        Assert.Equal(ours, theirs[^SampleCount..]);
    }

    [SkippableTheory]
    [InlineData("vcd")]
    [InlineData("csv")]
    [InlineData("csv:time=true")]
    public void We_read_what_sigrok_writes(string format)
    {
        using Capture original = CaptureFile.Open(_source);
        using Capture exported = Run.SigrokCli("-i", _source, "-O", format).Bytes.Open();

        Bus.AssertSame(original, exported);
    }

    private static float[] VoltsOf(SrCapture capture, int channel) =>
        [.. capture.ReadVolts(channel).SelectMany(block => block)];

    private static byte[] ContentOf(ZipArchiveEntry entry)
    {
        var content = new byte[entry.Length];
        using Stream stream = entry.Open();
        stream.ReadExactly(content);
        return content;
    }

    private void CheckThereAndBack(string format, long rate, string[] names, (bool, IEnumerable<long>)[] lines)
    {
        MemoryCapture unnamed = Bus.Of(rate, SampleCount, lines);
        var original = new MemoryCapture("test", names[..lines.Length], rate, unnamed.Edges, SampleCount);

        using Capture there = CaptureFile.Open(original.Save(_folder[$"there.{format}"]));
        using Capture back = CaptureFile.Open(there.Save(_folder["back.sr"]));

        Bus.AssertSame(original, back);
    }
}
