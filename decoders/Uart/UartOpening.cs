namespace PanelScope.Decoders;

/// <summary>
/// The first edges of one line. Any early fall may be the first start bit, so it reads on from each and compares.
/// </summary>
/// <param name="format">The layout of a frame.</param>
/// <param name="start">The first sample.</param>
/// <param name="startsHigh">Whether the line is then at its idle level.</param>
/// <param name="edges">The line's changes.</param>
/// <param name="end">Nothing is known from this sample on.</param>
internal sealed class UartOpening(UartFormat format, long start, bool startsHigh, List<long> edges, long end)
{
    // Three equal spacings in a row hardly come from a reading that is out of step.
    private const int FramesToShowRhythm = 4;

    private int FirstFall => startsHigh ? 0 : 1;

    /// <summary>Where the line can first be trusted, or null if the capture did not start inside a frame.</summary>
    public long? FindEndOfCut()
    {
        // A frame that began before the capture has made its last edge by then.
        long latestCutEdge = format.ReadSample(format.FrameBits - 1, start);
        if (edges.Count == 0 || edges[0] > latestCutEdge)
            return null;

        List<Reading> readings = [ReadFrom(FirstFall)];
        for (int fall = FirstFall + 2; fall <= edges.Count && edges[fall - 1] <= latestCutEdge; fall += 2)
            readings.Add(ReadFrom(fall));

        int fewestErrors = readings.Min(reading => reading.Errors);
        List<Reading> best = readings.FindAll(reading => reading.Errors == fewestErrors);
        List<Reading> rhythmic = best.FindAll(HasRhythm);
        bool isFirstAsGood = best[0] == readings[0] && rhythmic.TrueForAll(other => IsTailOf(other, readings[0]));

        // A line that starts idle is believed, unless another reading is both better and free of errors.
        if (startsHigh && (isFirstAsGood || rhythmic.Contains(readings[0]) || fewestErrors > 0))
            return null;

        return FirstAgreement(rhythmic.Count > 0 ? rhythmic : best);
    }

    private static bool IsTailOf(Reading tail, Reading whole) => whole.Starts.Contains(tail.Starts[0]);

    /// <summary>The rise before the first start bit that all readings share.</summary>
    private long FirstAgreement(List<Reading> readings)
    {
        List<int> starts = readings[^1].Starts;
        if (starts.Count == 0)
            return edges[^1];

        int shared = starts.FindIndex(fall => readings.TrueForAll(reading => reading.Starts.Contains(fall)));
        int firstTrusted = shared >= 0 ? starts[shared] : starts[^1];
        return edges[firstTrusted - 1];
    }

    /// <summary>
    /// Whether its first frames follow one another evenly, as a transmitter with a full buffer sends them.
    /// </summary>
    private bool HasRhythm(Reading reading)
    {
        if (reading.Starts.Count < FramesToShowRhythm)
            return false;

        long[] spacings =
        [
            .. Enumerable
                .Range(1, FramesToShowRhythm - 1)
                .Select(frame => edges[reading.Starts[frame]] - edges[reading.Starts[frame - 1]]),
        ];
        return spacings.Max() - spacings.Min() <= format.SamplesBeforeRead;
    }

    private Reading ReadFrom(int firstFall)
    {
        var starts = new List<int>();
        int errors = 0;
        int fall = firstFall;
        while (fall < edges.Count)
        {
            starts.Add(fall);
            long lastRead = format.ReadSample(format.FrameBits - 1, edges[fall]);
            if (lastRead < end && !IsSound(edges[fall]))
                errors++;
            while (fall < edges.Count && edges[fall] <= lastRead)
                fall += 2;
        }

        return new Reading(starts, errors);
    }

    /// <summary>Whether a frame has no fault. A break has none.</summary>
    private bool IsSound(long frameStart)
    {
        bool IsBitHigh(int bit) => IsHighAt(format.ReadSample(bit, frameStart));

        if (CountUpTo(frameStart + format.MinBreakSamples - 1) == CountUpTo(frameStart))
            return true;

        int value = 0;
        for (int bit = UartFormat.FirstDataBit; bit <= format.LastDataBit; bit++)
            value |= (IsBitHigh(bit) ? 1 : 0) << format.PlaceInValue(bit);
        bool isParityRight = !format.HasParityBit || format.IsParityRight(value, IsBitHigh(format.LastDataBit + 1));
        bool hasStopBit = format.FirstStopBit == format.FrameBits || IsBitHigh(format.FirstStopBit);
        return !IsBitHigh(0) && isParityRight && hasStopBit;
    }

    private bool IsHighAt(long sample) => startsHigh == (CountUpTo(sample) % 2 == 0);

    private int CountUpTo(long sample)
    {
        int found = edges.BinarySearch(sample);
        return found >= 0 ? found + 1 : ~found;
    }

    /// <summary>
    /// The edges that one reading takes for start bits, by index, and how many of its frames are faulty.
    /// </summary>
    private sealed record Reading(List<int> Starts, int Errors);
}
