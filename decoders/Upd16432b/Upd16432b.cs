namespace PanelScope.Decoders;

/// <summary>
/// NEC's µPD16432B, as worked out in Volkswagen's radios by Mike Naberezny. One line carries both directions, so a
/// read of the keys looks like a write.
/// </summary>
internal static class Upd16432b
{
    private const string Id = "upd16432b";

    public static readonly AnnotationClass CommandByte = new("command", "Command");
    public static readonly AnnotationClass DataByte = new("data", "Data, or keys");

    public static MappedChip Chip { get; } =
        new(Id, Upd16432bProtocol.Memories, Upd16432bProtocol.Keys, typeof(Upd16432b).Assembly);

    public static DecoderDescriptor Descriptor { get; } =
        new()
        {
            Id = Id,
            Name = "uPD16432B",
            Description = "LCD and key controller of car radios, such as Volkswagen's Premium 4 and 5.",
            Base = Spi.Descriptor,
            BaseOptions = new Dictionary<string, string>
            {
                ["cpol"] = "1",
                ["cpha"] = "1",
                ["cs_polarity"] = "active-high",
            },
            Options = [MappedChip.Option],
            Rows = [new("bytes", "Bytes", CommandByte, DataByte), .. PanelOutput.Rows],
            Create = context => new Upd16432bDecoder(context),
            Recogniser = new Upd16432bRecogniser(),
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
                new(Spi.Clock.Id, "CLK", "SCK", LineRole.Clock),
                new(Spi.Mosi.Channel.Id, "DAT", "DATA", LineRole.CpuData),
                new(Spi.Select.Id, "STB", "STB", LineRole.Control),
                new(null, "ground", "VSS", LineRole.Ground),
            ],
            AdvisedSampleRate = 4_000_000,
            Hazard =
                "The faceplate's connector may carry 12 V for the lamps, which destroys an analyzer. Measure first.",
            Credit = "Mike Naberezny (vwradio)",
            ReportsKeyRelease = true,
            CreateEncoder = wave => new Upd16432bEncoder(wave),
        };
}
