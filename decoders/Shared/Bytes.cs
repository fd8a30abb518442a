namespace PanelScope.Decoders;

internal static class Bytes
{
    /// <summary>Such as "0A 04 FF".</summary>
    public static string Hex(params IEnumerable<byte> bytes) => BitConverter.ToString([.. bytes]).Replace('-', ' ');

    public static bool IsPrintable(int code) => code is >= 0x20 and < 0x7F;

    /// <summary>A script's character for a bus that carries ASCII.</summary>
    public static byte Ascii(char character) =>
        IsPrintable(character) ? (byte)character : throw NoSuchCharacter(character);

    public static PanelScopeException NoSuchCharacter(char character) =>
        new($"this display has no '{character}'. Use another character, or send its code with send.");
}
