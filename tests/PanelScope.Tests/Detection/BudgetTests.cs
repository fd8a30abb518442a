using PanelScope.Decoders;

namespace PanelScope.Tests;

public sealed class BudgetTests : IDisposable
{
    private const int Rate = 4_000_000;
    private const int BusLines = 28;
    private const int CycleSamples = 16;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_parallel_bus_is_kept_from_the_serial_recognisers_and_a_panel_beside_it_is_found()
    {
        MemoryCapture capture = BesideACpuBus("text FIRST; text SECOND");

        Detection detection = Detector.Detect(capture, Catalogue.BuiltIn.Decoders);

        Assert.Equal("hp34970a:rx=D0:tx=D1", detection.Candidates[0].Stack.ToString());
        Assert.InRange(detection.Survey.WithoutParallelBus.Active.Count, 2, 3);
    }

    [Fact]
    public void The_serial_bus_of_a_system_with_one_clock_is_kept()
    {
        MemoryCapture spi = Bus.Synth("hp53131a", "text 1; text 2");
        long samples = spi.Samples!.Value;
        var random = new Random(1);
        long[] ticks =
        [
            .. Enumerable.Range(1, (int)(samples / CycleSamples)).Select(tick => (long)tick * CycleSamples),
        ];
        IEnumerable<(bool, IEnumerable<long>)> others = Enumerable
            .Range(0, 12)
            .Select(_ => (false, (IEnumerable<long>)[.. ticks.Where(_ => random.Next(40) == 0)]));
        MemoryCapture capture = Bus.Of(spi.SampleRate!.Value, samples, [.. spi.Lines(), (false, ticks), .. others]);

        Survey survey = Detector.Detect(capture, []).Survey;

        Assert.Equal(survey.Active.Count, survey.WithoutParallelBus.Active.Count);
    }

    [Fact]
    public void A_search_that_the_budget_cuts_short_says_so_and_a_list_of_channels_mends_it()
    {
        string path = BesideACpuBus("wait 100ms").Save(_folder["bus.sr"]);

        Assert.Matches("detection stopped at .* -C, or the decoder with -P", Run.Ok(path).Error);
        Assert.DoesNotContain("detection stopped", Run.Ok(path, "-C", "D0-D3").Error);
    }

    [Fact]
    public void Only_the_listed_channels_are_searched()
    {
        MemoryCapture panel = Bus.Synth("hp34970a", "text FIRST; text SECOND");
        string path = Bus.Of(Rate, panel.Samples!.Value, [.. panel.Lines(), .. panel.Lines()]).Save(_folder["two.sr"]);

        Assert.Contains("-P hp34970a:rx=D2:tx=D3", Run.Ok(path, "-C", "D2,D3").Error);
        Run.Cli(path, "-C", "D9").Refused(2, "D9");
    }

    /// <summary>A 34970A on the first two channels, and on the rest lines that change in step.</summary>
    private static MemoryCapture BesideACpuBus(string script)
    {
        MemoryCapture panel = Bus.Synth("hp34970a", $"rate {Rate}; {script}");
        long samples = panel.Samples!.Value;
        var random = new Random(1);
        long[] cycles =
        [
            .. Enumerable.Range(1, (int)(samples / CycleSamples)).Select(cycle => (long)cycle * CycleSamples),
        ];
        IEnumerable<(bool, IEnumerable<long>)> bus = Enumerable
            .Range(0, BusLines)
            .Select(_ => (false, (IEnumerable<long>)[.. cycles.Where(_ => random.Next(2) == 0)]));
        return Bus.Of(Rate, samples, [.. panel.Lines(), .. bus]);
    }
}
