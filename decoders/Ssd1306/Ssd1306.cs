namespace PanelScope.Decoders;

/// <summary>
/// The OLED controllers SSD1306 and SH1106, on SPI with a dc line or on I2C. Neither says which it is, and they differ
/// mainly in what follows column 127: the SSD1306 wraps, and the SH1106 has four more columns.
/// </summary>
internal static class Ssd1306
{
    private const string Id = "ssd1306";
    private const string Name = "SSD1306/SH1106";
    private const string AnyAddress = "auto";

    public static readonly DecoderOption Address = DecoderOption.Choice(
        "address",
        "The display's address, where the bus has a device at both",
        defaultValue: AnyAddress,
        values: [AnyAddress, "3C", "3D"]
    );

    public static readonly AnnotationClass CommandWord = new("command", "A command with its arguments");
    public static readonly AnnotationClass DataWord = new("pixels", "Eight pixels of one column");

    public static DecoderDescriptor OnI2c { get; } =
        new()
        {
            Id = Id,
            FormId = $"{Id}_i2c",
            Name = Name,
            Description = "OLED of up to 128 x 64 pixels, on I2C.",
            Base = I2c.Descriptor,
            Options = [.. GlassOptions.All, Address],
            Rows = Rows(),
            Create = context => new Ssd1306I2cDecoder(context),
            Recogniser = new Ssd1306I2cRecogniser(),
            Instrument = DescribeInstrument(
                [
                    new(I2c.Clock.Id, "SCL", "SCL or SCK", LineRole.Clock),
                    new(I2c.Data.Id, "SDA", "SDA", LineRole.CpuData),
                ],
                advisedSampleRate: 4_000_000,
                wave => new Ssd1306I2cEncoder(wave)
            ),
        };

    public static DecoderDescriptor Descriptor { get; } =
        new()
        {
            Id = Id,
            Name = Name,
            Description = "OLED of up to 128 x 64 pixels, on SPI or I2C.",
            Channels = FourWire.Channels,
            Options = GlassOptions.All,
            Rows = Rows(),
            Create = context => new FourWireReader(context, new Ssd1306SpiDecoder(context)),
            Recogniser = new Ssd1306SpiRecogniser(),
            OnOtherBuses = [OnI2c],
            Instrument = DescribeInstrument(
                [
                    new(FourWire.Clock.Id, "D0", "D0, SCK or CLK", LineRole.Clock),
                    new(FourWire.Mosi.Id, "D1", "D1, SDA or MOSI", LineRole.CpuData),
                    new(FourWire.Dc.Id, "D/C", "DC", LineRole.Control),
                    new(FourWire.Select.Id, "CS", "CS", LineRole.Control),
                ],
                advisedSampleRate: 24_000_000,
                wave => new Ssd1306SpiEncoder(wave)
            ),
        };

    /// <summary>The device that the option <see cref="Address"/> names, if any.</summary>
    public static int? ChosenDevice(DecoderContext context)
    {
        string address = context.Text(Address);
        return address == AnyAddress ? null : Convert.ToInt32(address, fromBase: 16);
    }

    private static AnnotationRow[] Rows() =>
        [new("words", "Commands and pixels", CommandWord, DataWord), .. PanelOutput.Rows];

    private static Instrument DescribeInstrument(
        BusLine[] signals,
        long advisedSampleRate,
        Func<Waveform, PanelEncoder> createEncoder
    ) =>
        new()
        {
            Layout = _ => new PanelLayout(DisplayTechnology.Oled, CellShape.Pixels, Cells: 0),
            Connector = "the module's header",
            Lines = [.. signals, new(null, "ground", "GND", LineRole.Ground)],
            AdvisedSampleRate = advisedSampleRate,
            Hazard =
                "The ribbon to the glass carries 7 to 15 V, which can destroy an analyzer. "
                + "Clip on at the module's header.",
            Credit = "the chips' public drivers, with recordings from sigrok-dumps",
            CreateEncoder = createEncoder,
        };
}
