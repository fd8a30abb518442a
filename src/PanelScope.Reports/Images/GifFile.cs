namespace PanelScope.Reports;

/// <summary>
/// An animation in GIF89a that repeats for ever. Each frame is compressed as it comes, and only what differs from the
/// one before is stored.
/// </summary>
internal sealed class GifFile(int width, int height)
{
    private const byte Extension = 0x21;
    private const byte GraphicControl = 0xF9;
    private const byte Application = 0xFF;
    private const byte ImageDescriptor = 0x2C;
    private const byte Trailer = 0x3B;
    private const byte EndOfBlocks = 0;
    private const int LargestBlock = 255;

    // The packed fields of the screen descriptor, the graphic control and the image descriptor.
    private const byte GlobalTableOf256Colours = 0xF7;
    private const byte KeepFrameAndUseTransparency = 0x05;
    private const byte NoLocalTable = 0;

    private const byte BackgroundIndex = 0;
    private const byte SquarePixels = 0;
    private const byte LoopCount = 1;
    private const int ForEver = 0;

    // The header and screen descriptor, the colour table, the loop extension and the trailer.
    private const int BytesBesideFrames = 13 + (3 * GifPalette.Size) + 19 + 1;

    private readonly GifPalette _palette = new();
    private readonly GifLzw _lzw = new();
    private readonly List<byte> _frames = [];
    private byte[] _shown = [.. Enumerable.Repeat(GifPalette.Transparent, width * height)];
    private byte[] _next = new byte[width * height];

    /// <summary>The bytes that the file would have if it ended now.</summary>
    public int Length => BytesBesideFrames + _frames.Count;

    /// <summary>Adds a frame of the file's size. It must not be clear where an earlier frame was not.</summary>
    public void Add(Bitmap frame, int centiseconds)
    {
        FindIndices(frame.Pixels);
        PixelBox changed = FindChange();

        byte[] control = [KeepFrameAndUseTransparency, .. Word(centiseconds), GifPalette.Transparent];
        _frames.AddRange([Extension, GraphicControl, .. Blocks(control)]);
        _frames.AddRange([ImageDescriptor, .. Word(changed.Left), .. Word(changed.Top)]);
        _frames.AddRange([.. Word(changed.Width), .. Word(changed.Height), NoLocalTable]);
        _frames.AddRange([GifLzw.BitsInIndex, .. Blocks(Compress(changed))]);
        (_shown, _next) = (_next, _shown);
    }

    public byte[] Finish()
    {
        byte[] screen = [.. Word(width), .. Word(height), GlobalTableOf256Colours, BackgroundIndex, SquarePixels];
        ReadOnlySpan<byte> name = "NETSCAPE2.0"u8;
        byte[] loop = [Extension, Application, (byte)name.Length, .. name, .. Blocks([LoopCount, .. Word(ForEver)])];
        return [.. "GIF89a"u8, .. screen, .. _palette.Table(), .. loop, .. _frames, Trailer];
    }

    private static byte[] Word(int value) => [(byte)value, (byte)(value >> 8)];

    /// <summary>Data is cut into blocks that each begin with their length.</summary>
    private static List<byte> Blocks(byte[] data)
    {
        var blocks = new List<byte>();
        foreach (byte[] block in data.Chunk(LargestBlock))
            blocks.AddRange([(byte)block.Length, .. block]);
        blocks.Add(EndOfBlocks);
        return blocks;
    }

    private void FindIndices(Rgba[] pixels)
    {
        Rgba colour = default;
        byte index = GifPalette.Transparent;
        for (int place = 0; place < pixels.Length; place++)
        {
            // Most pixels are like their neighbour.
            if (pixels[place] != colour)
            {
                colour = pixels[place];
                index = _palette.IndexOf(colour);
            }

            _next[place] = index;
        }
    }

    /// <summary>A frame needs at least one pixel, also when nothing changed.</summary>
    private PixelBox FindChange()
    {
        PixelBox changed = default;
        for (int y = 0; y < height; y++)
        {
            ReadOnlySpan<byte> shown = _shown.AsSpan(y * width, width);
            ReadOnlySpan<byte> next = _next.AsSpan(y * width, width);
            int left = shown.CommonPrefixLength(next);
            if (left == width)
                continue;

            int right = width;
            while (shown[right - 1] == next[right - 1])
                right--;
            changed = changed.Union(new PixelBox(left, y, right, y + 1));
        }

        return changed.IsEmpty ? new PixelBox(0, 0, 1, 1) : changed;
    }

    private byte[] Compress(PixelBox box)
    {
        var indices = new byte[box.Width * box.Height];
        for (int y = 0; y < box.Height; y++)
        {
            int start = ((box.Top + y) * width) + box.Left;
            for (int x = 0; x < box.Width; x++)
            {
                byte next = _next[start + x];
                indices[(y * box.Width) + x] = next == _shown[start + x] ? GifPalette.Transparent : next;
            }
        }

        return _lzw.Compress(indices);
    }
}
