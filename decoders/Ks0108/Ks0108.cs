namespace PanelScope.Decoders;

/// <summary>
/// A graphic LCD of 128 x 64 pixels with two KS0108 controllers, or the HD61202 and its other twins. Each drives one
/// half of the glass and has its own select line, address and state.
/// </summary>
internal static class Ks0108
{
    public const string ActiveHigh = "high";
    public const string ActiveLow = "low";

    public static readonly DecoderChannel Enable = new("e", "E, the strobe") { Kind = ChannelKind.Clock };
    public static readonly DecoderChannel RegisterSelect = new("rs", "RS or D/I, high for data");
    public static readonly DecoderChannel ReadWrite = new("rw", "R/W, high for a read", IsOptional: true);
    public static readonly DecoderChannel LeftSelect = new("cs1", "The select of the left half", IsOptional: true);
    public static readonly DecoderChannel RightSelect = new("cs2", "The select of the right half", IsOptional: true);
    public static readonly DecoderChannel Reset = new("rst", "RST, low to reset", IsOptional: true);

    public static readonly IReadOnlyList<DecoderChannel> Data = [.. Enumerable.Range(0, 8).Select(DataChannel)];

    public static readonly DecoderOption SelectLevel = DecoderOption.Choice(
        "select",
        "The level at which cs1 and cs2 select their halves",
        defaultValue: ActiveHigh,
        values: [ActiveHigh, ActiveLow]
    );

    public static readonly AnnotationClass CommandByte = new("command", "Command");
    public static readonly AnnotationClass DataByte = new("data", "Data written");
    public static readonly AnnotationClass StatusByte = new("status", "Status read");
    public static readonly AnnotationClass ReadByte = new("read", "Data read");

    public static DecoderDescriptor Descriptor { get; } =
        new()
        {
            Id = "ks0108",
            Name = "KS0108",
            Description = "Graphic LCD of 128x64 pixels with two KS0108 or HD61202 controllers.",
            Channels = [Enable, RegisterSelect, .. Data, ReadWrite, LeftSelect, RightSelect, Reset],
            Options = [SelectLevel, .. GlassOptions.All],
            Rows = [new("bytes", "Bytes", CommandByte, DataByte, StatusByte, ReadByte), .. PanelOutput.Rows],
            Create = context => new Ks0108Decoder(context),
            ReadsOnFallingClock = _ => true,
            Recogniser = new Ks0108Recogniser(),
            Instrument = DescribeInstrument(),
        };

    private static DecoderChannel DataChannel(int bit) => new($"d{bit}", $"DB{bit}") { Kind = ChannelKind.Data };

    private static Instrument DescribeInstrument()
    {
        // The data lines are not the CPU's alone: the module drives them too, and other chips may share them.
        const int PinOfD0 = 7;
        return new()
        {
            Layout = _ => new PanelLayout(DisplayTechnology.Lcd, CellShape.Pixels, 0),
            Connector = "the module's 20-pin header, in its most common order",
            Lines =
            [
                new(Enable.Id, "E", "6", LineRole.Clock),
                new(RegisterSelect.Id, "RS", "4", LineRole.Control),
                new(ReadWrite.Id, "R/W", "5", LineRole.Control),
                .. Data.Select((line, bit) => new BusLine(line.Id, $"DB{bit}", $"{PinOfD0 + bit}", LineRole.Control)),
                new(LeftSelect.Id, "CS1", "15", LineRole.Control),
                new(RightSelect.Id, "CS2", "16", LineRole.Control),
                new(Reset.Id, "RST", "17", LineRole.Control),
                new(null, "ground", "1", LineRole.Ground),
            ],
            AdvisedSampleRate = 10_000_000,
            Hazard =
                "V0 and VEE, usually pins 3 and 18, lie several volts below ground and can damage an analyzer. "
                + "Modules differ in their pinout, so measure first.",
            Credit = "Samsung and Hitachi, with a recording from bleckers' DoMSnif",
            MayHaveShortPulses = true,
            CreateEncoder = wave => new Ks0108Encoder(wave),
        };
    }
}
