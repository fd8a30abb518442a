using static PanelScope.Decoders.Hp34401aProtocol;

namespace PanelScope.Decoders;

internal enum Hp34401aFrame
{
    Unfinished,
    Invalid,
    Text,
    Annunciators,
    Control,
    Key,
}

/// <summary>The grammar of the 34401A's frames. It goes by SI, so that SI alone decodes; SO only settles doubts.</summary>
internal static class Hp34401aFrames
{
    public const int MaxLength = 64;

    /// <summary>What some bytes are, if they begin a frame and no shorter part of them is a whole one.</summary>
    public static Hp34401aFrame Classify(ReadOnlySpan<AlignedByte> bytes) =>
        bytes switch
        {
            { Length: < 3 } => Hp34401aFrame.Unfinished,
            [{ Si: 0 }, { Si: FirstHeader or LaterHeader }, .. var text] => text switch
            {
                [.., { Si: 0 }, { Si: 0 }] => Hp34401aFrame.Text,
                [.., { Si: 0 }, _] or { Length: > MaxLength - 2 } => Hp34401aFrame.Invalid,
                _ => Hp34401aFrame.Unfinished,
            },
            [{ Si: FirstHeader or LaterHeader }, { Si: 0 }, .. var flags] => flags switch
            {
                [_, _, var last] => last.Si == 0 ? Hp34401aFrame.Annunciators : Hp34401aFrame.Invalid,
                _ => Hp34401aFrame.Unfinished,
            },
            [{ Si: 0 }, _, _, var last] => last.Si == KeyEnd ? Hp34401aFrame.Key : Hp34401aFrame.Invalid,
            [{ Si: 0 } first, var second, var third]
                when second.Si == 0
                    || third.Si != 0
                    || !IsControl(0, second.Si)
                    || (first.So == SoKeyStart && FindKey(second.So, third.So) is not null) => Hp34401aFrame.Unfinished,
            [var first, var second, { Si: 0 }] when IsControl(first.Si, second.Si) => Hp34401aFrame.Control,
            _ => Hp34401aFrame.Invalid,
        };

    public static bool HasHeader(ReadOnlySpan<AlignedByte> bytes) =>
        bytes
            is [{ Si: 0 }, { Si: FirstHeader or LaterHeader }, ..]
                or [{ Si: FirstHeader or LaterHeader }, { Si: 0 }, ..];

    /// <summary>Among bytes whose place is not known, where the frame starts that the last byte proves; or -1.</summary>
    public static int FindStart(ReadOnlySpan<AlignedByte> bytes)
    {
        if (bytes is [.., { Si: FirstHeader or LaterHeader }, { Si: 0 }, _, _, { Si: 0 }])
            return bytes.Length - 5;
        if (bytes is [.., { Si: 0 }, { Si: 0 }, { Si: 0 }, { Si: KeyEnd }])
            return bytes.Length - 4;
        if (bytes is [.., { Si: not 0 }, { Si: 0 }, { Si: 0 }])
        {
            int start = bytes.Length - 3;
            while (start > 0 && bytes[start].Si != 0)
                start--;
            if (start < bytes.Length - 4 && Classify(bytes[start..]) == Hp34401aFrame.Text)
                return start;
        }

        // The panel's BB ends a frame, unless it is a key's code.
        return
            bytes is [.., { Si: 0, So: SoDone }] and not ([.., { So: SoKeyStart }, _] or [.., { So: SoKeyStart }, _, _])
            ? bytes.Length
            : -1;
    }
}
