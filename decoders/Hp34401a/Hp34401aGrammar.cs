using static PanelScope.Decoders.Hp34401aProtocol;

namespace PanelScope.Decoders;

/// <summary>What the bytes since the start of a frame amount to.</summary>
internal enum Hp34401aFrameKind
{
    Unfinished,
    Invalid,

    /// <summary>The start of a frame that did not go on.</summary>
    Truncated,
    Text,
    Annunciators,
    Control,
    Key,
}

/// <summary>What the first of some bytes amount to, and how many they are.</summary>
internal readonly record struct Hp34401aFrame(Hp34401aFrameKind Kind, int Length)
{
    public bool IsWhole =>
        Kind is not (Hp34401aFrameKind.Unfinished or Hp34401aFrameKind.Invalid or Hp34401aFrameKind.Truncated);
}

/// <summary>Tells the 34401A's frames apart. It goes by SI, so that SI alone decodes; SO only settles doubts.</summary>
internal static class Hp34401aGrammar
{
    /// <summary>A text that runs on past this is damage. Twelve cells, each with a mark, take less than half.</summary>
    public const int MaxFrameLength = 64;

    public const int HeaderLength = 2;
    public const int TextEndLength = 2;
    public const int ControlLength = 3;

    private const int KeyLength = 4;
    private const int AnnunciatorsLength = 5;

    /// <summary>Reads the frame that some bytes begin with, by their values alone.</summary>
    public static Hp34401aFrame Read(ReadOnlySpan<AlignedByte> bytes)
    {
        if (bytes.Length < ControlLength)
            return Unfinished(bytes);
        if (BeginsWithKeyFrame(bytes))
            return new(Hp34401aFrameKind.Key, KeyLength);
        if (HasTextHeader(bytes))
            return ReadText(bytes);
        if (HasAnnunciatorsHeader(bytes))
            return ReadAnnunciators(bytes);
        return ReadControl(bytes);
    }

    /// <summary>What some bytes that could have gone on are, once it is known that they did not.</summary>
    public static Hp34401aFrameKind ClassifyEnded(ReadOnlySpan<AlignedByte> bytes)
    {
        if (bytes.Length == KeyLength && HasKeyShape(bytes))
            return Hp34401aFrameKind.Key;
        if (bytes is not [_, _, { Si: 0 }])
            return Hp34401aFrameKind.Truncated;

        // Three zeros are how a key frame usually starts.
        bool startsAnotherFrame = HasHeader(bytes) || bytes is [{ Si: 0 }, { Si: 0 }, _];
        bool isCommand = !startsAnotherFrame && IsControl(bytes[0].Si, bytes[1].Si);
        return isCommand || EndsWithPanelsAck(bytes) ? Hp34401aFrameKind.Control : Hp34401aFrameKind.Truncated;
    }

    /// <summary>Whether SO gave what is due in a whole frame.</summary>
    public static bool IsAcknowledged(Hp34401aFrameKind kind, ReadOnlySpan<AlignedByte> frame) =>
        kind == Hp34401aFrameKind.Key ? frame[0].So == SoKeyStart : frame[^1].So == SoDone;

    public static bool HasHeader(ReadOnlySpan<AlignedByte> bytes) =>
        HasTextHeader(bytes) || HasAnnunciatorsHeader(bytes);

