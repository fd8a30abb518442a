using System.Diagnostics;
using System.Text;
using Libsigrok;
using PanelScope.Decoders;
using PanelScope.Reports;
using PanelScope.Sigrok;

namespace PanelScope.Tests;

/// <summary>The capture command, with sigrok's demo driver for an analyzer.</summary>
[Collection(nameof(Libsigrok))]
public sealed class LiveCaptureTests : IDisposable
{
    // This only keeps a recording that ignores its signal from running for ever.
    private static readonly TimeSpan HangTimeout = TimeSpan.FromMinutes(1);

    private readonly TempFolder _folder = new();

    private string Recorded => _folder["a.sr"];

    public void Dispose() => _folder.Dispose();

    [SkippableFact]
    public void Capture_records_for_a_time_and_decodes_as_it_goes()
    {
        const string Stack = "uart:rx=D3:baudrate=20000";
        Run live = Run.Ok(CaptureArguments($"--samplerate 100k --time 50ms -C D1,D3 -P {Stack}"));

        Assert.Equal(Run.Ok(Recorded, "-P", Stack).Output, live.Output);
        Assert.Contains("Logic sample count: 5000", Run.SigrokCli("-i", Recorded, "--show").Lines);
    }

    [SkippableFact]
    public void A_recording_has_the_samples_that_sigrok_cli_records()
    {
        // The demo driver's default pattern is the same in every run.
        const string Channels = "D0,D1,D2,D3,D4,D5,D6,D7";
        string theirs = _folder["theirs.sr"];
        Run.SigrokCli("-d", "demo", "-c", "samplerate=100k", "--samples", "5000", "-C", Channels, "-o", theirs);
        Run.Ok(CaptureArguments($"--samplerate 100k --time 50ms -C {Channels}"));

        byte[] expected = Run.Ok("-i", theirs, "-O", "binary").Bytes;
        Assert.Equal(5000, expected.Length);
        Assert.Equal(expected, Run.Ok("-i", Recorded, "-O", "binary").Bytes);
    }

    [SkippableFact]
    public void A_recording_gives_a_sigrok_decoder_its_channels_in_order()
    {
        Run live = Run.Process(Run.Program, CaptureArguments("--samplerate 100k --time 5ms -P counter"));
        Run replayed = Run.Process(Run.Program, [Recorded, "-P", "counter:data=D0:reset=D1"]);

        Assert.Contains("Word reset", live.Output);

        // A live view cannot wait to sort what sigrok's decoders give out of order.
        Assert.Equal(replayed.Lines.Order(), live.Lines.Order());
    }

    [SkippableTheory]
    [InlineData("INT")]
    [InlineData("TERM")]
    [InlineData("HUP")]
    public async Task An_interrupted_capture_leaves_a_whole_file(string signal)
    {
        string[] arguments = CaptureArguments("--samplerate 10k -P uart:rx=D3:baudrate=2000");
        using var timeout = new CancellationTokenSource(HangTimeout);
        using Process process = Signals.StartInterruptible(arguments);
        try
        {
            // The first line of output shows that the recording is under way.
            Assert.NotNull(await process.StandardOutput.ReadLineAsync(timeout.Token));
            process.Send(signal);
            await process.StandardOutput.ReadToEndAsync(timeout.Token);
            await process.WaitForExitAsync(timeout.Token);
        }
        finally
        {
            process.Kill();
        }

        Assert.Equal(0, process.ExitCode);
        Assert.Equal([Recorded], Directory.GetFiles(_folder.Root));
        Assert.Contains("Samplerate: 10000", Run.Ok("-i", Recorded, "--show").Lines);
    }

    [SkippableTheory]
    [InlineData("no-such-driver", "D0")]
    [InlineData("demo", "no-such-channel")]
    public void A_failed_setup_frees_the_device_and_the_library(string driver, string channel)
    {
        Run.Tool("sigrok-cli");
        using var context = new SigrokContext();
        var recording = new Sigrok.RecordOptions { Driver = driver, Channels = [channel] };

        Assert.ThrowsAny<Exception>(() => LiveCapture.OpenFirstDevice(context, recording, CancellationToken.None));

        // An open device would keep the handle from closing.
        Assert.True(context.Handle.IsClosed);
    }

    [Fact]
    public void The_live_view_finds_a_panel_and_shows_it_before_the_end()
    {
        MemoryCapture capture = Bus.Synth("hp34401a", "wait 1s; repeat 4; text ONE; text TWO; wait 300ms; end");
        var output = new MemoryStream();
        using LiveAnalysis view = capture.WriteLiveTimeline(Catalogue.BuiltIn, output);

        foreach (Edge[] block in capture.Edges.ToArray().Chunk(50))
            view.Push(block, block[^1].Sample + 1);
        Assert.Contains("TWO", Encoding.UTF8.GetString(output.ToArray()));

        Assert.Equal(FindingCode.Healthy, view.Finish(capture.Samples!.Value).Findings[0].Code);
    }

    /// <summary>Skips the test if sigrok is not installed.</summary>
    private string[] CaptureArguments(string options)
    {
        Run.Tool("sigrok-cli");
        return ["capture", "--driver", "demo", .. options.Split(' '), "-o", Recorded];
    }
}
