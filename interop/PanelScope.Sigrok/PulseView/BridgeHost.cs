using System.Globalization;
using System.Text;

namespace PanelScope.Sigrok;

/// <summary>The child's end of bridge.py: it pushes each request into one decoder, and answers with the annotations that this caused.</summary>
internal sealed class BridgeHost : DecodeSink
{
    private readonly ProtocolDecoder _decoder;
    private readonly List<AnnotationClass> _classes;
    private readonly StringBuilder _answer = new();
    private readonly bool _selectsWhenHigh;
    private bool _hasBegun;

    /// <param name="stack">Only its top decoder runs. The wiring gives each channel's bit in the requests.</param>
    /// <param name="rate">Samples a second.</param>
    public BridgeHost(DecoderStack stack, long rate)
    {
        _classes = [.. stack.Top.Classes];

        // sigrok's spi tells the level of cs and not whether it selects.
        _selectsWhenHigh = stack.Top.BaseOptions.GetValueOrDefault("cs_polarity") == "active-high";
        _decoder = stack.Top.Create(
            new DecoderContext(
                new DecoderInstance(stack.Layers[^1], 0, stack.Top.Id, IsTop: true),
                this,
                new MemoryCapture("the capture", [], rate > 0 ? rate : null, default, 0)
            )
            {
                Lines = stack.Wiring.ToDictionary(wire => wire.Key, wire => new Line(1UL << (int)Number(wire.Value))),
            }
        );
    }

    public override bool Wants(DecoderInstance instance, AnnotationRow row, AnnotationClass annotationClass) => true;

    // An answer is "=", then each annotation after a form feed, with tabs between its fields.
    public override void OnAnnotation(in Annotation annotation) =>
        _answer.Append(
            CultureInfo.InvariantCulture,
            $"\f{annotation.Start}\t{annotation.End}\t{_classes.IndexOf(annotation.Source.Class)}\t{string.Join('\t', annotation.Texts.Select(SafeText.Printable))}"
        );

    public void Serve(Stream input, Stream output)
    {
        using var requests = new StreamReader(input);
        while (requests.ReadLine() is { } request)
        {
            Push(request, [.. request.Split(' ').Skip(1).Select(Number)]);
            output.Write(Encoding.UTF8.GetBytes($"={_answer}\n"));
            output.Flush();
            _answer.Clear();
        }
    }

    private static long Number(string text) =>
        long.TryParse(text, CultureInfo.InvariantCulture, out long number) ? number : throw Mismatch(text);

    private static PanelScopeException Mismatch(string text) =>
        new($"the plugin sent '{text}', which this program does not know.");

    private void Push(string request, long[] values)
    {
        switch (request, values, _decoder)
        {
            case (['U', ..], [0 or 1, var start, var end, var value, var errors], IUartSink uart):
                uart.OnFrame(new UartFrame((UartLine)values[0], start, end, (int)value, (UartErrors)errors));
                break;
            case (['S', ..], [var sample, var level], ISpiSink spi):
                spi.OnSelect(sample, level == 1 == _selectsWhenHigh);
                break;
            case (['W', ..], [var hasMosi, var hasMiso, var end, _, _, ..], ISpiSink spi):
                SpiBit[] bits =
                [
                    .. values[3..].Chunk(2).Select(bit => new SpiBit(bit[0], (bit[^1] & 1) != 0, (bit[^1] & 2) != 0)),
                ];
                ulong Pack(Func<SpiBit, bool> isHigh) =>
                    bits.Aggregate(0UL, (word, bit) => (word << 1) | (isHigh(bit) ? 1UL : 0));
                spi.OnWord(
                    new SpiWord(
                        bits,
                        end,
                        hasMosi == 1 ? Pack(bit => bit.Mosi) : null,
                        hasMiso == 1 ? Pack(bit => bit.Miso) : null
                    )
                );
                break;
            case (['E', ..], [var sample, var levels], LogicDecoder logic):
                if (_hasBegun)
                    logic.Decode([new Edge(sample, (ulong)levels)], sample + 1);
                else
                    logic.Begin(new Edge(sample, (ulong)levels));
                _hasBegun = true;
                break;
            default:
                throw Mismatch(request);
        }
    }
}
