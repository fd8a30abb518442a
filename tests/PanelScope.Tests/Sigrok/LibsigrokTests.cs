using System.IO.Hashing;
using System.Reflection;
using System.Runtime.InteropServices;
using Libsigrok;
using PanelScope.Formats;

namespace PanelScope.Tests;

[Collection(nameof(Libsigrok))]
public class LibsigrokTests
{
    public static TheoryData<string> Sessions => Corpus.Files("", "*.sr");

    [SkippableFact]
    public void Structs_and_constants_match_the_C_headers()
    {
        Skip.IfNot(
            File.Exists("/usr/include/libsigrokdecode/libsigrokdecode.h")
                && File.Exists("/usr/include/libsigrok/libsigrok.h"),
            "sigrok's headers are not installed"
        );
        IEnumerable<string> fields =
            from type in typeof(Session).Assembly.GetTypes()
            let mirror = type.GetCustomAttribute<MirrorsAttribute>()
            where mirror is not null
            from pair in type.GetFields().Zip(mirror.Members.Split(' '))
            select $"offsetof({mirror.Type}, {pair.Second}) == {Marshal.OffsetOf(type, pair.First.Name)} && sizeof((({mirror.Type} *)0)->{pair.Second}) == {Marshal.SizeOf(pair.First.FieldType)}";
        string[] facts =
        [
            .. fields,
            $"SR_LIB_VERSION_CURRENT - SR_LIB_VERSION_AGE == {Libraries.KnownAbi}",
            $"SRD_LIB_VERSION_CURRENT - SRD_LIB_VERSION_AGE == {Libraries.KnownAbi}",
            $"SR_DF_LOGIC == {(int)PacketType.Logic} && SR_DF_ANALOG == {(int)PacketType.Analog} && SR_DF_META == {(int)PacketType.Meta}",
            "SR_T_UINT64 == 10000 && SR_T_INT32 == 10009 && SR_KEY_CONFIG == 0 && SR_CHANNEL_LOGIC == 10000 && SR_LOG_ERR == 1",
            "SRD_OUTPUT_ANN == 0 && SRD_OUTPUT_BINARY == 2 && SRD_CONF_SAMPLERATE == 10000",
        ];
        using var folder = new TempFolder();
        File.WriteAllLines(
            folder["layout.c"],
            [
                "#include <stddef.h>",
                "#include <libsigrok/libsigrok.h>",
                "#include <libsigrokdecode/libsigrokdecode.h>",
                .. facts.Select(fact => $"_Static_assert({fact}, \"{fact}\");"),
            ]
        );
        string[] flags = Run.Process(Run.Tool("pkg-config"), ["--cflags", "glib-2.0"])
            .Succeeded()
            .Output.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries);
        Assert.True(facts.Length > 60);
        Run.Process(Run.Tool("cc"), ["-fsyntax-only", .. flags, folder["layout.c"]]).Succeeded();
    }

    [Fact]
    public void An_unknown_ABI_is_refused() =>
        Assert.Contains(
            "ABI 5",
            Assert.Throws<SigrokUnavailableException>(() => Libraries.CheckAbi(Libraries.Sigrok, 5)).Message
        );

    [Fact]
    public void Each_system_has_its_own_file_names() =>
        Assert.Equal(
            ["libsigrok.so.4", "libsigrok.4.dylib", "libsigrok-4.dll"],
            ((OSPlatform[])[OSPlatform.Linux, OSPlatform.OSX, OSPlatform.Windows]).Select(system =>
                Libraries.Candidates(Libraries.Sigrok, system, null).First()
            )
        );

    [SkippableFact]
    public void The_demo_device_is_set_and_read()
    {
        using SigrokContext context = Context();
        Device device = context.Drivers.Single(driver => driver.Name == "demo").Scan()[0];
        using IDisposable open = device.Open();
        device.Set("samplerate", "2000000");
        device.Set("limit_samples", "1000");
        (int logic, int analog) = (0, 0);
        using var session = new Session(context, device);
        session.Run(
            (_, packet) => (logic, analog) = (logic + packet.Logic.Length, analog + packet.ReadAnalog().Values.Length)
        );
        Assert.Equal(
            ("2000000", 1000, 1000 * device.Channels.Count(channel => !channel.IsLogic)),
            (device.Get("samplerate"), logic, analog)
        );
        Assert.Contains("samplerate", Assert.Throws<SigrokException>(() => device.Set("samplerate", "0")).Message);
    }

    [SkippableFact]
    public void The_example_records()
    {
        Context().Dispose();
        var samples = new MemoryStream();
        Examples.Recording.Record(samples);
        Assert.Equal(1000, samples.Length);
    }

    [SkippableFact]
    public void An_exception_in_a_callback_comes_out_of_the_call()
    {
        using SigrokContext context = Context();
        using Session session = Session.Load(context, Repository.TestData("hp34970a/faults.sr"));
        Assert.Throws<TimeoutException>(() => session.Run((_, _) => throw new TimeoutException()));

        using var decoding = new DecodeSession(
            [(DecoderLibrary.Find("counter")!, null)],
            new Dictionary<string, int> { ["data"] = 0 },
            1000
        );
        decoding.Annotated += _ => throw new TimeoutException();
        Assert.Throws<TimeoutException>(() => decoding.Send([0, 1, 0, 1], 1));
    }

    [SkippableTheory]
    [MemberData(nameof(Sessions))]
    public void Libsigrok_reads_the_same_samples(string file)
    {
        using var ours = (SrCapture)CaptureFile.Open(Corpus.File(file));
        using SigrokContext context = Context();
        using Session session = Session.Load(context, Corpus.File(file));
        (XxHash3 theirs, XxHash3 mine, List<float> volts) = (new(), new(), []);
        session.Run(
            (_, packet) =>
            {
                theirs.Append(packet.Logic);
                volts.AddRange(packet.ReadAnalog().Values);
            }
        );

        // Every bit, named or not, goes through our scan and back into samples.
        CaptureChannel[] bits = [.. Enumerable.Range(0, 8 * ours.UnitSize).Select(bit => new CaptureChannel(bit, ""))];
        using var changes = new ChangeCursor(ours, bits);
        var packer = new SamplePacker(bits, changes);
        for (byte[] buffer = packer.NewBuffer(); packer.Fill(buffer) is > 0 and int count; )
            mine.Append(buffer.AsSpan(0, count));
        Assert.Equal(theirs.GetCurrentHashAsUInt64(), mine.GetCurrentHashAsUInt64());
        Assert.True(
            volts.SequenceEqual(
                ours.Channels.Where(channel => channel.IsAnalog)
                    .SelectMany(channel => ours.ReadVolts(channel.Index))
                    .SelectMany(block => block)
            )
        );
    }

    [SkippableFact]
    public void Capture_records_for_a_time_and_decodes_as_it_goes()
    {
        Context().Dispose();
        using var folder = new TempFolder();
        Run live = Run.Ok(
            "capture",
            "--driver",
            "demo",
            "--samplerate",
            "100k",
            "--time",
            "50ms",
            "-C",
            "D1,D3",
            "-P",
            "uart:rx=D3:baudrate=20000",
            "-o",
            folder["a.sr"]
        );
        Assert.Equal(Run.Ok(folder["a.sr"], "-P", "uart:rx=D3:baudrate=20000").Output, live.Output);
        Assert.Contains("Logic sample count: 5000", Run.SigrokCli("-i", folder["a.sr"], "--show").Lines);
    }

    [SkippableFact]
    public void A_recording_gives_a_sigrok_decoder_its_channels_in_order()
    {
        Context().Dispose();
        using var folder = new TempFolder();
        Run live = Run.Process(
            Run.Program,
            ["capture", "--driver", "demo", "--samplerate", "100k", "--time", "5ms", "-P", "i2c", "-o", folder["a.sr"]]
        );
        Assert.Contains("Start", live.Output);
        Assert.Equal(Run.Process(Run.Program, [folder["a.sr"], "-P", "i2c:scl=D0:sda=D1"]).Output, live.Output);
    }

    [SkippableFact]
    public void An_interrupted_capture_leaves_a_whole_file()
    {
        Context().Dispose();
        using var folder = new TempFolder();
        using var process = Run.Start(
            Run.Program,
            ["capture", "-d", "demo", "--samplerate", "10k", "-P", "uart:rx=D3:baudrate=2000", "-o", folder["a.sr"]]
        );
        Assert.NotNull(process.StandardOutput.ReadLine());
        Run.Process(Run.Tool("sh"), ["-c", $"kill -TERM {process.Id}"]);
        process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.Equal(0, process.ExitCode);
        Assert.Contains(
            "Samplerate: 10000",
            Run.Ok("-i", Assert.Single(Directory.GetFiles(folder.Root)), "--show").Lines
        );
    }

    [Fact]
    public void The_live_view_finds_a_panel_and_shows_it_before_the_end()
    {
        MemoryCapture capture = Bus.Synth("hp34401a", "wait 1s; repeat 4; text ONE; text TWO; wait 300ms; end");
        var output = new MemoryStream();
        using var view = new Cli.LiveView(new Cli.Terminal(() => Stream.Null, output, Stream.Null), capture, null);
        foreach (Edge[] block in capture.Edges.ToArray().Chunk(50))
            view.Push(block, block[^1].Sample + 1);
        Assert.Contains("TWO", System.Text.Encoding.UTF8.GetString(output.ToArray()));
        view.Finish(capture.Samples!.Value);
        Assert.Contains("healthy", System.Text.Encoding.UTF8.GetString(output.ToArray()));
    }

    private static SigrokContext Context()
    {
        Run.Tool("sigrok-cli");
        return new SigrokContext();
    }
}
