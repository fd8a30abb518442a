using static PanelScope.Decoders.Hp34970aProtocol;

namespace PanelScope.Decoders;

/// <summary>Holds the bytes of both lines while their place is not known, and looks for a frame among them.</summary>
internal sealed class Hp34970aResyncBuffer
{
    private const int LongestCommandWithAnswers = 2 * LongestCommand;

    private readonly List<UartFrame> _bytes = [];

    /// <summary>Whether the older half is too far back to belong to a frame that has yet to end.</summary>
    public bool IsFull => _bytes.Count == 2 * LongestCommandWithAnswers;

    /// <summary>Whether the bytes so far could be a frame that has yet to end.</summary>
    public bool MayBeInsideAFrame => _bytes is not [.., { Value: End }];

    public void Add(UartFrame received) => _bytes.Add(received);

    public List<UartFrame> TakeAll() => TakeFrom(0);

    public List<UartFrame> TakeFrom(int start) => Take(start, _bytes.Count - start);

    public List<UartFrame> TakeOlderHalf() => Take(0, _bytes.Count / 2);

    /// <summary>Where a frame starts, if the newest byte proves one.</summary>
    public int? FindFrameStart()
    {
        UartFrame newest = _bytes[^1];
        if (newest.Errors != UartErrors.None)
            return null;
        if (_bytes.Count >= 2 && IsAnsweredCall(_bytes[^2], newest))
            return _bytes.Count - 2;

        bool canEndAFrame = newest.Value is End or Start;
        return canEndAFrame ? FindLongestKnownFrame(newest.Line) : null;
    }

    // Data is answered with 00, so only a real start byte gets its complement.
    private static bool IsAnsweredCall(UartFrame call, UartFrame answer) =>
        IsStartByte(call) && answer.Line != call.Line && answer.Value == AckOfStart(call.Value);

    /// <summary>Goes back through one line's undamaged bytes, for a frame that ends at the newest.</summary>
    private int? FindLongestKnownFrame(UartLine line)
    {
        var tail = new List<byte>();
        int? start = null;
        for (int place = _bytes.Count - 1; place >= 0; place--)
        {
            UartFrame received = _bytes[place];
            if (received.Line != line)
                continue;
            if (received.Errors != UartErrors.None)
                break;

            tail.Insert(0, (byte)received.Value);
            if (tail[0] is Start or PowerOnStart && IsKnownFrame([.. tail]))
                start = place;
        }

        return start;
    }

    // A key is too short to tell from data, and so is left out.
    private static bool IsKnownFrame(byte[] frame) =>
        frame switch
        {
            [PowerOnStart, PowerOnKind, NoKeyHeld, End] => true,
            [PowerOnStart, PowerOnKind, KeyHeld, _, End] => true,
            [Start, (byte)Command.Shutdown, End] => true,
            [Start, var command, var length, .. var data, _] => length == data.Length && Suits((Command)command, data),
            _ => false,
        };

    private static bool Suits(Command command, byte[] data)
    {
        if (command == Command.Text)
            return data.All(code => code == Tab || Bytes.IsPrintable(code));
        return data.Length == RequiredLength(command);
    }

    private List<UartFrame> Take(int start, int count)
    {
        List<UartFrame> taken = _bytes.GetRange(start, count);
        _bytes.RemoveRange(start, count);
        return taken;
    }
}
