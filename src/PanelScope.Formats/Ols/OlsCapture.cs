using System.Numerics;

namespace PanelScope.Formats;

/// <summary>The text of the OpenBench Logic Sniffer's client. A channel's number is its bit in a row.</summary>
internal sealed class OlsCapture : FileCapture
{
    private const int BitsInRow = 64;

    // After a last change, a serial byte needs at most 12 bits to end. A clocked bus needs no more than a moment.
    private const int BitsToHold = 12;
    private const int MillisecondsPerSecond = 1000;

    private readonly TextFile _file;
    private readonly OlsSurvey _survey;
    private readonly long _samples;

    public OlsCapture(TextFile file, OpenOptions options)
        : base(file.File)
    {
        _file = file;
        _survey = new OlsSurvey(file);
        if (_survey.RowCount == 0)
            throw Problem($"{_survey.Flaw ?? "it has no rows"}. Save the capture again.");

        SampleRate = options.SampleRate ?? _survey.Header.Rate;
        Channels = [.. BitNumbers(ChooseChannelBits()).Select(UnnamedChannel)];
        _samples = FindLength();
        if (_samples >= Limits.Samples)
            throw Problem("it has too many samples to count. Save the capture again.");
    }

    public override IReadOnlyList<CaptureChannel> Channels { get; }

    public override long? SampleRate { get; }

    public override long? Samples => _samples;

    internal override string Format => "ols";

    internal override EdgeReader Read(IReadOnlyList<int> channels, long from = 0) =>
        new EdgeEnumerator(Edges([.. channels]));

    private static IEnumerable<int> BitNumbers(ulong bits) =>
        Enumerable.Range(0, BitsInRow).Where(bit => ((bits >> bit) & 1) != 0);

    private static ulong Select(ulong row, int[] bits)
    {
        ulong levels = 0;
        for (int i = 0; i < bits.Length; i++)
            levels |= ((row >> bits[i]) & 1) << i;
        return levels;
    }

    /// <summary>
    /// The channels are the lowest enabled bits, as many as the header counts. Any other enabled bit that changes is
    /// one too, because sigrok counts only the channels in use but leaves each at its own bit.
    /// </summary>
    private ulong ChooseChannelBits()
    {
        ulong enabled = _survey.Header.EnabledBits;
        ulong disabledButActive = _survey.ActiveBits & ~enabled;
        if (disabledButActive != 0)
        {
            string numbers = string.Join(", ", BitNumbers(disabledButActive));
            Note($"channels that change are left out, because its EnabledChannels line lacks them: {numbers}.");
        }

        ulong bits = _survey.ActiveBits & enabled;
        long count = _survey.Header.ChannelCount ?? (BitOperations.Log2(bits) + 1);
        foreach (int bit in BitNumbers(enabled).Take(int.CreateSaturating(count)))
            bits |= 1UL << bit;
        return bits;
    }

    private long FindLength()
    {
        long throughLastRow = _survey.LastRow.Sample + 1;
        if (_survey.Flaw is not null)
            return throughLastRow;
        if (_survey.Header.AbsoluteLength is { } stated)
            return Math.Max(stated, throughLastRow);
        if (!_survey.EndsInChange || _survey.ListsEverySample)
            return throughLastRow;

        long bitSamples = Math.Min(_survey.ShortestGap, Limits.Samples / (2 * BitsToHold));
        long millisecond = (SampleRate ?? 0) / MillisecondsPerSecond;
        long held = Math.Max(BitsToHold * bitSamples, millisecond);
        Note($"it states no length, so its last levels are held for {held} samples. An AbsoluteLength line sets one.");
        return _survey.LastRow.Sample + held;
    }

    private IEnumerable<Edge> Edges(int[] bits)
    {
        using var rows = new OlsRows(_file);

        // The first row gives the starting levels, whatever its sample.
        if (rows.MoveNext())
            yield return new Edge(0, Select(rows.Current.Levels, bits));
        while (rows.MoveNext())
            yield return new Edge(rows.Current.Sample, Select(rows.Current.Levels, bits));
        yield return new Edge(_samples, Select(rows.Current.Levels, bits));

        if (_survey.Flaw is { } flaw)
        {
            throw new DamagedCaptureException(
                Name,
                $"damaged: {flaw}. Only what came before was read; copy or save the file again for the rest."
            );
        }
    }
}
