namespace PanelScope;

/// <summary>A run of words on one line of a plain bus.</summary>
/// <param name="Line">The decoder's channel, such as "rx".</param>
/// <param name="Words">Each big-endian.</param>
internal sealed record BurstEntry(string Line, List<byte[]> Words) : TimelineEntry
{
    public string Hex => string.Join(' ', Words.Select(word => Convert.ToHexString(word)));

    /// <summary>Printable ASCII as itself, and a period for everything else.</summary>
    public string Text => string.Concat(Words.Select(CharacterOf));

    private static char CharacterOf(byte[] word)
    {
        ReadOnlySpan<byte> significant = word.AsSpan().TrimStart((byte)0);
        bool isPrintable = significant is [>= (byte)' ' and <= (byte)'~'];
        return isPrintable ? (char)significant[0] : '.';
    }
}
