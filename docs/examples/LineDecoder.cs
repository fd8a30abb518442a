using System.Text;
using PanelScope.Decoders;
using PanelScope.Formats;

namespace PanelScope.Examples;

public sealed class LineDecoder(DecoderContext context) : ProtocolDecoder, IUartSink
{
    private static readonly AnnotationClass TextLine = new("line", "A line of text");

    private readonly StringBuilder _text = new();
    private long _lineStart;

    public static DecoderDescriptor Descriptor { get; } =
        new()
        {
            Id = "lines",
            Name = "Lines of text",
            Base = Uart.Descriptor,
            BaseOptions = new Dictionary<string, string> { ["baudrate"] = "9600" },
            Rows = [new AnnotationRow("lines", "Lines", TextLine)],
            Create = context => new LineDecoder(context),
        };

    public void OnFrame(UartFrame frame)
    {
        if (_text.Length == 0)
            _lineStart = frame.Start;

        if (frame.Value == '\n')
        {
            context[TextLine].Put(_lineStart, frame.End, $"{_text}");
            _text.Clear();
        }
        else
        {
            _text.Append((char)frame.Value);
        }
    }

    public static IEnumerable<CheckResult> Failures(string folder)
    {
        DecoderCatalogue catalogue = Catalogue.BuiltIn.With(Descriptor);
        return Snapshots.Check(folder, catalogue).Where(result => result.IsFailure);
    }
}
