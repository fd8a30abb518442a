namespace PanelScope.Decoders;

/// <summary>
/// The writes since the last picture, and the rules for where they end. No bus marks that. A driver with a frame
/// buffer sweeps over a block and writes each byte once, but may stop between pages to draw the next. One without a
/// buffer writes here and there, often the same byte again, and then rests.
/// </summary>
internal sealed class Redraw(DecoderContext context, int columns)
{
    // The recorded oven stops for 7 ms while it draws, and a rest of 20 ms is a frame of video, which an eye can see.
    private const double RestSeconds = 0.02;

    // A small processor needs tens of milliseconds to draw a page, and a sweep that stops for longer is seen so.
    private const double LongestStallSeconds = 0.25;

    // Drawing that never rests is shown this often.
    private const double LongestDrawingSeconds = 0.25;

    // A large character has up to this many bytes in a page. Fewer make no sweep.
    private const int MinSweepBytes = 32;

    // A frame has four pages or more. A driver that sweeps from the bottom goes up one at a time.
    private const int MinPagesOfFlyback = 3;

    private readonly long _rest = context.Samples(RestSeconds);
    private readonly long _longestStall = context.Samples(LongestStallSeconds);
    private readonly long _longestDrawing = context.Samples(LongestDrawingSeconds);
    private readonly byte[] _writtenPages = new byte[columns];
    private bool _hasRewritten;
    private int _lastPage;
    private int _lastColumn;
    private PixelArea _changed;
    private PixelArea _changedBefore;
    private long _longestGap;
    private long _longestGapOfLastSweep;

    public long Bytes { get; private set; }

    public long Start { get; private set; }

    public long End { get; private set; }

    /// <summary>The smallest area that holds its writes.</summary>
    public PixelArea Area { get; private set; }

    public bool IsOpen => Bytes > 0;

    /// <summary>Whether it has written every byte of its area, and each only once.</summary>
    public bool IsBlock => !_hasRewritten && Bytes == Area.Bytes;

    /// <summary>Whether it has changed only the pages that the last change did, and has gone past them.</summary>
    public bool HasPassedUsualChanges =>
        IsSweep
        && !_changed.IsEmpty
        && !_changedBefore.IsEmpty
        && _changed.FirstPage >= _changedBefore.FirstPage
        && _changed.LastPage <= _changedBefore.LastPage
        && Area.Left <= _changedBefore.Left
        && Area.Right >= _changedBefore.Right
        && _lastPage > _changedBefore.LastPage;

    private bool IsSweep => !_hasRewritten && Bytes >= MinSweepBytes;

    public void Add(long start, long end, int page, int column, bool isChange)
    {
        if (IsOpen)
            _longestGap = Math.Max(_longestGap, start - End);
        else
            Start = start;
        End = end;
        Bytes++;
        _hasRewritten |= HasWritten(page, column);
        _writtenPages[column] |= (byte)(1 << page);
        _lastPage = page;
        _lastColumn = column;
        if (!Area.Holds(page, column))
            Area = Area.Union(PixelArea.OfByte(page, column));
        if (isChange)
            _changed = _changed.Union(PixelArea.OfByte(page, column));
    }

    public void Close()
    {
        _longestGapOfLastSweep = IsSweep ? _longestGap : 0;
        Array.Clear(_writtenPages, Area.Left, Area.Width);
        if (!_changed.IsEmpty)
            _changedBefore = _changed;
        _changed = default;
        Bytes = 0;
        Area = default;
        _hasRewritten = false;
        _longestGap = 0;
    }

    public bool HasRested(long now) => now - End > _rest;

    /// <summary>Whether it began so soon after a sample that it may have been under way then.</summary>
    public bool FollowsAtOnce(long sample) => Start - sample <= _rest;

    /// <summary>Whether so much time has passed that no write could belong to it.</summary>
    public bool IsOver(long now) => now - End > (IsSweep ? _longestStall : _rest);

    /// <summary>Whether a write begins the next redraw, given the area that all earlier writes span.</summary>
    public bool EndsBefore(long start, int page, int column, PixelArea written)
    {
        if (HasRested(start))
            return IsOver(start) || !IsContinuedBy(page, column);
        if (IsFlyback(page, column, written))
            return true;
        if (IsSweep)
            return HasWritten(page, column) && IsBlock && !IsAtLastByte(page, column);

        bool goesBack = page < _lastPage || (page == _lastPage && column < _lastColumn);
        bool isOneByte = Area.Bytes == 1;
        return (goesBack || isOneByte) && start - Start > _longestDrawing;
    }

    /// <summary>Whether the capture ends while it still seems to be under way.</summary>
    public bool IsCutAt(long end)
    {
        // Twice the longest gap so far leaves room for a driver's jitter.
        long usualGap = 2 * Math.Max(_longestGap, _longestGapOfLastSweep);
        return !IsOver(end) && end - End <= usualGap;
    }

    private bool HasWritten(int page, int column) => (_writtenPages[column] & (1 << page)) != 0;

    private bool IsAtLastByte(int page, int column) => page == _lastPage && column == _lastColumn;

    /// <summary>Whether a write is the next of a sweep: further along, or at the start of the next page.</summary>
    private bool IsContinuedBy(int page, int column)
    {
        if (HasWritten(page, column))
            return false;
        bool isNextInPage = page == _lastPage && column == _lastColumn + 1;
        bool isNextInColumn = page == _lastPage + 1 && column == _lastColumn;
        bool beginsNextPage = Math.Abs(page - _lastPage) == 1 && column <= Area.Left;
        bool beginsNextStrip = page == Area.FirstPage && column == Area.Right;
        return isNextInPage || isNextInColumn || beginsNextPage || beginsNextStrip;
    }

    /// <summary>
    /// Whether the writes jump from the bottom right to the top left. This finds the step of frames that follow one
    /// another with no rest, wherever the capture starts.
    /// </summary>
    private bool IsFlyback(int page, int column, PixelArea written)
    {
        bool wasAtBottomRight = _lastPage == written.LastPage && _lastColumn == written.Right - 1;
        bool isAtTopLeft = page <= written.FirstPage && column <= written.Left;
        return wasAtBottomRight && isAtTopLeft && _lastPage - page >= MinPagesOfFlyback && column < _lastColumn;
    }
}
