using System.CommandLine;
using PanelScope.Formats;

namespace PanelScope.Cli;

/// <summary>sigrok-cli's offline spelling, with its output. The command's name may be left out.</summary>
internal sealed class SigrokCommand : Subcommand
{
    public const string CommandName = "sigrok";

    private readonly Option<string> _input;
    private readonly Option<string[]> _rows;
    private readonly Option<string> _binary;
    private readonly Option<bool> _showsSamples;
    private readonly Option<bool> _describes;
    private readonly Option<string> _channels;
    private readonly Option<string> _output;
    private readonly Option<string> _outputFormat;
    private readonly Option<bool> _listsSupported;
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
        _showsSamples = Switch("--protocol-decoder-samplenum", "Begin each line with its samples");
        _describes = Switch("--show", "Describe the capture, or the decoders of -P");
        _channels = Option<string>("--channels -C", "LIST", "Pick and rename channels, such as D0,D2-D4,D7=CLK");
        _output = Option<string>("--output-file -o", "FILE", "Convert to this file");
        _outputFormat = Option<string>("--output-format -O", "FORMAT", "Convert to this format");
        _listsSupported = Switch("--list-supported -L", "List the formats and decoders");
        _job = new JobOptions(this, hasOwnChannelList: true);
    }

    /// <summary>Whether only this command takes an argument, so that its name need not be typed.</summary>
    public static bool IsImpliedBy(string argument) =>
        argument is "-L" or "--list-supported" or "--show"
        || argument.StartsWith("-i", StringComparison.Ordinal)
        || argument.StartsWith("--input-file", StringComparison.Ordinal);

    protected override int Run(ParseResult parsed)
    {
        if (parsed.GetValue(_listsSupported))
            return ListSupported();
        if (parsed.GetValue(_input) is not { } path)
            return DescribeDecoders(parsed);

        using Capture capture = _job.Capture.Open(parsed, path);
        if (parsed.GetValue(_describes))
            return DescribeCapture(capture);
        if (_job.NamesStacks(parsed))
            return Decode(parsed, capture);
        return Convert(parsed, capture);
    }

    /// <summary>sigrok-cli gives a decoder without wiring the channels in order. A panel's are detected.</summary>
    private static DecoderStack WithDefaultWiring(DecoderStack stack, Capture capture)
    {
        bool isUnwiredPlainBus = stack.Wiring.Count == 0 && stack.Top.Instrument is null;
        return isUnwiredPlainBus ? stack.WiredInOrder(capture) : stack;
    }

    private int ListSupported()
    {
        Terminal.PrintLines(SigrokListings.Supported());
        return ExitCode.Done;
    }

    private int DescribeDecoders(ParseResult parsed)
    {
        if (!parsed.GetValue(_describes) || !_job.NamesStacks(parsed))
            throw new PanelScopeException("No capture is named. Add -i FILE.");

        Terminal.PrintLines(_job.GivenStacks(parsed).SelectMany(stack => DecoderHelp.Describe(stack.Top)));
        return ExitCode.Done;
    }

    private int DescribeCapture(Capture capture)
    {
        Terminal.PrintLines(SigrokListings.Describe(capture));

        // sigrok-cli counts the samples by reading them, so damage must show here too.
        CaptureChannel[] channels = capture is SrCapture ? [] : [capture.Channels[0]];
        DecodePass.Run(capture, [], new CompositeSink(), new DecodeOptions { Channels = channels });
        return ExitCode.Done;
    }

    private int Decode(ParseResult parsed, Capture capture)
    {
        Capture picked = PickChannels(parsed, capture);
        if (NamesOutput(parsed))
        {
            throw new PanelScopeException(
                "-o and -O convert samples, and -P decodes them. Use one or the other; to keep the rows, add > FILE."
            );
        }

        List<DecoderStack> given = _job.Stacks(parsed, picked);
        List<DecoderStack> wired = given.ConvertAll(stack => WithDefaultWiring(stack, picked));
        Capture decoded = FinerGridCapture.IfNeeded(picked, wired);
        using var job = new Job(Terminal, decoded, wired, _job.Window.Read(parsed, decoded));
        DecodeSink writer = CreateWriter(parsed, job.Stacks);
        DecodeOptions asRecorded = job.Window with { Interpretation = Interpretation.None };
        if (job.Stacks.Count > 1)
        {
            // sigrok-cli gives each packet of samples to one stack after another, and its lines come in that order.
            var order = new SigrokPacketOrder(writer, capture);
            job.Run(order, asRecorded with { NextBreak = order.NextBreak });
        }
        else
        {
            job.Run(writer, asRecorded);
        }

        return job.Finish();
    }

    private Capture PickChannels(ParseResult parsed, Capture capture)
    {
        if (parsed.GetValue(_channels) is not { } channels)
            return capture;
        return new EditedCapture(capture, new Edits { Channels = channels, KeepsPlaces = true });
    }

    private DecodeSink CreateWriter(ParseResult parsed, IReadOnlyList<DecoderStack> stacks)
    {
        string[] rowNames = parsed.Values(_rows);
        RowSelection rows = rowNames.Length > 0 ? new RowSelection(stacks, rowNames) : RowSelection.All(stacks);
        if (parsed.GetValue(_binary) is { } binary)
            return new BinaryResultWriter(Terminal.Output, stacks, binary);
        return new SigrokAnnotationWriter(Terminal.Output, rows, parsed.GetValue(_showsSamples));
    }

    private int Convert(ParseResult parsed, Capture capture)
    {
        bool wantsDecoding = parsed.Values(_rows).Length > 0 || parsed.GetValue(_binary) is not null;
        if (wantsDecoding || !NamesOutput(parsed))
        {
            throw new PanelScopeException(
                $"{capture.Name}: no decoder is named. "
                    + "Add -P STACK to decode, --show to describe it, or -O FORMAT to convert it."
            );
        }

        DecodeOptions window = _job.Window.Read(parsed, capture);
        var edits = new Edits
        {
            Channels = parsed.GetValue(_channels),
            KeepsPlaces = true,
            From = window.From,
            To = window.To,
        };
        return ReadOutput(parsed).Write(capture, edits);
    }

    private bool NamesOutput(ParseResult parsed) =>
        parsed.GetValue(_output) is not null || parsed.GetValue(_outputFormat) is not null;

    private CaptureOutput ReadOutput(ParseResult parsed)
    {
        string path = parsed.GetValue(_output) ?? OptionValues.StandardStream;
        string? format = parsed.GetValue(_outputFormat);

        // Where nothing names a format, sigrok-cli writes its own.
        if (format is null && CaptureWriter.FormatOf(Path.GetExtension(path)) is null)
            format = "srzip";
        return new CaptureOutput(Terminal, path, format, csv: CaptureFormat.CsvSamples);
    }
}
