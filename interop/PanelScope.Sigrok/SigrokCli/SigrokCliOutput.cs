using PanelScope.Formats;
using PanelScope.Reports;

namespace PanelScope.Sigrok;

/// <summary>
/// Writes what sigrok-cli would print, byte for byte. Spikes and power events are decoded as recorded.
/// </summary>
public static class SigrokCliOutput
{
    /// <summary>Writes the annotations, in the order that the decoders give them.</summary>
    /// <param name="analysis">What to decode.</param>
    /// <param name="output">Where they go.</param>
    /// <param name="showsSamples">Whether each line begins with its samples.</param>
    /// <param name="rows">Rows or classes, such as "uart=rx-data:tx-data". By default, those of every decoder.</param>
    /// <exception cref="DamagedCaptureException">Thrown after everything before the damage was written.</exception>
    public static void WriteAnnotations(
        Analysis analysis,
        Stream output,
        bool showsSamples = false,
        params IReadOnlyList<string> rows
    )
    {
        IReadOnlyList<DecoderStack> stacks = analysis.RequireStacks();
        RowSelection selection = rows.Count > 0 ? new RowSelection(stacks, rows) : RowSelection.All(stacks);
        Run(analysis, new SigrokAnnotationWriter(output, selection, showsSamples));
    }

    /// <summary>Writes a decoder's binary output.</summary>
    /// <param name="analysis">What to decode.</param>
    /// <param name="output">Where the bytes go.</param>
    /// <param name="selection">One output, such as "uart=rx", or a decoder's id for all of its outputs.</param>
    /// <exception cref="DamagedCaptureException">Thrown after everything before the damage was written.</exception>
    public static void WriteBinary(Analysis analysis, Stream output, string selection) =>
        Run(analysis, new BinaryResultWriter(output, analysis.RequireStacks(), selection));

    /// <summary>Writes a capture's rate, channels and length.</summary>
    /// <exception cref="DamagedCaptureException">Thrown after they were written.</exception>
    public static void WriteSummary(Capture capture, Stream output)
    {
        WriteLines(SigrokListings.Describe(capture), output);

        // sigrok-cli counts the samples by reading them, so damage must show here too.
        CaptureChannel[] channels = capture is SrCapture ? [] : [capture.Channels[0]];
        DecodePass.Run(capture, [], new CompositeSink(), new DecodeOptions { Channels = channels });
    }

    /// <summary>Lists our formats and some decoders, and sigrok's where it is installed.</summary>
    public static void WriteSupported(DecoderCatalogue decoders, Stream output) =>
        WriteLines(SigrokListings.Supported(decoders), output);

    private static void WriteLines(IEnumerable<string> lines, Stream output) => output.WriteText(SafeText.Lines(lines));

    private static void Run(Analysis analysis, DecodeSink writer)
    {
        DecodeOptions asRecorded = analysis.Window with { Interpretation = Interpretation.None };
        if (analysis.Stacks.Count > 1)
        {
            // sigrok-cli gives each packet of samples to one stack after another, and its lines come in that order.
            Capture stored = analysis.Capture is EditedCapture { KeepsSamples: true } picked
                ? picked.Source
                : analysis.Capture;
            var order = new SigrokPacketOrder(writer, stored);
            analysis.Run(order, asRecorded with { NextBreak = order.NextBreak });
        }
        else
        {
            analysis.Run(writer, asRecorded);
        }

        analysis.ThrowIfDamaged();
    }
}
