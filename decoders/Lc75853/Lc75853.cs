namespace PanelScope.Decoders;

/// <summary>
/// Sanyo's LC75853, as worked out in a Toyota tape deck by Roger Cheng. On its CCB bus the address comes before the
/// select rises, so the bus is no SPI.
/// </summary>
internal static class Lc75853
{
    private const string Id = "lc75853";

    public static readonly DecoderChannel Clock = new("clk", "CL") { Kind = ChannelKind.Clock };
    public static readonly DecoderChannel Enable = new("ce", "CE, low for the address and high for the data");
    public static readonly DecoderChannel DataIn = new("di", "DI, to the chip") { Kind = ChannelKind.Data };
    public static readonly DecoderChannel DataOut = new("do", "DO, the keys", IsOptional: true)
    {
        Kind = ChannelKind.Data,
        ChangesHands = true,
    };

    public static readonly AnnotationClass AddressWord = new("address", "Address");
    public static readonly AnnotationClass DataWord = new("data", "The bits under CE");

    public static MappedChip Chip { get; } =
        new(Id, [Lc75853Protocol.SegmentBits], Lc75853Protocol.Keys, typeof(Lc75853).Assembly);

    public static DecoderDescriptor Descriptor { get; } =
        new()
        {
            Id = Id,
            Name = "LC75853",
            Description = "Driver of 126 LCD segments and 30 keys, as in car radios of the 1990s.",
            Channels = [Clock, Enable, DataIn, DataOut],
            Options = [MappedChip.Option],
            Rows = [new("words", "Addresses and data", AddressWord, DataWord), .. PanelOutput.Rows],
            Create = context => new Lc75853Decoder(context),
            Recogniser = new Lc75853Recogniser(),
            Instrument = DescribeInstrument(),
        };

    private static Instrument DescribeInstrument() =>
        new()
        {
            Layout = MappedPanel.Layout,
            Chip = Chip,
            Connector = "the chip, or the faceplate's connector",
            Lines =
            [
                new(Clock.Id, "CL", "CL", LineRole.Clock),
                new(Enable.Id, "CE", "CE", LineRole.Control),
                new(DataIn.Id, "DI", "DI", LineRole.CpuData),
                new(DataOut.Id, "DO", "DO", LineRole.PanelData),
                new(null, "ground", "VSS", LineRole.Ground),
            ],
            AdvisedSampleRate = 2_000_000,
            Hazard =
                "The faceplate's connector may carry 12 V for the lamps, which destroys an analyzer. Measure first.",
            Credit = "Roger Cheng",
            ReportsKeyRelease = true,
            CreateEncoder = wave => new Lc75853Encoder(wave),
        };
}
