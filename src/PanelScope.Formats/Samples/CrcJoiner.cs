namespace PanelScope.Formats;

/// <summary>
/// Gives the CRC-32 of two stretches of data from the CRC of each. A CRC is a remainder modulo a polynomial, so
/// appending n bytes multiplies the first by x^8n. That lets an idle stretch reuse the CRC of the idle stretch before it.
/// </summary>
internal sealed class CrcJoiner
{
    // Zip's CRC is reflected: the top bit is the coefficient of x^0.
    private const uint Polynomial = 0xEDB88320;
    private const uint One = 1u << 31;

    private readonly uint[] _products = new uint[4 * 256];

    /// <summary>Prepares for second stretches of one length, which then cost four look-ups each.</summary>
    public CrcJoiner(long secondLength)
    {
        uint factor = Shift(secondLength);
        for (int i = 0; i < _products.Length; i++)
        {
            int value = i % 256,
                lowest = value & -value;
            _products[i] =
                value == lowest
                    ? Multiply((uint)value << (i / 256 * 8), factor)
                    : _products[i - lowest] ^ _products[i - value + lowest];
        }
    }

    public static uint Join(uint first, uint second, long secondLength) =>
        Multiply(first, Shift(secondLength)) ^ second;

    public uint Join(uint first, uint second) =>
        _products[(byte)first]
        ^ _products[256 + (byte)(first >> 8)]
        ^ _products[512 + (byte)(first >> 16)]
        ^ _products[768 + (first >> 24)]
        ^ second;

    private static uint Shift(long bytes)
    {
        uint result = One;
        for (uint square = One >> 8; bytes != 0; bytes >>= 1, square = Multiply(square, square))
        {
            if ((bytes & 1) != 0)
                result = Multiply(result, square);
        }

        return result;
    }

    private static uint Multiply(uint a, uint b)
    {
        uint product = 0;
        for (; a != 0; a <<= 1, b = (b >> 1) ^ ((b & 1) * Polynomial))
            product ^= (a >> 31) * b;
        return product;
    }
}
