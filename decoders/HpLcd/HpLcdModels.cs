using System.Globalization;

namespace PanelScope.Decoders;

/// <summary>The instruments that have this bus. They differ only in what is printed under the annunciators.</summary>
internal static class HpLcdModels
{
    public const string Unknown = "unknown";
    public const string Hp3457a = "3457a";
    public const string Hp3478a = "3478a";
    public const string Hp6060b = "6060b";

    /// <summary>The names from the left. Nobody has published the 6060B's, so it gets numbers.</summary>
    public static FlagNames Annunciators(string model) =>
        model switch
        {
            Hp3457a => Named("SMPL REM SRQ ADRS AC+DC 4W AZOFF MRNG MATH REAR ERR SHIFT"),
            Hp3478a => Named("SRQ LSTN TLK RMT MATH AZOFF 2W 4W MRNG STRG CAL SHIFT"),
            _ => Numbered(),
        };

    private static FlagNames Named(string names) => new(names.Split(' '));

    private static FlagNames Numbered()
    {
        IEnumerable<int> numbers = Enumerable.Range(1, HpLcdProtocol.Cells);
        return new FlagNames([.. numbers.Select(number => number.ToString(CultureInfo.InvariantCulture))]);
    }
}
