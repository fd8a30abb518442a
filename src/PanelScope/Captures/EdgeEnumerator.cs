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
    private Edge? _held;
    private ulong? _levels;
    private bool _isOver;

    public override bool Read(out ReadOnlySpan<Edge> edges)
    {
        edges = [];
        if (_isOver)
        {
            _damage?.Throw();
            return false;
        }

        int count = 0;
        try
        {
            for (int taken = 0; taken < BlockSize && !(_isOver = !_source.MoveNext()); taken++)
            {
                Edge next = _source.Current;
                if (_held is { } held && next.Sample > held.Sample && held.Levels != _levels)
                    (_block[count++], _levels) = (held, held.Levels);
                (_held, Position) = (next, next.Sample);
            }
        }
        catch (DamagedCaptureException damage)
        {
            (_damage, _isOver) = (ExceptionDispatchInfo.Capture(damage), true);
        }

        edges = _block.AsSpan(0, count);
        return true;
    }

    public override void Dispose() => _source.Dispose();
}
