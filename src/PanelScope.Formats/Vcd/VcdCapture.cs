namespace PanelScope.Formats;

/// <summary>A value change dump. Opening reads it through once, to check it and to find its grid and length.</summary>
internal sealed class VcdCapture : FileCapture
{
    private readonly TextFile _file;
    private readonly VcdHeader _header;
    private readonly VcdSurvey _survey;
    private readonly TimeGrid _grid;
    private readonly long _samples;

    public VcdCapture(TextFile file, OpenOptions options)
        : base(file.File)
    {
        _file = file;
        using var tokens = new VcdTokens(file);
        _header = new VcdHeader(tokens);
        long? statedRate = options.SampleRate ?? _header.Rate;
        _survey = VcdSurvey.OfPlainBody(file, _header, statedRate)
            ?? VcdSurvey.OfAnyBody(Name, tokens, _header, statedRate);
        _grid = _survey.FindGrid();
        NoteGrid(_grid);
        _samples = CountSamples(_survey.LastChange, _survey.End);
        if (_samples >= Limits.Samples)
            throw Problem($"at that rate it has too many samples to count. Give a lower {Term.SampleRate}.");

        if (_header.Timescale is null)
            Note("it has no $timescale, so 1 ns is assumed.");
        if (_survey.HasUnknownLevels)
            Note("its x and z values are read as low.");
        if (_header.Skipped.Count > 0)
            Note($"variables that hold no bits are left out: {string.Join(", ", _header.Skipped)}.");
    }

    public override IReadOnlyList<CaptureChannel> Channels => _header.Channels;

    public override long? SampleRate => _grid.Rate;

    public override long? Samples => _samples;

    internal override bool HasFittedGrid => _grid.IsFound;

    internal override string Format => "vcd";

    /// <summary>Whether the text is plain, and so was parsed in pieces.</summary>
    internal bool IsPlain => _survey.Parsed is not null;

    internal override EdgeReader Read(IReadOnlyList<int> channels, long from = 0)
    {
        if (_survey.Parsed is not { } parsed)
            return new EdgeEnumerator(Edges(channels));
        int[] lines = [.. channels.Select(channel => VcdPiece.LineOf(_header.Bits[channel], _header))];
        return new ParsedTextReader(parsed, lines, _grid, _samples);
    }

    private long CountSamples(long lastChange, long end)
    {
        // The last change needs a sample to show in. A later time without values marks the end.
        long samples = Math.Max(_grid.SampleOf(lastChange) + 1, _grid.SampleOf(end));
        bool stopsAtChange = end == lastChange && _survey.Cut is null;
        long heldSamples = _grid.SampleOf(_survey.HoldUntil);
        if (!stopsAtChange || heldSamples <= samples)
            return samples;

        string hold = Units.Time((double)(_survey.HoldUntil - end) / _header.TicksPerSecond);
        Note($"it stops at its last change, so its levels are held for {hold} more to let a last byte end.");
        return heldSamples;
    }

    private IEnumerable<Edge> Edges(IReadOnlyList<int> channels)
    {
        VcdBit[] bits = [.. channels.Select(channel => _header.Bits[channel])];
        ulong levels = 0;
        if (_survey.Flips is { AreKept: true } flips)
        {
            yield return new Edge(0, levels);
            foreach ((long ticks, ulong levelsAfterFlip) in flips.Replay(bits))
            {
                levels = levelsAfterFlip;
                yield return new Edge(_grid.SampleOf(ticks), levels);
            }
        }
        else
        {
            using var tokens = new VcdTokens(_file);
            tokens.SkipTo(_header.Length);
            var changes = new VcdChanges(tokens, _header, bits);
            while (changes.MoveNext())
                yield return new Edge(_grid.SampleOf(changes.Time), changes.Levels);
            levels = changes.Levels;
        }

        yield return new Edge(_samples, levels);
        if (_survey.Cut is { } cut)
            throw Damage(cut);
    }

    private DamagedCaptureException Damage(VcdCut cut) =>
        new(Name, $"damaged at {cut}. Only what came before was read; copy or export the file again for the rest.");
}
