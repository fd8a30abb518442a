using System.Text;
using PanelScope.Decoders;
using PanelScope.Formats;

namespace PanelScope.Examples;

public sealed class LineDecoder(DecoderContext context) : ProtocolDecoder, IUartSink
{
    private static readonly AnnotationClass TextLine = new("line", "A line of text");

    private readonly StringBuilder _text = new();
    private long _start;

    public static DecoderDescriptor Descriptor { get; } =
        new()
        {
            Id = "lines",
            Name = "Lines of text",
            Base = Uart.Descriptor,
            BaseOptions = new Dictionary<string, string> { ["baudrate"] = "9600" },
            Rows = [new("lines", "Lines", TextLine)],
            Create = context => new LineDecoder(context),
        };

    public void OnFrame(UartFrame frame)
    {
        if (_text.Length == 0)
            _start = frame.Start;
        if (frame.Value != '\n')
        {
            _text.Append((char)frame.Value);
            return;
        }

        context[TextLine].Put(_start, frame.End, $"{_text}");
        _text.Clear();
    }

    public static IEnumerable<CheckResult> Failures(string folder) =>
        Snapshots.Check(folder, Catalogue.BuiltIn.With(Descriptor)).Where(result => result.IsFailure);
}
