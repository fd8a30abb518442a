using System.Numerics;

namespace PanelScope;

/// <summary>The pixels of a display, counted from the top left. Pictures are equal when they look the same.</summary>
public sealed class Picture : IEquatable<Picture>
{
    private const int LeftmostBit = 0x80;

    // The parameters of the 32-bit FNV-1a hash.
    private const uint FnvOffsetBasis = 2166136261;
    private const uint FnvPrime = 16777619;

    private readonly byte[] _lit;
    private readonly byte[] _unknown;

    /// <summary>It keeps the arrays, which are laid out as <see cref="LitBits"/> is, so they must not change.</summary>
    public Picture(int width, int height, byte[] lit, byte[] unknown)
    {
        int size = BytesInRow(width) * height;
        ArgumentOutOfRangeException.ThrowIfNotEqual(lit.Length, size, nameof(lit));
        ArgumentOutOfRangeException.ThrowIfNotEqual(unknown.Length, size, nameof(unknown));

        Width = width;
        Height = height;
        _lit = lit;
        _unknown = unknown;
    }

    /// <summary>The pixels in a row.</summary>
    public int Width { get; }

    /// <summary>The number of rows.</summary>
    public int Height { get; }

    /// <summary>
    /// The rows from the top, each padded with zeros to whole bytes, with the leftmost pixel in the highest bit.
    /// </summary>
    public ReadOnlySpan<byte> LitBits => _lit;

    /// <summary>The same for the pixels that are not known. None of them is lit.</summary>
    internal ReadOnlySpan<byte> UnknownBits => _unknown;

    internal int LitCount => CountBits(_lit);

    internal int UnknownCount => CountBits(_unknown);

    /// <summary>Tells pictures apart in a row or a diff. It is the same in every run and on every system.</summary>
    internal uint Checksum => Hash(Hash(FnvOffsetBasis, _lit), _unknown);

    /// <summary>Whether a pixel is on: bright on an OLED, and dark on an LCD.</summary>
    public bool IsLit(int x, int y) => IsSet(_lit, x, y);

    /// <summary>False for a pixel whose memory the capture never wrote. It may be on or off.</summary>
    public bool IsKnown(int x, int y) => !IsSet(_unknown, x, y);

    /// <inheritdoc/>
    public bool Equals(Picture? other) =>
        other is not null
        && Width == other.Width
        && Height == other.Height
        && LitBits.SequenceEqual(other.LitBits)
        && UnknownBits.SequenceEqual(other.UnknownBits);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Picture);

    /// <inheritdoc/>
    public override int GetHashCode() => (int)Checksum;

    /// <summary>Such as "128x64 pixels, 412 lit, #1A2B3C4D".</summary>
    public override string ToString()
    {
        string unknown = UnknownCount == 0 ? "" : FormattableString.Invariant($", {UnknownCount} unknown");
        return FormattableString.Invariant($"{Width}x{Height} pixels, {LitCount} lit{unknown}, #{Checksum:X8}");
    }

    /// <summary>The bytes that a row takes in <see cref="LitBits"/>.</summary>
    public static int BytesInRow(int width) => (width + 7) / 8;

    /// <summary>Makes a picture a pixel at a time. Null stands for a pixel that is not known.</summary>
    public static Picture Of(int width, int height, Func<int, int, bool?> isLit)
    {
        int bytesInRow = BytesInRow(width);
        var lit = new byte[bytesInRow * height];
        var unknown = new byte[bytesInRow * height];
        for (int y = 0; y < height; y++)
        {
            for (int x = 0; x < width; x++)
            {
                bool? pixel = isLit(x, y);
                if (pixel == false)
                    continue;
                byte[] bits = pixel is null ? unknown : lit;
                bits[(y * bytesInRow) + (x / 8)] |= MaskOf(x);
            }
        }

        return new Picture(width, height, lit, unknown);
    }

    private static byte MaskOf(int x) => (byte)(LeftmostBit >> (x % 8));

    private static int CountBits(byte[] bits)
    {
        int count = 0;
        foreach (byte each in bits)
            count += BitOperations.PopCount(each);
        return count;
    }

    private static uint Hash(uint hash, byte[] bytes)
    {
        foreach (byte each in bytes)
            hash = (hash ^ each) * FnvPrime;
        return hash;
    }

    private bool IsSet(byte[] bits, int x, int y)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)x, (uint)Width, nameof(x));
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)y, (uint)Height, nameof(y));
        return (bits[(y * BytesInRow(Width)) + (x / 8)] & MaskOf(x)) != 0;
    }
}
