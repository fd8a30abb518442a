namespace PanelScope.Decoders;

/// <summary>
/// Data whose place the capture has not given. Some drivers set the ranges once and then send nothing but frames, so
/// a run that is exactly as long as a frame is taken for one.
/// </summary>
internal sealed class Ssd1306UnplacedRun(DecoderContext context)
{
    private const int FullFrame = Ssd1306Protocol.Columns * PagedMemory.Pages;
    private const int HalfFrame = FullFrame / 2;

    // Between the transfers of one frame, I2C rests for a few bytes and a program for a fraction of a millisecond.
    private const int BytesInPause = 16;
    private const double ShortestPauseSeconds = 0.001;

    private readonly long _shortestPause = context.Samples(ShortestPauseSeconds);
    private readonly List<Ssd1306Data> _bytes = [];
    private bool _isTooLong;
    private bool _beganAfterPause;

    public bool IsEmpty => _bytes.Count == 0;

    public long Start => _bytes[0].Start;

    public long End { get; private set; }

    public IReadOnlyList<Ssd1306Data> Bytes => _bytes;

    /// <summary>Whether it is a frame of 64 or 32 rows. The shorter could also be the end of a cut one.</summary>
    public bool IsFrame =>
        !_isTooLong && (_bytes.Count == FullFrame || (_bytes.Count == HalfFrame && _beganAfterPause));

    public void Add(Ssd1306Data data)
    {
        End = data.End;
        if (_bytes.Count < FullFrame)
            _bytes.Add(data);
        else
            _isTooLong = true;
    }

    public bool HasPaused(long now) =>
        !IsEmpty && now - End > Math.Max(_shortestPause, BytesInPause * (_bytes[0].End - Start));

    public void Clear(bool isAtPause)
    {
        _bytes.Clear();
        _isTooLong = false;
        _beganAfterPause = isAtPause;
    }
}
