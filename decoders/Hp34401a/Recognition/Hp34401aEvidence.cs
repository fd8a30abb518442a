namespace PanelScope.Decoders;

/// <summary>How far the frames of a trial bear out that the bus is a 34401A's.</summary>
internal sealed class Hp34401aEvidence
{
    // A point stands for about three bytes that the protocol fixes and that another bus would hardly send. A text has
    // four fixed bytes, and each legible character makes it less likely still.
    private const int PointsOfLongText = 4;
    private const int PointsOfShortText = 2;
    private const int PointsOfFixedFrame = 1;
    private const int PointsOfAck = 1;

    // A reading has at least five characters besides its blanks and marks.
    private const int LongTextLength = 5;
    private const int ShortTextLength = 2;

    // One frame can lie by chance in a flash memory's data, but it is then a small part of the traffic. So the fewer
    // the points, the more of the clocks must lie in whole frames.
    private const int PointsToBeCertain = PointsOfLongText;
    private const double ShareToBeCertain = 0.5;
    private const double ShareToBePossible = 0.5;

    private static readonly (int Points, double Share)[] WaysToBeLikely =
    [
        (PointsOfShortText, 0.8),
        (PointsOfLongText, 0.25),
        (3 * PointsOfLongText, 0.1),
    ];

    private readonly int _points;
    private readonly bool _hasTextOrAck;

    /// <param name="trial">What the decoder made of the lines.</param>
    /// <param name="clock">The clock that it used.</param>
    /// <param name="end">The sample up to which it ran.</param>
    public Hp34401aEvidence(Trial trial, Signal clock, long end)
    {
        Exchange[] frames = [.. trial.Whole.Where(MakesSense)];
        int clocksInFrames = frames.Sum(frame => clock.CountRises(frame.Start, frame.End - 1));
        int clocks = clock.CountRises(clock.Trace.Start, end);
        Explained = Math.Min(1, (double)clocksInFrames / Math.Max(1, clocks));
        TellingFrames = frames.Count(frame => PointsOf(frame) > 0);

        // Another bus may repeat whatever it sends, so a frame that comes again is no new evidence.
        _points = frames.GroupBy(frame => (frame.Kind, frame.Detail)).Sum(alike => alike.Max(PointsOf));
        _hasTextOrAck = frames.Any(frame => frame.Kind == ExchangeKind.Text || frame.IsAnswered == true);
    }

    /// <summary>The share of the clocks that lie in whole frames.</summary>
    public double Explained { get; }

    public int TellingFrames { get; }

    /// <summary>Null if the frames are not even worth a mention.</summary>
    public Strength? Strength
    {
        get
        {
            if (_points >= PointsToBeCertain && Explained >= ShareToBeCertain && _hasTextOrAck)
                return Authoring.Strength.Certain;
            if (WaysToBeLikely.Any(way => _points >= way.Points && Explained >= way.Share))
                return Authoring.Strength.Likely;
            return _points > 0 && Explained >= ShareToBePossible ? Authoring.Strength.Possible : null;
        }
    }

    // Any line that is mostly low gives unknown commands, and one that is slow gives texts of unknown characters.
    private static bool MakesSense(Exchange frame)
    {
        if (frame.IsAnswered == true)
            return true;
        return frame.Written is { } screen ? IsLegible(screen) : frame.Kind != ExchangeKind.Unknown;
    }

    // One character in a text may be a code that no source lists.
    private static bool IsLegible(Screen screen)
    {
        int unknownCells = screen.Cells.Count(cell => cell.Character == Cell.Unknown);
        return unknownCells == 0 || (unknownCells == 1 && CountLegible(screen) >= LongTextLength);
    }

    private static int CountLegible(Screen screen) =>
        screen.Cells.Count(cell => cell.Character is not (Cell.Unknown or ' '));

    private static int PointsOf(Exchange frame)
    {
        int ofAck = frame.IsAnswered == true ? PointsOfAck : 0;
        return ofAck + PointsOfCpuBytes(frame);
    }

    // A control frame has none: 20 00 00 also erases a flash memory's sector, and 80 00 00 is a converter's zero.
    private static int PointsOfCpuBytes(Exchange frame)
    {
        if (frame.Written is not { } screen)
            return frame.Kind is ExchangeKind.Indicators or ExchangeKind.Key ? PointsOfFixedFrame : 0;
        return CountLegible(screen) switch
        {
            >= LongTextLength => PointsOfLongText,
            >= ShortTextLength => PointsOfShortText,
            _ => PointsOfFixedFrame,
        };
    }
}
