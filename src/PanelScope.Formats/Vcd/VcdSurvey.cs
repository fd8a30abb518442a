using System.Numerics;

namespace PanelScope.Formats;

/// <summary>What one pass over the body of a VCD file shows: its grid, its end, and perhaps its changes.</summary>
internal sealed class VcdSurvey
{
    private readonly GridFinder _finder;
    private readonly long? _statedRate;
    private long? _start;
    private long? _firstChange;

    // Only a plain body is followed with these. Any other has its Flips.
    private readonly LastByteHold _hold;
    private readonly LastByteHold.LineHistory[] _histories = new LastByteHold.LineHistory[Capture.MaxChannelsInUse];
    private long? _firstValueTime;
    private ulong _levels;

    private VcdSurvey(VcdHeader header, long? statedRate)
    {
        _finder = new GridFinder(header.TicksPerSecond);
        _hold = new LastByteHold(header.TicksPerSecond);
        _statedRate = statedRate;
    }

    /// <summary>Null unless the body is plain.</summary>
    public ParsedText? Parsed { get; private set; }

    /// <summary>Null if the body is plain.</summary>
    public VcdFlips? Flips { get; private init; }

    /// <inheritdoc cref="VcdChanges.Cut"/>
    public VcdCut? Cut { get; private set; }

    public bool HasUnknownLevels { get; private set; }

    /// <summary>The last time that has a value, in ticks.</summary>
    public long LastChange { get; private set; }

    /// <summary>The last time of all, in ticks.</summary>
    public long End { get; private set; }

    /// <inheritdoc cref="LastByteHold.Until"/>
    public long HoldUntil => Flips?.HoldUntil ?? _hold.Until;

    /// <summary>Null unless the body is plain.</summary>
    public static VcdSurvey? OfPlainBody(TextFile file, VcdHeader header, long? statedRate)
    {
        if (VcdPiece.FactoryFor(file, header) is not { } newPiece)
            return null;

        var survey = new VcdSurvey(header, statedRate);
        survey.Parsed = ParsedText.TryParse(file, newPiece, piece =>
        {
            survey.AddPiece(piece);
            return true;
        });
        return survey.Parsed is null || survey._firstValueTime is null ? null : survey;
    }

    /// <summary>Reads on from the end of the header, word by word, and says what is wrong.</summary>
    public static VcdSurvey OfAnyBody(string name, VcdTokens tokens, VcdHeader header, long? statedRate)
    {
        var flips = new VcdFlips(header);
        var survey = new VcdSurvey(header, statedRate) { Flips = flips };
        var changes = new VcdChanges(tokens, header, bits: [], flips);
        bool hasSteps = changes.MoveNext();
        survey.StartAt(changes.Time);
        while (changes.MoveNext())
        {
            if (changes.HasValues)
                survey.AddChange(changes.Time);
        }

        if (changes.Cut is { } cut && !flips.HasAnyValue)
            throw new CaptureException(name, $"{cut}, and no whole value comes before. Copy or export it again.");
        if (!hasSteps)
            throw new CaptureException(name, "it declares signals but holds no values. Export it again.");

        survey.Cut = changes.Cut;
        survey.End = changes.Time;
        survey.HasUnknownLevels = changes.HasUnknownLevels;
        return survey;
    }

    public TimeGrid FindGrid() => _finder.Find(_start ?? 0, _firstChange, _statedRate);

    private void StartAt(long ticks)
    {
        _start = ticks;
        LastChange = ticks;
    }

    private void AddChange(long ticks)
    {
        _firstChange ??= ticks;
        LastChange = ticks;
        if (_statedRate is null)
            _finder.Add(ticks);
    }

    private void AddPiece(VcdPiece piece)
    {
        // Values before the first time belong to time 0.
        long? firstTime = piece.StartsWithoutTime ? 0 : piece.FirstTicks;
        if (_start is null && firstTime is { } start)
            StartAt(start);
        End = piece.LastTicks ?? End;
        HasUnknownLevels |= piece.HasUnknownLevels;

        foreach ((long ticks, ulong levels) in piece.Changes.Span)
        {
            if (ticks > LastChange)
                AddChange(ticks);

            // The first values only say where the lines start.
            _firstValueTime ??= ticks;
            ulong flipped = ticks == _firstValueTime ? 0 : levels ^ _levels;
            _levels = levels;

            // Each turn clears the lowest bit that is set.
            for (; flipped != 0; flipped &= flipped - 1)
            {
                int line = BitOperations.TrailingZeroCount(flipped);
                _hold.Add(ref _histories[line], ticks, isHigh: ((levels >> line) & 1) != 0);
            }
        }
    }
}
