using CsCheck;
using PanelScope.Formats;

namespace PanelScope.Tests;

public sealed class ConvertTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly string _source;

    public ConvertTests() =>
        _source = Bus.Of(1_000_000, 100, (true, [10, 11, 50]), (false, [30]), (false, [99]))
            .Save(_folder["größe 試.sr"]);

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("sr")]
    [InlineData("vcd")]
    [InlineData("csv")]
    public void There_and_back_keeps_samples_rate_names_and_length(string format) =>
        Gen.Select(
                Gen.OneOfConst(1L, 32_768, 1_000_000, 9_523_810, 24_000_000, 1_000_000_000),
                Gen.Shuffle(
                    (string[])["Pin 1", "CS#", "=1+1", "Ω µ", "a,b", "x [3:0]", "$end", "0", "say \"hi\"", "Time", "V"]
                ),
                Gen.Select(Gen.Bool, Gen.Long[1, 120].Array[0, 30]).Array[1, 11]
            )
            .ForAll(60, test =>
            {
                MemoryCapture lines = Bus.Of(
                    test.Item1,
                    100,
                    [.. test.Item3.Select(line => (line.Item1, (IEnumerable<long>)line.Item2))]
                );
                var original = new MemoryCapture("test", test.Item2[..test.Item3.Length], test.Item1, lines.Edges, 100);
                using Capture there = CaptureFile.Open(original.Save(_folder[$"there.{format}"])),
                    back = CaptureFile.Open(there.Save(_folder["back.sr"]));
                Bus.AssertSame(original, back);
            });

    [Fact]
    public void Channels_are_picked_renamed_inverted_and_cut()
    {
        Run.Ok(
            "convert",
            _source,
            _folder["out.vcd"],
            "-C",
            "D1=late,D0",
            "--invert",
            "D0",
            "--from",
            "20us",
            "--to",
            "60us"
        );
        using Capture result = CaptureFile.Open(_folder["out.vcd"]);
        Bus.AssertSame(
            new MemoryCapture("", ["late", "D0"], 1_000_000, new Edge[] { new(0, 0), new(10, 1), new(30, 3) }, 40),
            result
        );
    }

    [Fact]
    public void Resampling_says_what_it_loses()
    {
        Run run = Run.Ok("convert", _source, "-", "-O", "binary", "--resample", "50k", "-C", "D0-D1");
        Assert.Equal([1, 1, 3, 2, 2], run.Bytes);
        Assert.All((string[])["loses 1 pulse", "moves edges", "--raw 2 --samplerate 50000"], words =>
            Assert.Contains(words, run.Error)
        );
    }

    [Fact]
    public void The_input_is_never_overwritten() =>
        Run.Cli("convert", _source, Path.Combine(_folder.Root, ".", Path.GetFileName(_source)))
            .Refused(2, "never overwritten");

    [Fact]
    public void Too_many_samples_are_refused_at_once() =>
        Run.Cli("convert", _source, _folder["huge.sr"], "--resample", "9000000G").Refused(2, "limit");

    [Fact]
    public void A_failed_write_leaves_the_old_file_and_nothing_else()
    {
        byte[] before = File.ReadAllBytes(_source);
        Assert.Throws<PanelScopeException>(() => WholeFile.Write(_source, stream =>
            {
                stream.Write(new byte[1 << 20]);
                throw new IOException("No space left on device");
            }));
        Assert.Equal([_source], Directory.GetFiles(_folder.Root));
        Assert.Equal(before, File.ReadAllBytes(_source));
    }

    [SkippableFact]
    public void Ctrl_C_leaves_no_partial_file()
    {
        string shell = Run.Tool("sh");
        using var process = Run.Start(Run.Program, ["convert", _source, _folder["slow.sr"], "--resample", "900000G"]);
        SpinWait.SpinUntil(() => Directory.GetFiles(_folder.Root).Length > 1 || process.HasExited);
        Assert.False(process.HasExited);
        Run.Process(shell, ["-c", $"kill -TERM {process.Id}"]);
        process.WaitForExit();
        Assert.Equal([_source], Directory.GetFiles(_folder.Root));
    }

    [SkippableFact]
    public void Analog_channels_survive_in_sr_and_their_loss_is_told_elsewhere()
    {
        string mixed = Corpus.File("sigrok/odd/incremental_8ch_short_analog.sr");
        Run.Ok("convert", mixed, _folder["copy.sr"]);
        using SrCapture before = (SrCapture)CaptureFile.Open(mixed),
            after = (SrCapture)CaptureFile.Open(_folder["copy.sr"]);
        Assert.Equal(before.Channels, after.Channels);
        Assert.All(before.Channels.Where(channel => channel.IsAnalog), channel =>
            Assert.Equal(
                before.ReadVolts(channel.Index).SelectMany(volts => volts),
                after.ReadVolts(channel.Index).SelectMany(volts => volts)
            )
        );
        Assert.Contains("volts", Run.Ok("convert", mixed, _folder["copy.vcd"]).Error);
    }

    [SkippableTheory]
    [InlineData("sr", "srzip")]
    [InlineData("vcd", "vcd")]
    public void Sigrok_reads_what_we_write(string extension, string format)
    {
        Run.Ok("-i", _source, "-O", format, "-o", _folder[$"out.{extension}"]);
        Assert.Equal(
            Run.Ok("-i", _source, "-O", "binary").Bytes,
            Run.SigrokCli("-i", _folder[$"out.{extension}"], "-O", "binary").Bytes[^100..]
        );
    }

    [SkippableTheory]
    [InlineData("vcd")]
    [InlineData("csv")]
    [InlineData("csv:time=true")]
    public void We_read_what_sigrok_writes(string format)
    {
        using Capture original = CaptureFile.Open(_source);
        Bus.AssertSame(original, Run.SigrokCli("-i", _source, "-O", format).Bytes.Open());
    }
}
