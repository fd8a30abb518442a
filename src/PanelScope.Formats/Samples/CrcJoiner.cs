namespace PanelScope.Formats;

/// <summary>
/// Gives the CRC-32 of two stretches of data from the CRC of each, so that an idle stretch can reuse the CRC of the
/// idle stretch before it. A CRC is a remainder modulo a polynomial, so appending n bytes multiplies it by x^8n.
/// </summary>
internal sealed class CrcJoiner
{
    // Zip's CRC is reflected: the top bit is the coefficient of x^0.
    private const uint Polynomial = 0xEDB88320;
    private const uint One = 1u << 31;
    private const uint XToThe8 = One >> 8;

    private const int TableLength = 256;

    // A table for each byte of the first CRC, holding the product for each value of that byte.
    private readonly uint[] _products = new uint[sizeof(uint) * TableLength];

    /// <summary>Prepares for second stretches of one length. A join then costs four look-ups.</summary>
    public CrcJoiner(long secondLength)
    {
        uint factor = FactorFor(secondLength);
        for (int byteIndex = 0; byteIndex < sizeof(uint); byteIndex++)
        {
            Span<uint> table = _products.AsSpan(byteIndex * TableLength, TableLength);
            FillTable(table, 8 * byteIndex, factor);
        }
    }

    /// <summary>Joins without tables, for a length that occurs only once.</summary>
    public static uint Join(uint first, uint second, long secondLength) =>
        Multiply(first, FactorFor(secondLength)) ^ second;

    public uint Join(uint first, uint second) =>
        _products[(byte)first]
        ^ _products[TableLength + (byte)(first >> 8)]
        ^ _products[(2 * TableLength) + (byte)(first >> 16)]
        ^ _products[(3 * TableLength) + (first >> 24)]
        ^ second;

    // Multiplication is linear, so only single bits are multiplied. Any other entry is the sum of two earlier ones.
    private static void FillTable(Span<uint> table, int shift, uint factor)
    {
        for (int value = 1; value < table.Length; value++)
        {
            int lowestBit = value & -value;
            if (value == lowestBit)
                table[value] = Multiply((uint)value << shift, factor);
            else
                table[value] = table[value - lowestBit] ^ table[lowestBit];
        }
    }

    /// <summary>Raises x^8 to the power of <paramref name="byteCount"/>, by repeated squaring.</summary>
    private static uint FactorFor(long byteCount)
    {
        uint factor = One;
        uint square = XToThe8;
        for (long exponent = byteCount; exponent != 0; exponent >>= 1)
        {
            if ((exponent & 1) != 0)
                factor = Multiply(factor, square);
            square = Multiply(square, square);
        }

        return factor;
    }

    /// <summary>Multiplies two polynomials, modulo the CRC's own.</summary>
    private static uint Multiply(uint left, uint right)
    {
        uint product = 0;
        while (left != 0)
        {
            uint coefficient = left >> 31;
            product ^= coefficient * right;
            left <<= 1;

            // Multiply the right side by x. If that gives an x^32 term, the polynomial takes it away.
            uint overflow = right & 1;
            right = (right >> 1) ^ (overflow * Polynomial);
        }

        return product;
    }
}
