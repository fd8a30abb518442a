namespace PanelScope.Tests;

/// <summary>Our output beside the installed sigrok-cli's, for the same arguments.</summary>
[Collection(nameof(Libsigrok))]
public class SigrokCliTests
{
    public static TheoryData<string> OddFiles => Corpus.Files("sigrok/odd", "*.sr");

    [SkippableTheory]
    [InlineData(
        "hp34970a/faults.sr",
        "-P uart:rx=D0:tx=D1:baudrate=187500:parity=even "
            + "-A uart=rx-data:tx-data:rx-warnings:rx-data-bits --protocol-decoder-samplenum"
    )]
    [InlineData(
        "hp34970a/measuring.sr",
        "-P uart:rx=D0:baudrate=187500:parity=even:format=ascii -P uart:tx=D1:baudrate=187500:parity=even"
    )]
    [InlineData("hp34970a/menus.sr", "-P uart:rx=D2:baudrate=187500:parity=even -B uart=rx")]
    [InlineData(
        "hp53131a/measuring.sr",
        "-P spi:clk=clk:mosi=mosi:cs=cs:cs_polarity=active-high:cpol=1:cpha=1:wordsize=32 "
            + "--protocol-decoder-samplenum"
    )]
    [InlineData("hp34970a/menus.sr", "-P uart:rx=D2:baudrate=187500:parity=even,midi --protocol-decoder-samplenum")]
    [InlineData("hp34401a/menus.sr", "-P i2c:scl=D2:sda=D0,ds1307 -P counter:data=D1")]
    [InlineData("hp34401a/faults.sr", "-O hex:width=64 -C D0,D2")]
    public void The_output_is_the_same(string capture, string arguments)
    {
        string[] args = ["-i", Repository.TestData(capture), .. arguments.Split(' ')];
        string expected = Run.SigrokCli(args).Output;
        Assert.NotEmpty(expected);
        Assert.Equal(expected, Run.Ok(args).Output);
    }

    [SkippableTheory]
    [MemberData(nameof(OddFiles))]
    public void Show_is_the_same(string file)
    {
        string[] args = ["-i", Corpus.File(file), "--show"];
        Assert.Equal(Run.SigrokCli(args).Output, Run.Ok(args).Output);
    }

    [SkippableFact]
    public void Sigroks_other_input_formats_are_reached()
    {
        Run.Tool("sigrok-cli");
        using var folder = new TempFolder();
        File.WriteAllText(folder["a.txt"], "1/0\n0/0\n0/1\n");

        Run run = Run.Ok("-i", folder["a.txt"], "-I", "csv:header=no:samplerate=1k:column_separator=/", "-O", "binary");

        Assert.Equal([1, 0, 2], run.Bytes);
    }

    [SkippableFact]
    public void A_sigrok_decoder_reaches_the_timeline_and_the_report()
    {
        Run.Tool("sigrok-cli");
        using var folder = new TempFolder();
        string capture = Bus.Of(1_000_000, 900, (false, [100, 200, 300, 400])).Save(folder["pulses.csv"]);
        Assert.Contains("event  4", Run.Ok(capture, "-P", "counter:data=D0").Output);
        Run.Ok("report", capture, "-P", "counter:data=D0", "-o", folder["a.md"]);
        Assert.Contains("| 0.000300 s | 4 |", File.ReadAllText(folder["a.md"]));
    }

    [Theory]
    [InlineData("decode {0} -P i2c:scl=D0:sda=D1,ds1307", "libsigrokdecode4")]
    [InlineData("-i {0} -O wav", "libsigrok4")]
    [InlineData("capture -d demo -o never.sr", "libsigrok4")]
    public void Without_the_libraries_a_feature_names_its_package(string arguments, string package)
    {
        using var nowhere = new TempFolder();
        (string, string) noLibraries = ("LIBSIGROK_DIR", nowhere.Root);
        string capture = Repository.TestData("hp34970a/faults.sr");
        string[] args = [.. arguments.Split(' ').Select(argument => string.Format(argument, capture))];

        Run feature = Run.Process(Run.Program, args, noLibraries);
        feature.Refused(2, package);

        Run list = Run.Process(Run.Program, ["-L"], noLibraries).Succeeded();
        Assert.Contains("  hp34970a", list.Lines);
    }
}
