using StbImageSharp;

namespace PanelScope.Tests;

/// <summary>A PNG or one frame of a GIF, as the stb_image decoder reads it.</summary>
internal sealed record ReadImage(int Width, int Height, byte[] Bytes, int Milliseconds = 0)
{
    private const int Channels = 4;

    public static ReadImage OfPng(byte[] png)
    {
        var image = ImageResult.FromMemory(png, ColorComponents.RedGreenBlueAlpha);
        return new ReadImage(image.Width, image.Height, image.Data);
    }

    public static List<ReadImage> OfGif(byte[] gif) =>
        [
            .. ImageResult
                .AnimatedGifFramesFromStream(new MemoryStream(gif), ColorComponents.RedGreenBlueAlpha)
                .Select(frame => new ReadImage(frame.Width, frame.Height, [.. frame.Data], frame.DelayInMs)),
        ];

    public int Green(int x, int y) => Bytes[Start(x, y) + 1];

    public int Alpha(int x, int y) => Bytes[Start(x, y) + 3];

    /// <summary>Such as "#86ffe9".</summary>
    public string Colour(int x, int y) => "#" + Convert.ToHexStringLower(Bytes, Start(x, y), 3);

    /// <summary>The area that is painted, in pixels.</summary>
    public double Area() => Bytes.Chunk(Channels).Sum(pixel => pixel[3] / 255.0);

    /// <summary>The largest difference in a channel, among the pixels that are solid in the other image.</summary>
    public int DifferenceFrom(ReadImage other)
    {
        Assert.Equal((other.Width, other.Height), (Width, Height));
        int largest = 0;
        for (int index = 0; index < Bytes.Length; index++)
        {
            bool isSolid = other.Bytes[index | 3] == byte.MaxValue;
            if (isSolid)
                largest = Math.Max(largest, Math.Abs(Bytes[index] - other.Bytes[index]));
        }

        return largest;
    }

    private int Start(int x, int y) => ((y * Width) + x) * Channels;
}
