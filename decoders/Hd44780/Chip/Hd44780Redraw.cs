namespace PanelScope.Decoders;

/// <summary>
/// The writes that make one screen. Most drivers pause when they are done. One that never does is done when it comes
/// back to a character that it has just written.
/// </summary>
internal sealed class Hd44780Redraw(long rate)
{
    // Scripts and slow drivers leave up to 5 ms between bytes, and a scheduler may add a tick of 10.
    private const double PauseSeconds = 0.015;

    // Drivers wait 2 to 50 ms for a clear, and the liquid crystal takes longer than that to fade.
    private const double PauseAfterClearSeconds = 0.06;

    // The slowest driver on record would fill 80 cells in half of this.
    private const double LongestSeconds = 1;

    // A silence is the driver's own pace until it is this many times as long.
    private const int StepsInAPause = 4;

    // Longer than an interrupt takes.
    private const double ShortestLullSeconds = 0.001;

    private readonly bool[] _hasCharacter = new bool[Hd44780Protocol.TextCells];
    private bool _isLooping;
    private bool _isJustCleared;
    private int _firstPlaceOfLoop = int.MaxValue;
    private long _nibbleStep;
    private long _byteStep;

    public bool IsOpen { get; private set; }

    public long Start { get; private set; }

    public long End { get; private set; }

    public bool HasWrites { get; private set; }

    /// <summary>Whether it wrote, cleared or moved the text, and did not merely change a cursor or the like.</summary>
    public bool ChangesText { get; private set; }

    /// <summary>Takes in any byte that is written, or a change of the backlight.</summary>
    public void Extend(long start, long end, long nibbleStep)
    {
        _byteStep = IsOpen ? end - End : end - start;
        _nibbleStep = nibbleStep;
        if (!IsOpen)
            Start = start;
        End = end;
        IsOpen = true;
    }

    public void AddWrite(int place, byte code)
    {
        // Blanks that wipe a row are no text, so writing over them finishes nothing.
        _hasCharacter[place] = code != ' ';
        _firstPlaceOfLoop = Math.Min(_firstPlaceOfLoop, place);
        _isJustCleared = false;
        HasWrites = true;
        ChangesText = true;
    }

    public void AddClear()
    {
        _isJustCleared = true;
        ChangesText = true;
    }

    public void AddScroll() => ChangesText = true;

    public bool HasPausedBy(long sample)
    {
        double seconds = _isJustCleared ? PauseAfterClearSeconds : PauseSeconds;
        return IsOpen && sample - End > Math.Max(seconds * rate, StepsInAPause * _nibbleStep);
    }

    public bool IsOverdueAt(long sample) => IsOpen && !_isJustCleared && sample - Start > LongestSeconds * rate;

    /// <summary>Whether it seems whole although the capture ends before a pause could show it.</summary>
    public bool HasLulledBy(long sample) =>
        !_isJustCleared && sample - End > Math.Max(ShortestLullSeconds * rate, StepsInAPause * _byteStep);

    /// <summary>
    /// Whether a write to a place begins the next screen. A capture may begin anywhere in the driver's loop, so from
    /// the second round on, a screen begins at its first place.
    /// </summary>
    public bool IsRestartedBy(int place) =>
        _hasCharacter[place] || (_isLooping && HasWrites && place <= _firstPlaceOfLoop);

    /// <param name="isLooping">Whether the next follows without a pause.</param>
    public void Close(bool isLooping)
    {
        Array.Clear(_hasCharacter);
        _isLooping = isLooping;
        if (!isLooping)
            _firstPlaceOfLoop = int.MaxValue;
        _isJustCleared = false;
        IsOpen = false;
        HasWrites = false;
        ChangesText = false;
    }
}
