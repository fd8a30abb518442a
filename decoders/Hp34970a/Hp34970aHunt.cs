using static PanelScope.Decoders.Hp34970aProtocol;

namespace PanelScope.Decoders;

/// <summary>Looks for the start of a frame among bytes whose place is not known.</summary>
internal static class Hp34970aHunt
{
    /// <summary>The longest command, with its answers.</summary>
    public const int Reach = 2 * (4 + byte.MaxValue);

    /// <summary>Where the frame starts that the last byte proves, or -1.</summary>
    public static int FindStart(List<UartFrame> bytes)
    {
        UartFrame last = bytes[^1];
        if (last.Errors != UartErrors.None)
            return -1;

        // Data is answered with 00, so only a real start byte gets its complement.
        if (
            bytes is [.., { Value: Start or PowerOnStart, Errors: UartErrors.None } call, _]
            && call.Line != last.Line
            && last.Value == (byte)~call.Value
        )
            return bytes.Count - 2;
        if (last.Value is not (End or Start))
            return -1;

        var spoken = new List<byte>();
        int found = -1;
        for (int i = bytes.Count - 1; i >= 0 && (bytes[i].Line != last.Line || bytes[i].Errors == UartErrors.None); i--)
        {
            if (bytes[i].Line != last.Line)
                continue;
            spoken.Insert(0, (byte)bytes[i].Value);
            if (spoken[0] is Start or PowerOnStart && IsKnownFrame([.. spoken]))
                found = i;
        }

        return found;
    }

    private static bool IsKnownFrame(byte[] frame) =>
        frame switch
        {
            [PowerOnStart, PowerOnKind, 0, End]
            or [PowerOnStart, PowerOnKind, KeyHeld, _, End]
            or [Start, (byte)Command.Shutdown, End] => true,
            [Start, (byte)Command.Text, var length, .. var text, _] => length == text.Length
                && text.All(code => code == Tab || Bytes.IsPrintable(code)),
            [Start, var command, var length, .. var data, _] => length == data.Length
                && length == Length((Command)command),
            _ => false,
        };
}
