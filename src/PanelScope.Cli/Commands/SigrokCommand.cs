using System.CommandLine;
using PanelScope.Formats;
using PanelScope.Sigrok;

namespace PanelScope.Cli;

/// <summary>sigrok-cli's offline spelling, with its output. The command's name may be left out.</summary>
internal sealed class SigrokCommand : Subcommand
{
    public const string CommandName = "sigrok";

    private readonly Option<string> _input,
        _binary,
        _channels;
    private readonly Option<string[]> _rows;
    private readonly Option<bool> _showsSamples,
        _shows,
        _lists;
    private readonly Option<string> _output,
        _outputFormat;
    private readonly JobOptions _job;

    public SigrokCommand(Terminal terminal)
        : base(
            terminal,
            CommandName,
            "sigrok-cli's options with sigrok-cli's output; the word sigrok may be left out",
            "-i capture.sr -P uart:rx=D0:baudrate=9600 -A uart=rx-data",
            "-i capture.sr -P spi:clk=0:mosi=1 -B spi=mosi > flash.bin",
            "-i capture.sr -C D0,D1=CLK -O vcd -o capture.vcd"
        )
    {
        _input = Option<string>("--input-file -i", "CAPTURE", CaptureOptions.Help);
        _rows = Option<string[]>(
            "--protocol-decoder-annotations -A",
            "ROWS",
            "Rows or classes, such as uart=rx-data:tx-data"
        );
        _binary = Option<string>("--protocol-decoder-binary -B", "OUTPUT", "A binary output, such as uart=rx");
        _showsSamples = Option<bool>("--protocol-decoder-samplenum", null, "Begin each line with its samples");
        _shows = Option<bool>("--show", null, "Describe the capture, or the decoders of -P");
        _channels = Option<string>("--channels -C", "LIST", "Pick and rename channels, such as D0,D2-D4,D7=CLK");
        (_output, _outputFormat) = (
            Option<string>("--output-file -o", "FILE", "Convert to this file"),
            Option<string>("--output-format -O", "FORMAT", "Convert to this format")
        );
        (_lists, _job) = (
            Option<bool>("--list-supported -L", null, "List the formats and decoders"),
            new JobOptions(this)
        );
    }

    public static bool IsTelltale(string argument) =>
        argument is ['-', 'i', ..] or "-L" or "--list-supported" or "--show"
        || argument.StartsWith("--input-file", StringComparison.Ordinal);

    protected override int Run(ParseResult parsed)
    {
        if (parsed.GetValue(_lists))
            return Print(Supported());
        if (parsed.GetValue(_input) is not { } path)
        {
            return parsed.GetValue(_shows) && _job.NamesStacks(parsed)
                ? Print(_job.GivenStacks(parsed).SelectMany(stack => DecodersCommand.Describe(stack.Top)))
                : throw new PanelScopeException("No capture is named. Add -i FILE.");
        }

        Capture capture = _job.Capture.Open(parsed, path);
        if (parsed.GetValue(_shows) || !_job.NamesStacks(parsed))
        {
            using (capture)
                return parsed.GetValue(_shows) ? Show(capture) : Convert(parsed, capture);
        }

        using Capture picked = parsed.GetValue(_channels) is { } channels
            ? new EditedCapture(capture, new Edits { Channels = channels, KeepsPlaces = true })
            : capture;
        if ((parsed.GetValue(_output) ?? parsed.GetValue(_outputFormat)) is not null)
            throw new PanelScopeException(
                "-o and -O convert samples, and -P decodes them. Use one or the other; to keep the rows, add > FILE."
            );
        IEnumerable<DecoderStack> stacks = _job.Stacks(parsed, picked)
            .Select(stack =>
                stack.Wiring.Count == 0 && stack.Top.Instrument is null ? stack.WiredInOrder(picked) : stack
            );
        using var job = new Job(Terminal, picked, [.. stacks], _job.Window.Read(parsed, picked));
        RowSelection rows = parsed.GetValue(_rows) is [_, ..] named
            ? new RowSelection(job.Stacks, named)
            : RowSelection.All(job.Stacks);
        DecodeSink writer = parsed.GetValue(_binary) is { } binary
            ? new BinaryResultWriter(Terminal.Output, job.Stacks, binary)
            : new SigrokAnnotationWriter(Terminal.Output, rows, parsed.GetValue(_showsSamples));
        SigrokPacketOrder? order = job.Stacks.Count > 1 ? new SigrokPacketOrder(writer, capture) : null;
        job.Run(order ?? writer, job.Window with { NextBreak = order is null ? null : order.NextBreak });
        return job.Finish();
    }

