namespace PanelScope.Formats;

/// <summary>The formats that we know of and cannot read. Each answer says how to get a capture.</summary>
internal static class UnreadableFormats
{
    /// <summary>Every signature lies within this many bytes. A tar's is the furthest in.</summary>
    public const int SignatureBytes = 512;

    private const int TarSignatureOffset = 257;
    private const int Logic1SignatureBytes = 32;

    // An FST that is packed whole has a block type and two lengths of eight bytes before its gzip stream.
    private const byte PackedFstBlockType = 0xFE;
    private const int PackedFstGzipOffset = 17;

    private const string Logic1 =
        "it is a Saleae Logic 1 session (.logicdata), whose format is not published. "
        + "In Logic, choose Options, Export Data, and save it as CSV or VCD.";

    private const string Kingst =
        "it is a Kingst session (.kvdat), whose format is not published. "
        + "In KingstVIS, choose Export Data, and save it as CSV.";

    private const string Fst =
        "it is a GTKWave dump (.fst), which cannot be read. "
        + "Turn it into VCD with GTKWave's fst2vcd, as in: fst2vcd dump.fst -o dump.vcd";

    /// <summary>The type of an FST's header block, and its length, which is always 329.</summary>
    private static ReadOnlySpan<byte> FstSignature => [0, 0, 0, 0, 0, 0, 0, 0x01, 0x49];

    /// <summary>Why a file that starts with these bytes cannot be read, or null if they say nothing.</summary>
    public static string? BySignature(ReadOnlySpan<byte> head)
    {
        if (ArchiveKind(head) is { } kind)
            return $"it is a compressed archive ({kind}). Unpack it, and name the capture inside.";
        if (HasAt(head, TarSignatureOffset, "ustar\0"u8) || HasAt(head, TarSignatureOffset, "ustar  \0"u8))
            return "it is a tar archive. Unpack it, and name the capture inside.";
        if (head.StartsWith(FstSignature) || IsPackedFst(head))
            return Fst;

        ReadOnlySpan<byte> start = head[..Math.Min(head.Length, Logic1SignatureBytes)];
        return start.IndexOf("Data save"u8) >= 0 ? Logic1 : null;
    }

    /// <summary>The same for a file whose content was not understood, so that only its name can tell.</summary>
    public static string? ByName(string name) =>
        Path.GetExtension(name).ToUpperInvariant() switch
        {
            ".LOGICDATA" => Logic1,
            ".KVDAT" => Kingst,
            ".FST" => Fst,
            _ => null,
        };

    private static string? ArchiveKind(ReadOnlySpan<byte> head) =>
        head switch
        {
            [(byte)'7', (byte)'z', 0xBC, ..] => "7z",
            [0xFD, (byte)'7', (byte)'z', ..] => "xz",
            [0x28, 0xB5, 0x2F, 0xFD, ..] => "Zstandard",
            [(byte)'B', (byte)'Z', (byte)'h', _, (byte)'1', (byte)'A', (byte)'Y', ..] => "bzip2",
            [(byte)'R', (byte)'a', (byte)'r', (byte)'!', 0x1A, ..] => "RAR",
            _ => null,
        };

    private static bool IsPackedFst(ReadOnlySpan<byte> head) =>
        head.StartsWith(PackedFstBlockType) && HasAt(head, PackedFstGzipOffset, GzipMembers.Signature);

    private static bool HasAt(ReadOnlySpan<byte> head, int offset, ReadOnlySpan<byte> signature) =>
        head.Length > offset && head[offset..].StartsWith(signature);
}
