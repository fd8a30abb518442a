using System.Buffers.Binary;

namespace PanelScope.Decoders;

/// <summary>Turns columns of pixels, each a word with its top row in the lowest bit, into a picture's rows.</summary>
internal static class PixelColumns
{
    private const int Block = 8;

    /// <summary>Turns a column of some height upside down.</summary>
    public static ulong Reverse(ulong column, int height)
    {
        column = ((column >> 1) & 0x5555555555555555) | ((column & 0x5555555555555555) << 1);
        column = ((column >> 2) & 0x3333333333333333) | ((column & 0x3333333333333333) << 2);
        column = ((column >> 4) & 0x0F0F0F0F0F0F0F0F) | ((column & 0x0F0F0F0F0F0F0F0F) << 4);
        return BinaryPrimitives.ReverseEndianness(column) >> (PagedMemory.Rows - height);
    }

    /// <summary>The rows, laid out as <see cref="Picture.LitBits"/> is.</summary>
    public static byte[] ToRows(ReadOnlySpan<ulong> columns, int height)
    {
        int bytesInRow = Picture.BytesInRow(columns.Length);
        var rows = new byte[bytesInRow * height];
        for (int left = 0; left < columns.Length; left += Block)
        {
            ReadOnlySpan<ulong> strip = columns.Slice(left, Math.Min(Block, columns.Length - left));
            for (int top = 0; top < height; top += Block)
            {
                ulong block = Transpose(BlockAt(strip, top));
                for (int row = 0; row < Math.Min(Block, height - top); row++)
                    rows[((top + row) * bytesInRow) + (left / Block)] = (byte)(block >> (row * Block));
            }
        }

        return rows;
    }

    /// <summary>The rows after a quarter turn clockwise, which makes each column a row, bottom first.</summary>
    public static byte[] ToTurnedRows(ReadOnlySpan<ulong> columns, int height)
    {
        int bytesInRow = Picture.BytesInRow(height);
        var rows = new byte[bytesInRow * columns.Length];
        Span<byte> row = stackalloc byte[sizeof(ulong)];
        for (int index = 0; index < columns.Length; index++)
        {
            BinaryPrimitives.WriteUInt64BigEndian(row, columns[index] << (PagedMemory.Rows - height));
            row[..bytesInRow].CopyTo(rows.AsSpan(index * bytesInRow));
        }

        return rows;
    }

    /// <summary>Eight rows of up to eight columns, with the leftmost column in the highest byte.</summary>
    private static ulong BlockAt(ReadOnlySpan<ulong> strip, int top)
    {
        ulong block = 0;
        for (int column = 0; column < strip.Length; column++)
            block |= (ulong)(byte)(strip[column] >> top) << ((Block - 1 - column) * Block);
        return block;
    }

    /// <summary>Moves bit i of byte j to bit j of byte i, by swapping squares of one, two and four bits.</summary>
    private static ulong Transpose(ulong block)
    {
        block = Swap(block, 0x00AA00AA00AA00AA, distance: 7);
        block = Swap(block, 0x0000CCCC0000CCCC, distance: 14);
        return Swap(block, 0x00000000F0F0F0F0, distance: 28);
    }

    private static ulong Swap(ulong bits, ulong mask, int distance)
    {
        ulong differing = (bits ^ (bits >> distance)) & mask;
        return bits ^ differing ^ (differing << distance);
    }
}
