namespace PanelScope.Decoders;

/// <summary>
/// Character LCDs with Hitachi's HD44780 or a clone, on their own lines or behind an I2C backpack. The bus never says
/// how large the glass is, nor which half of a byte a nibble is, so both are worked out.
/// </summary>
internal static class Hd44780
{
    public const string Auto = "auto";
    public const string Backlight = "BACKLIGHT";

    private const string Id = "hd44780";
    private const string Credit = "Hitachi's HD44780U datasheet, with recordings from sigrok-dumps";
    private const string Hazard =
        "A USB analyzer ties the equipment's ground to the PC's earth. Check first that this ground may be earthed.";

    public static readonly DecoderChannel Enable = new("e", "E, the strobe") { Kind = ChannelKind.Clock };
    public static readonly DecoderChannel RegisterSelect = new("rs", "RS, high for data");
    public static readonly DecoderChannel ReadWrite = new("rw", "RW, high for a read", IsOptional: true);

    /// <summary>D0 to D7. They are not of the kind that carries bits, since one may hold for a strobe only.</summary>
    public static readonly DecoderChannel[] Data = [.. Enumerable.Range(0, 8).Select(DataLine)];

    public static readonly DecoderOption Size = DecoderOption.Choice(
        "size",
        "Columns and rows of the glass, which the bus does not say",
        defaultValue: Auto,
        [Auto, .. Hd44780Size.Made.Select(size => size.ToString())]
    );

    public static readonly DecoderOption Pins = DecoderOption.Choice(
        "pins",
        "How the backpack's port is wired to the display",
        defaultValue: Auto,
        [Auto, .. BackpackPins.Known.Select(pins => pins.Name)]
    );

    public static readonly DecoderOption Address = DecoderOption.Number(
        "address",
        "The backpack's 7-bit address, or 0 to find it",
        defaultValue: 0,
        minimum: 0,
        maximum: I2cAddress.Devices - 1
    );

    public static readonly AnnotationClass CommandByte = new("command", "Command");
    public static readonly AnnotationClass DataByte = new("data", "Data written");
    public static readonly AnnotationClass ReadByte = new("read", "Status or data read");

    private static readonly AnnotationRow[] Rows =
    [
        new("bytes", "Commands and data", CommandByte, DataByte, ReadByte),
        .. PanelOutput.Rows,
    ];

    private static readonly PanelLayout Layout = new(DisplayTechnology.Lcd, CellShape.Matrix5x8, Cells: 16);

    public static DecoderDescriptor OnI2c { get; } =
        new()
        {
            Id = Id,
            FormId = "hd44780_i2c",
            Name = "HD44780 on I2C",
            Description = "Character LCD behind a PCF8574 backpack.",
            Base = I2c.Descriptor,
            Options = [Size, Pins, Address],
            Rows = Rows,
            Create = context => new BackpackDecoder(context),
            Recogniser = new BackpackRecogniser(),
            Instrument = DescribeBackpack(),
        };

    public static DecoderDescriptor Descriptor { get; } =
        new()
        {
            Id = Id,
            Name = "HD44780",
            Description = "Character LCD, from 8x1 to 20x4 and 40x2, on 4 or 8 data lines.",
            Channels = [Enable, RegisterSelect, .. Data[4..], ReadWrite, .. Data[..4]],
            Options = [Size],
            Rows = Rows,
            Create = context => new Hd44780Decoder(context),
            Recogniser = new Hd44780Recogniser(),
            Instrument = DescribeModule(),
            OnOtherBuses = [OnI2c],
        };

    private static DecoderChannel DataLine(int bit) =>
        bit < 4 ? new($"d{bit}", $"D{bit}, on an 8-bit bus", IsOptional: true) : new($"d{bit}", $"D{bit}");

    private static Instrument DescribeModule()
    {
        const int PinOfD0 = 7;
        return new Instrument
        {
            Layout = _ => Layout,
            Connector = "the module's row of 14 or 16 pins",
            Lines =
            [
                new(Enable.Id, "E", "6", LineRole.Clock),
                new(RegisterSelect.Id, "RS", "4", LineRole.Control),
                new(ReadWrite.Id, "RW", "5", LineRole.Control),
                .. Data.Select((line, bit) => new BusLine(line.Id, $"D{bit}", $"{PinOfD0 + bit}", LineRole.CpuData)),
                new(null, "ground", "1", LineRole.Ground),
            ],
            AdvisedSampleRate = 4_000_000,
            Hazard = Hazard,
            Credit = Credit,
            CreateEncoder = wave => new Hd44780LinesEncoder(wave),
        };
    }

    private static Instrument DescribeBackpack() =>
        new()
        {
            Layout = _ => Layout with { Indicators = [new IndicatorPlace(Backlight, 0, 0)] },
            Connector = "the backpack's four pins",
            Lines =
            [
                new(I2c.Clock.Id, "SCL", "SCL", LineRole.Clock),
                new(I2c.Data.Id, "SDA", "SDA", LineRole.PanelData),
                new(null, "ground", "GND", LineRole.Ground),
            ],
            AdvisedSampleRate = 2_000_000,
            Hazard = Hazard,
            Credit = Credit,
            CreateEncoder = wave => new BackpackEncoder(wave),
        };
}
