using System.Numerics;
using System.Runtime.InteropServices;

namespace PanelScope.Reports;

/// <summary>A finished image, in rows from the top.</summary>
internal sealed record Bitmap(int Width, int Height, Rgba[] Pixels)
{
    public ReadOnlySpan<Rgba> Row(int y) => Pixels.AsSpan(y * Width, Width);
}

/// <summary>A pixel, with its bytes in the order that PNG has them.</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly record struct Rgba(byte Red, byte Green, byte Blue, byte Alpha)
{
    public static Rgba OfPremultiplied(Vector4 colour)
    {
        byte alpha = ToByte(colour.W);
        if (alpha == 0)
            return default;

        Vector4 plain = colour / colour.W;
        return new Rgba(ToByte(plain.X), ToByte(plain.Y), ToByte(plain.Z), alpha);
    }

    private static byte ToByte(float share) => (byte)((Math.Clamp(share, 0, 1) * byte.MaxValue) + 0.5f);
}
