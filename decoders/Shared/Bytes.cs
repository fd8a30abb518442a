namespace PanelScope.Decoders;

/// <summary>Converts between the bytes on a bus and text.</summary>
internal static class Bytes
{
    /// <summary>Such as "0A 04 FF".</summary>
    public static string Hex(params IEnumerable<byte> bytes) => BitConverter.ToString([.. bytes]).Replace('-', ' ');

    public static bool IsPrintable(int code) => code is >= ' ' and <= '~';

    /// <summary>The code of a script's character on a bus that carries ASCII.</summary>
    public static byte Ascii(char character)
    {
        if (!IsPrintable(character))
            throw NoSuchCharacter(character);
        return (byte)character;
    }

    public static PanelScopeException NoSuchCharacter(char character) =>
        new($"this display has no '{character}'. Use another character, or send its code with send.");
}
