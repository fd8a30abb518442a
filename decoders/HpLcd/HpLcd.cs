using System.Text.RegularExpressions;

namespace PanelScope.Decoders;

/// <summary>
/// The LCD bus of the HP 3457A, 3478A and 6060B, as worked out by Xi, Elemecca, fenugrec and keiths-makerspace.
/// A character is spread over three planes, and only those that changed need be sent.
/// </summary>
internal static partial class HpLcd
{
    public static readonly DecoderChannel Clock = new("clk", "CLK2") { Kind = ChannelKind.Clock };
    public static readonly DecoderChannel Power = new("pwo", "PWO, high while the display is addressed");
    public static readonly DecoderChannel Sync = new("sync", "SYNC, high during an opcode");
    public static readonly DecoderChannel Instruction = new("isa", "ISA, the opcodes") { Kind = ChannelKind.Data };
    public static readonly DecoderChannel Data = new("ina", "INA, the payloads") { Kind = ChannelKind.Data };

    public static readonly DecoderOption Model = DecoderOption.Choice(
        "model",
        "Names the annunciators, which the bus only numbers",
        defaultValue: HpLcdModels.Unknown,
        values: [HpLcdModels.Unknown, HpLcdModels.Hp3457a, HpLcdModels.Hp3478a, HpLcdModels.Hp6060b]
    );

    public static readonly AnnotationClass OpcodeWord = new("opcode", "Opcode");
    public static readonly AnnotationClass PayloadWord = new("payload", "Payload");

    public static DecoderDescriptor Descriptor { get; } =
        new()
        {
            Id = "hplcd",
            Name = "HP 3457A/3478A/6060B",
            Description = "LCD of the HP 3457A and 3478A multimeters and the 6060B load.",
            Channels = [Clock, Power, Sync, Instruction, Data],
            Options = [Model],
            Rows = [new("words", "Opcodes and payloads", OpcodeWord, PayloadWord), .. PanelOutput.Rows],
            Create = context => new HpLcdDecoder(context),
            Recogniser = new HpLcdRecogniser(),
            Instrument = DescribeInstrument(),
        };

    private static Instrument DescribeInstrument() =>
        new()
        {
            Layout = layer => Layout(layer.Option(Model.Id)),
            Connector = "the 3457A's 34-pin header, or the 3478A's W501",
            Lines =
            [
                new(Clock.Id, "CLK2", "27 (3457A), 11 (3478A)", LineRole.Clock),
                new(Power.Id, "PWO", "31 (3457A), 9 (3478A)", LineRole.Control),
                new(Sync.Id, "SYNC", "21 (3457A), 14 (3478A)", LineRole.Control),
                new(Instruction.Id, "ISA", "19 (3457A), 15 (3478A)", LineRole.CpuData),
                new(Data.Id, "INA", "25 (3457A), 12 (3478A)", LineRole.CpuData),
                new(null, "ground", "24 (3457A), 4 (3478A)", LineRole.Ground),
            ],
            AdvisedSampleRate = 1_000_000,
            Hazard =
                "These run from the mains. Unplug every input lead first, since a USB analyzer ties this ground to "
                + "the PC's earth. The meters keep their calibration in battery-backed RAM, "
                + "which a slipped probe can wipe.",
            Credit = "Xi, Elemecca, fenugrec and keiths-makerspace, with bytes from boricha",
            ErrorIndicators = ["ERR"],
            ReadingText = TextWithZeros,
            CreateEncoder = wave => new HpLcdEncoder(wave),
        };

    /// <summary>Each annunciator is a pointer under the middle of one cell.</summary>
    private static PanelLayout Layout(string model)
    {
        const double CellMiddle = 0.42;
        const double PointerY = 1.9;
        IEnumerable<IndicatorPlace> pointers = HpLcdModels
            .Annunciators(model)
            .All.Select((name, cell) => new IndicatorPlace(name, cell + CellMiddle, PointerY, IndicatorShape.Pointer));
        return new PanelLayout(DisplayTechnology.Lcd, CellShape.Segments14, HpLcdProtocol.Cells)
        {
            Indicators = [.. pointers],
        };
    }

    /// <summary>The 3478A sends the letter O for zero.</summary>
    private static string TextWithZeros(Screen screen) =>
        LeadingNumber().Replace(screen.Text, number => number.Value.Replace('O', '0'));

    // The number stops before the O of OHM and of OVLD, in which the meter may light a decimal mark.
    [GeneratedRegex(@"^[ +\-]*[\dO.,]+(?![.,]?V[.,]?L|HM)")]
    private static partial Regex LeadingNumber();
}
