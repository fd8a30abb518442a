namespace PanelScope.Tests;

/// <summary>What a sound instrument of some kind may do, and what it may not, in the words of a script.</summary>
internal sealed record Hardware
{
    /// <summary>The texts that the properties send have this many characters, where the display has room.</summary>
    public const int TextLength = 8;

    public int Cells { get; init; } = TextLength;

    /// <summary>How many random scripts a property tries. A bus whose screens take long gets fewer.</summary>
    public int Rounds { get; init; } = 60;

    /// <summary>The characters of those texts.</summary>
    public string Alphabet { get; init; } = "123456789ACEFU";

    /// <summary>A bit on a UART, and half a period on a clocked bus.</summary>
    public required double ShortestPulseSeconds { get; init; }

    /// <summary>The bytes, words or opcodes of a text, which is what a place of damage counts.</summary>
    public required int UnitsPerText { get; init; }

    /// <summary>The longest stop inside a text that the display does not show.</summary>
    public required int LongestPauseMilliseconds { get; init; }

    /// <summary>How far each side's crystal may be off.</summary>
    public required int TolerancePercent { get; init; }

    /// <summary>What it sends once it has power.</summary>
    public string[] Greeting { get; init; } = [];

    /// <summary>What it may do between two texts.</summary>
    public string[] Interludes { get; init; } = ["wait 30ms", "wait 300ms"];

    /// <summary>Script lines, each of which leaves the instrument broken from then on.</summary>
    public string[] Breakdowns { get; init; } = [];

    /// <summary>Script lines, each of which is the last that a broken instrument does.</summary>
    public string[] Deaths { get; init; } = [];

    /// <summary>For a kind of damage, how many of a text's first places the protocol leaves free to have it.</summary>
    public Dictionary<string, int> FreePlaces { get; init; } = [];

    /// <summary>Kinds of the verb damage that sound instruments do too.</summary>
    public string[] HarmlessDamage { get; init; } = [];

    public static Hardware Of(string instrument) =>
        instrument switch
        {
            "hp34970a" => Hp34970a(),
            "hp34401a" => Hp34401a(),
            "hp53131a" => Hp53131a(),
            "hplcd" => HpLcd(),
            "lj4panel" => Lj4Panel(),
            "hd44780" => Hd44780Hardware.Usual(),
            "hd44780_i2c" => Hd44780Hardware.OnI2c(),
            "ks0108" => Ks0108Hardware.Usual(),
            "lc75853" => Lc75853Hardware.Usual(),
            "mx340" => Mx340Hardware.Usual(),
            "ssd1306" => Ssd1306Hardware.Usual(),
            "ssd1306_i2c" => Ssd1306Hardware.OnI2c(),
            "st7565" => St7565Hardware.Usual(),
            "upd16432b" => Upd16432bHardware.Usual(),
            _ => throw new ArgumentException($"Say here what a real {instrument} does.", nameof(instrument)),
        };

    // The two sides of a UART may differ by about 4% before the stop bit is missed.
    private static Hardware Hp34970a() =>
        new()
        {
            ShortestPulseSeconds = 1 / 187_500.0,
            UnitsPerText = TextLength + 4,
            LongestPauseMilliseconds = 500,
            TolerancePercent = 1,
            Greeting = ["power-on"],
            Interludes = ["wait 30ms", "wait 300ms", "key Mon", "knob left", "indicators SCAN"],
            Breakdowns = ["dead panel", .. Speeds("cpu", 80, 93, 107, 125), .. Speeds("panel", 80, 93, 107, 125)],
            Deaths = ["dead cpu; key Mon; key Mon"],
        };

    private static Hardware Hp34401a() =>
        new()
        {
            ShortestPulseSeconds = 5e-6,
            UnitsPerText = TextLength + 4,
            LongestPauseMilliseconds = 500,
            TolerancePercent = 10,
            Greeting = ["power-on"],
            Interludes = ["wait 30ms", "wait 300ms", "key Ohm", "indicators MAN"],
            // An SO that never moves looks like one that was not probed, so the panel answers once before it dies.
            Breakdowns = ["indicators MAN; dead panel"],
            // The panel may send anything until a frame's last byte.
            FreePlaces = new() { ["bad-ack"] = TextLength + 3 },
            // Only INT shows a panel that never gets ready, so it is probed.
            Deaths = ["probe miso=D0 int=D1 clk=D2 mosi=D3; hang 3s"],
            HarmlessDamage = ["pause"],
        };

    // Its display is multiplexed, so the words must keep coming.
    private static Hardware Hp53131a() =>
        new()
        {
            ShortestPulseSeconds = 0.5 / 934_000,
            UnitsPerText = 16,
            LongestPauseMilliseconds = 1,
            TolerancePercent = 10,
            Interludes = ["refresh 1", "refresh 3", "indicators Freq"],

            Deaths = ["wait 1s"],
        };

    // This bus and the next have no answers and no nominal rate, so only their bits can be damaged.
    private static Hardware HpLcd() =>
        new()
        {
            ShortestPulseSeconds = 15e-6,
            UnitsPerText = 6,
            LongestPauseMilliseconds = 50,
            TolerancePercent = 40,
        };

    // Its display shows each character as it comes, so after a longer pause half a text is the truth.
    private static Hardware Lj4Panel() =>
        new()
        {
            ShortestPulseSeconds = 5e-6,
            UnitsPerText = 17,
            LongestPauseMilliseconds = 5,
            TolerancePercent = 20,
            Greeting = ["power-on"],
            Interludes = ["wait 30ms", "wait 300ms", "key KEY2", "indicators LED6"],
        };

    private static IEnumerable<string> Speeds(string side, params int[] percents) =>
        percents.Select(percent => $"speed {side} {percent}");
}
