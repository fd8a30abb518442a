using System.CommandLine;
using PanelScope.Formats;
using PanelScope.Sigrok;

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
    private readonly AnalysisFlags _flags;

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
        _flags = new AnalysisFlags(this, hasOwnChannelList: true);
    }

    /// <summary>Whether only this command takes an argument, so that its name need not be typed.</summary>
    public static bool IsImpliedBy(string argument) =>
        argument is "-L" or "--list-supported" or "--show"
        || argument.StartsWith("-i", StringComparison.Ordinal)
        || argument.StartsWith("--input-file", StringComparison.Ordinal);

    protected override int Run(ParseResult parsed)
    {
        if (parsed.GetValue(_listsSupported))
            SigrokCliOutput.WriteSupported(KnownDecoders.All, Terminal.TextOutput);
        else if (parsed.GetValue(_input) is { } path)
            RunOnCapture(parsed, path);
        else
            DescribeDecoders(parsed);
        return ExitCode.Done;
    }

    /// <summary>sigrok-cli gives a decoder without wiring the channels in order. A panel's are detected.</summary>
    private static DecoderStack WithDefaultWiring(DecoderStack stack, Capture capture)
    {
        bool isUnwiredPlainBus = stack.Wiring.Count == 0 && stack.Top.Instrument is null;
        return isUnwiredPlainBus ? stack.WiredInOrder(capture) : stack;
    }

    private void RunOnCapture(ParseResult parsed, string path)
    {
        using Capture capture = _flags.Open(parsed, path);
        if (parsed.GetValue(_describes))
            SigrokCliOutput.WriteSummary(capture, Terminal.TextOutput);
        else if (_flags.NamesStacks(parsed))
            Decode(parsed, capture);
        else
            Convert(parsed, capture);
    }

    private void DescribeDecoders(ParseResult parsed)
    {
        if (!parsed.GetValue(_describes) || !_flags.NamesStacks(parsed))
            throw new PanelScopeException("No capture is named. Add -i FILE.");

        Terminal.PrintLines(_flags.GivenStacks(parsed).SelectMany(stack => DecoderHelp.Describe(stack.Top)));
    }

    private void Decode(ParseResult parsed, Capture capture)
    {
        Capture picked = PickChannels(parsed, capture);
        if (NamesOutput(parsed))
        {
            throw new PanelScopeException(
                "-o and -O convert samples, and -P decodes them. Use one or the other; to keep the rows, add > FILE."
            );
        }

        List<DecoderStack> given = _flags.Stacks(parsed, picked);
        List<DecoderStack> wired = given.ConvertAll(stack => WithDefaultWiring(stack, picked));
        Analysis analysis = _flags.Analyse(parsed, picked, wired);
        if (parsed.GetValue(_binary) is { } binary)
            SigrokCliOutput.WriteBinary(analysis, Terminal.Output, binary);
        else
            SigrokCliOutput.WriteAnnotations(
                analysis,
                Terminal.Output,
                parsed.GetValue(_showsSamples),
                parsed.Values(_rows)
            );
    }

    private Capture PickChannels(ParseResult parsed, Capture capture)
    {
        if (parsed.GetValue(_channels) is not { } channels)
            return capture;
        return capture.Edit(new Edits { Channels = channels, KeepsPlaces = true });
    }

    private void Convert(ParseResult parsed, Capture capture)
    {
        bool wantsDecoding = parsed.Values(_rows).Length > 0 || parsed.GetValue(_binary) is not null;
        if (wantsDecoding || !NamesOutput(parsed))
        {
            throw new PanelScopeException(
                $"{capture.Name}: no decoder is named. "
                    + "Add -P STACK to decode, --show to describe it, or -O FORMAT to convert it."
            );
        }

        var edits = new Edits
        {
            Channels = parsed.GetValue(_channels),
            KeepsPlaces = true,
            From = _flags.Window.From(parsed),
            To = _flags.Window.To(parsed),
        };
        ReadOutput(parsed).Write(capture.Edit(edits));
    }

    private bool NamesOutput(ParseResult parsed) =>
        parsed.GetValue(_output) is not null || parsed.GetValue(_outputFormat) is not null;

    private CaptureOutput ReadOutput(ParseResult parsed)
    {
        string path = parsed.GetValue(_output) ?? OptionValues.StandardStream;
        string? format = parsed.GetValue(_outputFormat);

        // Where nothing names a format, sigrok-cli writes its own.
        if (format is null && CaptureFile.FormatOf(Path.GetExtension(path)) is null)
            format = "srzip";
        return new CaptureOutput(Terminal, path, format, csv: CaptureFormat.CsvSamples);
    }
}
