using System.Runtime.ExceptionServices;

namespace PanelScope;

/// <summary>
/// Makes a reader of a source that is easiest to write as a sequence. The sequence may repeat levels, and may give
/// several edges for one sample, of which the last counts. Its last edge marks the end: the levels there are not used.
/// </summary>
internal sealed class EdgeEnumerator(IEnumerable<Edge> source) : EdgeReader
{
    private const int BlockSize = 4096;

    private readonly IEnumerator<Edge> _source = source.GetEnumerator();
    private readonly Edge[] _block = new Edge[BlockSize];
    private ExceptionDispatchInfo? _damage;
    private int _count;

    // An edge waits here until a later sample shows that it was the last one for its own.
    private Edge? _held;
    private ulong? _givenLevels;
    private bool _isOver;

    public override bool Read(out ReadOnlySpan<Edge> edges)
    {
        edges = [];
        if (_isOver)
        {
            _damage?.Throw();
            return false;
        }

        _count = 0;
        try
        {
            FillBlock();
        }
        catch (DamagedCaptureException damage)
        {
            _damage = ExceptionDispatchInfo.Capture(damage);
            _isOver = true;
        }

        edges = _block.AsSpan(0, _count);
        return true;
    }

    public override void Dispose() => _source.Dispose();

    private void FillBlock()
    {
        for (int taken = 0; taken < BlockSize; taken++)
        {
            _isOver = !_source.MoveNext();
            if (_isOver)
                return;

            Edge next = _source.Current;
            if (_held is { } held && next.Sample > held.Sample && held.Levels != _givenLevels)
            {
                _block[_count] = held;
                _count++;
                _givenLevels = held.Levels;
            }

            _held = next;
            Position = next.Sample;
        }
    }
}
