namespace PanelScope.Reports;

/// <summary>A unit as a row of text spells it.</summary>
/// <param name="Name">Its base unit.</param>
/// <param name="Factor">Turns a number into that.</param>
internal sealed record RowUnit(string Name, decimal Factor = 1)
{
    // Each is the base unit, the prefixes that it is met with, and its spellings.
    private static readonly (string Name, string Prefixes, string Spellings)[] Families =
    [
        ("V", "kKmuµμ", "V|v|VDC|VAC|Vdc|Vac|V DC|V AC|Volt|Volts|volts"),
        ("A", "kmuµμn", "A|ADC|AAC|A DC|A AC|Amp|Amps"),
        ("Ohm", "GMkKm", "\u03A9|\u2126|Ohm|Ohms|ohm|ohms|OHM|OHMS"),
        ("Hz", "GMkKm", "Hz|HZ|hz"),
        ("s", "muµμn", "s|S|sec|Sec|SEC"),
        ("W", "kKmuµμ", "W"),
        ("Wh", "kKm", "Wh"),
        ("Ah", "m", "Ah"),
        ("VA", "kK", "VA"),
        ("F", "muµμnp", "F"),
        ("H", "muµμn", "H"),
        ("Pa", "Mkh", "Pa"),
        ("bar", "m", "bar"),
        ("m", "kcm", "m"),
        ("g", "kKm", "g"),
        ("°C", "", "°C|C"),
        ("°F", "", "°F|F"),
        ("°", "", "°"),
        ("K", "", "K"),
        ("%", "", "%|%RH"),
        ("dB", "", "dB"),
        ("dBm", "", "dBm"),
        ("rpm", "", "rpm|RPM"),
        ("ppm", "", "ppm|PPM"),
        ("psi", "", "psi|PSI"),
        ("lx", "", "lx|lux|Lux"),
        ("km/h", "", "km/h"),
        ("m/s", "", "m/s"),
    ];

    // Alone, these are as often hours and minutes as henries and metres.
    private static readonly string[] Ambiguous = ["H", "m"];

    private static readonly Dictionary<string, RowUnit> BySpelling = Spell();

    /// <summary>For a number that has only a label.</summary>
    public static RowUnit None { get; } = new("");

    public static RowUnit? Find(string spelling) => BySpelling.GetValueOrDefault(spelling);

    /// <summary>Whether more letters could make a word into another unit, as "mA" becomes "mAh".</summary>
    public static bool MayGoOn(string word) =>
        BySpelling.Any(other => other.Key.StartsWith(word, StringComparison.Ordinal) && other.Value != Find(word));

    private static Dictionary<string, RowUnit> Spell()
    {
        var units = new Dictionary<string, RowUnit>();
        foreach ((string name, string prefixes, string spellings) in Families)
        {
            foreach (string spelling in spellings.Split('|'))
            {
                // A later family takes a spelling over, so a lone F is Fahrenheit.
                if (!Ambiguous.Contains(spelling))
                    units[spelling] = new RowUnit(name);
                foreach (char prefix in prefixes)
                    units[prefix + spelling] = new RowUnit(name, FactorOf(prefix));
            }
        }

        return units;
    }

    private static decimal FactorOf(char prefix) =>
        prefix switch
        {
            'G' => 1e9m,
            'M' => 1e6m,
            'k' or 'K' => 1e3m,
            'h' => 1e2m,
            'c' => 1e-2m,
            'm' => 1e-3m,
            'n' => 1e-9m,
            'p' => 1e-12m,
            _ => 1e-6m, // Micro, as u, the micro sign or the Greek letter.
        };
}