    private static IEnumerable<string> Supported()
    {
        (IEnumerable<string> drivers, IEnumerable<string> inputs, IEnumerable<string> outputs) =
            SigrokFormats.Installed();
        static IEnumerable<string> Section(string title, IEnumerable<string> ids) =>
            [$"Supported {title}:", .. ids.Distinct().Select(id => $"  {id}"), ""];
        return
        [
            .. Section("hardware drivers", drivers),
            .. Section("input formats", [.. CaptureOptions.Formats, .. inputs]),
            .. Section("output formats", ["srzip", "vcd", "csv", "binary", .. outputs]),
            .. Section(
                "protocol decoders",
                [.. Job.Catalogue.Decoders.Select(decoder => decoder.Id), .. SigrokDecoders.Installed()]
            ),
        ];
    }

    private int Show(Capture capture)
    {
        var sr = capture as SrCapture;
        Dictionary<int, string> probes = (sr?.Metadata.Probes ?? capture.Channels).ToDictionary(
            channel => channel.Index,
            channel => channel.Name
        );
        string[] names = sr is null
            ? [.. capture.Channels.Select(channel => $"{channel.Name}: logic")]
            :
            [
                .. Enumerable
                    .Range(0, sr.Metadata.TotalProbes)
                    .Select(index => $"{probes.GetValueOrDefault(index) ?? $"{index}"}: logic"),
                .. sr.Metadata.Analog.Select(channel => $"{channel.Name}: analog"),
            ];
        Print([
            .. capture.SampleRate is { } rate ? [$"Samplerate: {rate}"] : (string[])[],
            $"Channels: {names.Length}",
            .. names.Select(name => $"- {name}"),
            .. sr is { Logic: null }
                ? (string[])[]
                :
                [
                    $"Logic unitsize: {sr?.UnitSize ?? (names.Length + 7) / 8}",
                    $"Logic sample count: {capture.Samples}",
                ],
            .. sr?.AnalogSamples is { } analog ? [$"Analog sample count: {analog}"] : (string[])[],
        ]);

        // sigrok-cli counts the samples by reading them, so damage must show here too.
        DecodePass.Run(
            capture,
            [],
            new CompositeSink(),
            new DecodeOptions { Channels = sr is null ? [capture.Channels[0]] : [] }
        );
        return ExitCode.Done;
    }

    private int Convert(ParseResult parsed, Capture capture)
    {
        (string? output, string? format) = (parsed.GetValue(_output), parsed.GetValue(_outputFormat));
        if ((output ?? format) is null || parsed.GetValue(_rows) is [_, ..] || parsed.GetValue(_binary) is not null)
            throw new PanelScopeException(
                $"{capture.Name}: no decoder is named. Add -P STACK to decode, --show to describe it, or -O FORMAT to convert it."
            );
        DecodeOptions window = _job.Window.Read(parsed, capture);
        var edits = new Edits
        {
            Channels = parsed.GetValue(_channels),
            KeepsPlaces = true,
            From = window.From,
            To = window.To,
        };
        format ??= CaptureWriter.FormatOf(Path.GetExtension(output!)) is null ? "srzip" : null;
        return new CaptureOutput(Terminal, output ?? "-", format, csv: CaptureFormat.CsvSamples).Write(capture, edits);
    }

    private int Print(IEnumerable<string> lines)
    {
        Terminal.PrintLines(lines);
        return ExitCode.Done;
    }
}
