using static PanelScope.Decoders.Hp34970aProtocol;

namespace PanelScope.Decoders;

/// <summary>What one side says from a start byte to its terminator, which is 55, or the 66 that begins a chained command.</summary>
/// <param name="isFromCpu">Whether the line is known to be the CPU's, where 66 X 55 is no key but the start of a long command.</param>
internal sealed class Hp34970aFrame(bool isFromCpu)
{
    private readonly List<UartFrame> _bytes = new(24);

    public enum FrameKind
    {
        Command,
        Key,
        PowerOn,
    }

    public enum Step
    {
        Open,
        Ended,
        Chained,
        Invalid,
    }

    /// <summary>From the start byte on, with a 55 that ends it but without a 66 that does.</summary>
    public IReadOnlyList<UartFrame> Bytes => _bytes;

    public FrameKind Kind { get; private set; }

    public long Start => _bytes[0].Start;

    public long End => _bytes[^1].End;

    public byte this[int place] => (byte)_bytes[place].Value;

    public byte[] Values => [.. _bytes.Select(frame => (byte)frame.Value)];

    public Hp34970aFrame Copy(int count)
    {
        var copy = new Hp34970aFrame(isFromCpu) { Kind = Kind };
        copy._bytes.AddRange(_bytes[..count]);
        return copy;
    }

    /// <summary>Takes the next byte. It is not kept if it is invalid or begins a chained command.</summary>
    public Step Add(UartFrame next)
    {
        Step step =
            _bytes.Count == 0 ? Begin(next.Value)
            : Kind == FrameKind.PowerOn ? ContinuePowerOn(next.Value)
            : Continue(next.Value);
        if (step is Step.Open or Step.Ended)
            _bytes.Add(next);
        return step;
    }

    private Step Begin(int value)
    {
        Kind = value == PowerOnStart ? FrameKind.PowerOn : FrameKind.Command;
        return value is Hp34970aProtocol.Start or PowerOnStart ? Step.Open : Step.Invalid;
    }

    private Step ContinuePowerOn(int value) =>
        _bytes.Count switch
        {
            1 => value == PowerOnKind ? Step.Open : Step.Invalid,
            2 => Step.Open,
            3 when this[2] == KeyHeld => Step.Open,
            _ => value == Hp34970aProtocol.End ? Step.Ended : Step.Invalid,
        };

    private Step Continue(int value)
    {
        bool isEnd = value == Hp34970aProtocol.End;
        if (_bytes.Count == 2 && this[1] == (byte)Command.Shutdown)
            return isEnd ? Step.Ended : Step.Invalid;
        if (_bytes.Count == 2 && isEnd && !isFromCpu)
        {
            Kind = FrameKind.Key;
            return Step.Ended;
        }

        // 66 66 is a key byte if 55 follows. Otherwise the caller got no answer and called again.
        if (_bytes.Count == 2 && this[1] == Hp34970aProtocol.Start)
            return Step.Invalid;
        if (_bytes.Count < 3 || _bytes.Count < 3 + this[2])
            return Step.Open;
        return isEnd ? Step.Ended
            : value == Hp34970aProtocol.Start ? Step.Chained
            : Step.Invalid;
    }
}
