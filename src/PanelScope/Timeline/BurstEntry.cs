namespace PanelScope;

/// <summary>A run of words on one line of a plain bus.</summary>
public sealed record BurstEntry : TimelineEntry
{
    internal BurstEntry(string line, IReadOnlyList<byte[]> words)
    {
        Line = line;
        Words = words;
    }

    /// <summary>The decoder's channel, such as "rx".</summary>
    public string Line { get; }

    /// <summary>The bytes of each word, the highest first.</summary>
    public IReadOnlyList<byte[]> Words { get; }

    /// <summary>The words in hex, with blanks between them.</summary>
    public string Hex => string.Join(' ', Words.Select(word => Convert.ToHexString(word)));

    /// <summary>Printable ASCII as itself, and a period for everything else.</summary>
    public string Text => string.Concat(Words.Select(CharacterOf));

    /// <inheritdoc/>
    public bool Equals(BurstEntry? other) => base.Equals(other) && Line == other.Line && Hex == other.Hex;

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(base.GetHashCode(), Line, Hex);

    private static char CharacterOf(byte[] word)
    {
        ReadOnlySpan<byte> significant = word.AsSpan().TrimStart((byte)0);
        bool isPrintable = significant is [>= (byte)' ' and <= (byte)'~'];
        return isPrintable ? (char)significant[0] : '.';
    }
}
