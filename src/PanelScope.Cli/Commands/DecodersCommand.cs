using System.CommandLine;

namespace PanelScope.Cli;

internal sealed class DecodersCommand : Subcommand
{
    private readonly Argument<string> _id;

    public DecodersCommand(Terminal terminal)
        : base(
            terminal,
            "decoders",
            "The decoders, or one with its channels, options, rows and pinout",
            "decoders",
            "decoders hp34401a"
        ) => _id = Positional("ID", "A decoder of ours, or an installed one of sigrok's", isOptional: true);

    public static IEnumerable<string> List() =>
        Columns(Job.Catalogue.Decoders.Select(decoder => new[] { decoder.Id, decoder.Description }));

    public static IEnumerable<string> Describe(DecoderDescriptor decoder)
    {
        DecoderDescriptor bottom = decoder.Base ?? decoder;
        Instrument? instrument = decoder.Instrument;
        DecoderChannel[] channels =
        [
            .. bottom.Channels.Where(channel => instrument?.Lines.Any(line => line.Channel == channel.Id) != false),
        ];
        return
        [
            $"{decoder.Id}: {decoder.Description}",
            .. decoder.Base is null
                ? (string[])[]
                :
                [
                    $"Named alone, it brings {DecoderStack.Of(bottom, decoder.BaseOptions.Select(pair => (pair.Key, pair.Value)))} with it.",
                ],
            .. Section(
                "Channels",
                channels.Select(channel =>
                    new[]
                    {
                        channel.Id,
                        (instrument?.Lines.First(line => line.Channel == channel.Id).Signal ?? channel.Description)
                            + (channel.IsOptional && instrument is null ? " (optional)" : ""),
                    }
                )
            ),
            .. Section(
                "Options",
                decoder.Options.Select(option =>
                    new[] { $"{option.Id}={option.Default}", $"{option.Description}; {option.Allowed}" }
                )
            ),
            .. Section(
                "Rows and their classes",
                decoder.Rows.Select(row =>
                    new[] { row.Id, string.Join(", ", row.Classes.Select(annotationClass => annotationClass.Id)) }
                )
            ),
            .. Section("Binary outputs", decoder.Binaries.Select(name => new[] { name })),
            .. instrument is null
                ? (string[])[]
                :
                [
                    .. Section(
                        $"Pins of {instrument.Connector}",
                        instrument.Lines.Select(line => new[] { line.Signal, line.Pin })
                    ),
                    "",
                    $"Warning: {instrument.Hazard}",
                    $"Sample at {Units.Rate(instrument.AdvisedSampleRate)} or more. Worked out by {instrument.Credit}.",
                ],
        ];
    }

    protected override int Run(ParseResult parsed)
    {
        IEnumerable<string> lines = parsed.GetValue(_id) is { } id
            ? Describe(Job.Catalogue.Require(id))
            : [.. List(), "", "For one decoder's channels, options, rows and pinout: panelscope decoders ID"];
        Terminal.PrintLines(lines);
        return ExitCode.Done;
    }

    private static IEnumerable<string> Section(string title, IEnumerable<string[]> rows) =>
        Columns(rows).ToArray() is [_, ..] lines ? ["", title, .. lines] : [];

    private static IEnumerable<string> Columns(IEnumerable<string[]> rows)
    {
        int width = rows.Select(row => row[0].Length).DefaultIfEmpty().Max();
        return rows.Select(row => $"  {row[0].PadRight(width)}  {row.ElementAtOrDefault(1)}".TrimEnd());
    }
}
