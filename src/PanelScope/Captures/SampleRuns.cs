namespace PanelScope;

internal static class SampleRuns
{
    /// <summary>Fills a run with copies of one packed sample.</summary>
    public static void Fill(Span<byte> run, ReadOnlySpan<byte> sample)
    {
        sample.CopyTo(run);
        for (int done = sample.Length; done < run.Length; done *= 2)
            run[..Math.Min(done, run.Length - done)].CopyTo(run[done..]);
    }
}
