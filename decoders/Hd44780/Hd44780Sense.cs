using static PanelScope.Decoders.Hd44780Protocol;

namespace PanelScope.Decoders;

/// <summary>
/// How much likelier a byte is from a driver than from chance, in bits. The shares are estimates of what drivers
/// send, from the datasheet's set-up and the frequency of letters. They only rank ways to read the same strobes.
/// </summary>
internal static class Hd44780Sense
{
    private const int Values = 256;
    private const string LettersByFrequency = "etaoinsrlhdcumpfgwybvkxjqz";

    private static readonly double[] CommandShares = SharesOf(CommandWeight);
    private static readonly double[] DataShares = SharesOf(DataWeight);

    /// <param name="isData">Whether RS was high.</param>
    /// <param name="value">The byte.</param>
    /// <param name="unseenBits">A mask of its bits that may have been meant either way.</param>
    public static double Of(bool isData, int value, int unseenBits = 0)
    {
        double[] shares = isData ? DataShares : CommandShares;
        int seen = value & ~unseenBits;
        double share = shares[seen];
        int variants = 1;

        // This steps through each choice of the unseen bits but none.
        for (int choice = unseenBits; choice != 0; choice = (choice - 1) & unseenBits)
        {
            share += shares[seen | choice];
            variants++;
        }

        return Math.Log2(share * Values / variants);
    }

    private static double[] SharesOf(Func<int, double> weightOf)
    {
        double[] weights = [.. Enumerable.Range(0, Values).Select(weightOf)];
        double total = weights.Sum();
        return [.. weights.Select(weight => weight / total)];
    }

    // In about a thousand commands.
    private static double CommandWeight(int command) =>
        command switch
        {
            Clear or 0x80 or 0xC0 => 110,
            0x02 or 0x06 or 0x0C => 50,
            0x18 or 0x1C or 0x28 or 0x38 => 30,
            0x08 or 0x94 or 0xD4 => 20,
            0x0D or 0x0E or 0x0F or 0x20 or 0x30 or 0x32 or 0x33 => 12,
            0x04 or 0x07 or 0x10 or 0x14 or 0x90 or 0xD0 => 6,
            >= UserAddress and < TextAddress => command % UserRows == 0 ? 5 : 0.2,
            (> 0x80 and < 0x94) or (> 0xC0 and < 0xD4) => 4,
            (> 0x94 and <= 0xA8) or (> 0xD4 and <= 0xE7) => 1.5,
            > 0 and < UserAddress => 0.7,
            _ => 0.1,
        };

    // In about a thousand bytes of data. Those below 20 are user characters and their rows.
    private static double DataWeight(int code) =>
        code switch
        {
            ' ' => 150,
            '0' => 40,
            >= '1' and <= '9' => 20,
            >= 'a' and <= 'z' => LetterWeight(code),
            >= 'A' and <= 'Z' => 0.7 * LetterWeight(code - 'A' + 'a'),
            0 or '.' or ':' => 15,
            ',' or '-' or '+' or '/' or '%' or '!' or '=' or '>' or '*' or 0xDF or 0xFF => 4,
            < ' ' => 2.5,
            < 0x80 => 1,
            _ => 0.2,
        };

    // In English the commonest letter has a ninth of all, and each later one about a tenth less than the one before.
    private static double LetterWeight(int letter) => 30 * Math.Pow(0.9, LettersByFrequency.IndexOf((char)letter));
}
