using static PanelScope.Decoders.Hp34401aProtocol;

namespace PanelScope.Decoders;

/// <summary>What the bytes since the start of a frame amount to.</summary>
internal enum Hp34401aFrameKind
{
    Unfinished,
    Invalid,
    Text,
    Annunciators,
    Control,
    Key,
}

/// <summary>Tells the 34401A's frames apart. It goes by SI, so that SI alone decodes; SO only settles doubts.</summary>
internal static class Hp34401aGrammar
{
    /// <summary>A text that runs on past this is damage. Twelve cells, each with a mark, take less than half.</summary>
    public const int MaxFrameLength = 64;

    public const int HeaderLength = 2;
    public const int TextEndLength = 2;

    private const int ControlLength = 3;
    private const int KeyLength = 4;
    private const int AnnunciatorsLength = 5;

    /// <summary>What some bytes are, given that they begin a frame and no shorter part is a whole one.</summary>
    public static Hp34401aFrameKind Classify(ReadOnlySpan<AlignedByte> bytes)
    {
        if (bytes.Length < ControlLength)
            return Hp34401aFrameKind.Unfinished;
        if (HasTextHeader(bytes))
            return ClassifyText(bytes);
        if (HasAnnunciatorsHeader(bytes))
            return ClassifyAnnunciators(bytes);
        if (bytes.Length == ControlLength)
            return ClassifyThreeBytes(bytes);
        return IsKeyFrame(bytes) ? Hp34401aFrameKind.Key : Hp34401aFrameKind.Invalid;
    }

    public static bool HasHeader(ReadOnlySpan<AlignedByte> bytes) =>
        HasTextHeader(bytes) || HasAnnunciatorsHeader(bytes);

    /// <summary>
    /// Among bytes whose place is not known, where a frame starts, if the last byte proves one. That is just past the
    /// last byte if it only proves that a frame has ended.
    /// </summary>
    public static int? FindFrameStart(ReadOnlySpan<AlignedByte> bytes)
    {
        if (bytes is [.., { Si: FirstHeader or LaterHeader }, { Si: 0 }, _, _, { Si: 0 }])
            return bytes.Length - AnnunciatorsLength;
        if (bytes is [.., { Si: 0 }, { Si: 0 }, { Si: 0 }, { Si: KeyEnd }])
            return bytes.Length - KeyLength;
        if (FindTextStart(bytes) is int textStart)
            return textStart;
        return EndsWithPanelsAck(bytes) ? bytes.Length : null;
    }

    private static bool HasTextHeader(ReadOnlySpan<AlignedByte> bytes) =>
        bytes is [{ Si: 0 }, { Si: FirstHeader or LaterHeader }, ..];

    private static bool HasAnnunciatorsHeader(ReadOnlySpan<AlignedByte> bytes) =>
        bytes is [{ Si: FirstHeader or LaterHeader }, { Si: 0 }, ..];

    private static bool IsKeyFrame(ReadOnlySpan<AlignedByte> bytes) => bytes is [{ Si: 0 }, _, _, { Si: KeyEnd }];

    private static Hp34401aFrameKind ClassifyText(ReadOnlySpan<AlignedByte> bytes) =>
        bytes[HeaderLength..] switch
        {
            [.., { Si: 0 }, { Si: 0 }] => Hp34401aFrameKind.Text,
            [.., { Si: 0 }, _] => Hp34401aFrameKind.Invalid,
            _ when bytes.Length > MaxFrameLength => Hp34401aFrameKind.Invalid,
            _ => Hp34401aFrameKind.Unfinished,
        };

    private static Hp34401aFrameKind ClassifyAnnunciators(ReadOnlySpan<AlignedByte> bytes)
    {
        if (bytes.Length != AnnunciatorsLength)
            return Hp34401aFrameKind.Unfinished;
        return bytes[^1].Si == 0 ? Hp34401aFrameKind.Annunciators : Hp34401aFrameKind.Invalid;
    }

    /// <summary>Three bytes without a header are a control frame, or a key frame that lacks its last byte.</summary>
    private static Hp34401aFrameKind ClassifyThreeBytes(ReadOnlySpan<AlignedByte> bytes)
    {
        bool fitsControl = bytes[2].Si == 0 && IsControl(bytes[0].Si, bytes[1].Si);
        bool fitsKey = bytes[0].Si == 0;
        if (fitsKey && (!fitsControl || SuggestsAKey(bytes)))
            return Hp34401aFrameKind.Unfinished;
        return fitsControl ? Hp34401aFrameKind.Control : Hp34401aFrameKind.Invalid;
    }

    // In practice the CPU sends zeros while it reads a key. If it does not, only SO can tell.
    private static bool SuggestsAKey(ReadOnlySpan<AlignedByte> bytes)
    {
        if (bytes[1].Si == 0)
            return true;
        return bytes[0].So == SoKeyStart && FindKey(bytes[1].So, bytes[2].So) is not null;
    }

    private static int? FindTextStart(ReadOnlySpan<AlignedByte> bytes)
    {
        if (bytes is not [.., { Si: not 0 }, { Si: 0 }, { Si: 0 }])
            return null;

        // A text holds no zero, so the nearest zero before its end begins its header.
        int start = bytes.Length - TextEndLength - 1;
        while (start > 0 && bytes[start].Si != 0)
            start--;

        ReadOnlySpan<AlignedByte> frame = bytes[start..];
        bool hasCharacters = frame.Length > HeaderLength + TextEndLength;
        return hasCharacters && Classify(frame) == Hp34401aFrameKind.Text ? start : null;
    }

    // The panel's BB ends a frame, unless it is one of the two bytes of a key's code.
    private static bool EndsWithPanelsAck(ReadOnlySpan<AlignedByte> bytes)
    {
        bool isKeyCode = bytes is [.., { So: SoKeyStart }, _] or [.., { So: SoKeyStart }, _, _];
        return bytes is [.., { Si: 0, So: SoDone }] && !isKeyCode;
    }
}