    public static bool HasPauseInside(ReadOnlySpan<AlignedByte> bytes)
    {
        for (int place = 1; place < bytes.Length; place++)
        {
            if (bytes[place].FollowsPause)
                return true;
        }

        return false;
    }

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
        if (bytes is [.., { Si: 0, So: SoKeyStart }, _, _, { Si: KeyEnd }])
            return bytes.Length - KeyLength;
        if (FindTextStart(bytes) is int textStart)
            return textStart;
        return EndsWithPanelsAck(bytes) ? bytes.Length : null;
    }

    private static Hp34401aFrame Unfinished(ReadOnlySpan<AlignedByte> bytes) =>
        new(Hp34401aFrameKind.Unfinished, bytes.Length);

    private static bool HasTextHeader(ReadOnlySpan<AlignedByte> bytes) =>
        bytes is [{ Si: 0 }, { Si: FirstHeader or LaterHeader }, ..];

    private static bool HasAnnunciatorsHeader(ReadOnlySpan<AlignedByte> bytes) =>
        bytes is [{ Si: FirstHeader or LaterHeader }, { Si: 0 }, ..];

    private static bool HasKeyShape(ReadOnlySpan<AlignedByte> bytes) => bytes is [{ Si: 0 }, _, _, { Si: KeyEnd }, ..];

    // A key frame's two free bytes may be anything, so it can begin just like a text whose second character is f.
    private static bool BeginsWithKeyFrame(ReadOnlySpan<AlignedByte> bytes)
    {
        if (!HasKeyShape(bytes))
            return false;

        bool mayBeText = HasTextHeader(bytes) && bytes[2].Si != 0;
        return !mayBeText || (bytes[0].So == SoKeyStart && FindKey(bytes[1].So, bytes[2].So) is not null);
    }

    private static Hp34401aFrame ReadText(ReadOnlySpan<AlignedByte> bytes)
    {
        for (int last = HeaderLength + 1; last < bytes.Length; last++)
        {
            if (bytes[last - 1].Si == 0)
                return new(bytes[last].Si == 0 ? Hp34401aFrameKind.Text : Hp34401aFrameKind.Invalid, last + 1);
            if (last == MaxFrameLength)
                return new(Hp34401aFrameKind.Invalid, last + 1);
        }

        return Unfinished(bytes);
    }

    private static Hp34401aFrame ReadAnnunciators(ReadOnlySpan<AlignedByte> bytes)
    {
        if (bytes.Length < AnnunciatorsLength)
            return Unfinished(bytes);

        bool endsInZero = bytes[AnnunciatorsLength - 1].Si == 0;
        return new(endsInZero ? Hp34401aFrameKind.Annunciators : Hp34401aFrameKind.Invalid, AnnunciatorsLength);
    }

    /// <summary>Three bytes without a header are a control frame, or a key frame that lacks its last byte.</summary>
    private static Hp34401aFrame ReadControl(ReadOnlySpan<AlignedByte> bytes)
    {
        ReadOnlySpan<AlignedByte> three = bytes[..ControlLength];
        bool isControl = ClassifyEnded(three) == Hp34401aFrameKind.Control;
        if (three[0].Si != 0)
            return new(isControl ? Hp34401aFrameKind.Control : Hp34401aFrameKind.Invalid, ControlLength);
        if (isControl && !MayBeKeyFrame(three))
            return new(Hp34401aFrameKind.Control, ControlLength);
        return bytes.Length == ControlLength ? Unfinished(bytes) : new(Hp34401aFrameKind.Invalid, KeyLength);
    }

    /// <summary>Whether a control frame that begins with 00 must wait to see if a key frame's 66 follows.</summary>
    private static bool MayBeKeyFrame(ReadOnlySpan<AlignedByte> control)
    {
        if (control[1].Si == 0 || control[0].So == SoKeyStart)
            return true;
        return control[2].So != SoDone && !IsKnownControl(control[0].Si, control[1].Si);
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
        return hasCharacters && Read(frame).Kind == Hp34401aFrameKind.Text ? start : null;
    }

    // The panel's BB ends a frame, unless it is one of the two bytes of a key's code.
    private static bool EndsWithPanelsAck(ReadOnlySpan<AlignedByte> bytes)
    {
        bool isKeyCode = bytes is [.., { So: SoKeyStart }, _] or [.., { So: SoKeyStart }, _, _];
        return bytes is [.., { Si: 0, So: SoDone }] && !isKeyCode;
    }
}
