using System.Globalization;
using System.Text;

namespace PanelScope.Sigrok;

/// <summary>
/// The child's end of bridge.py, which describes the requests and answers. It pushes each request into one decoder,
/// and answers with the annotations that this caused.
/// </summary>
internal sealed class BridgeHost : DecodeSink
{
    private const char UartFrameRequest = 'U';
    private const char SpiSelectRequest = 'S';
    private const char SpiWordRequest = 'W';
    private const char I2cStartRequest = 'B';
    private const char I2cAddressRequest = 'A';
    private const char I2cDataRequest = 'D';
    private const char I2cStopRequest = 'P';
    private const char EdgesRequest = 'E';
    private const char FinishRequest = 'F';

    // In a request of edges, each is its sample and its levels.
    private const int NumbersPerEdge = 2;

    // In a word request, each bit is two numbers: its sample, and these flags for the lines that were high.
    private const int NumbersPerBit = 2;
    private const long MosiFlag = 1;
    private const long MisoFlag = 2;

    private readonly ProtocolDecoder _decoder;
    private readonly List<AnnotationClass> _classes;
    private readonly bool _isSelectActiveHigh;
    private readonly StringBuilder _annotations = new();
    private bool _hasBegun;

    /// <param name="stack">Only its top decoder runs. The wiring gives each channel's bit in the requests.</param>
    /// <param name="rate">Samples a second, or 0 if that is not known.</param>
    public BridgeHost(DecoderStack stack, long rate)
    {
        _classes = [.. stack.Top.Classes];

        // sigrok's spi gives the level of cs, and not whether that level selects.
        _isSelectActiveHigh = stack.Top.BaseOptions.GetValueOrDefault("cs_polarity") == "active-high";

        // The capture is there only to give the decoder its sample rate.
        var capture = new MemoryCapture("the capture", [], rate > 0 ? rate : null, default, 0);
        var instance = new DecoderInstance(stack.Layers[^1], 0, stack.Top.Id, IsTop: true);
        Dictionary<string, Line> lines = stack
            .WithoutSideChannels()
            .Wiring.ToDictionary(wire => wire.Key, wire => LineAt(wire.Value));
        _decoder = stack.Top.Create(new DecoderContext(instance, this, capture) { Lines = lines });
    }

    public override bool Wants(DecoderInstance instance, AnnotationRow row, AnnotationClass annotationClass) => true;

    public override void OnAnnotation(in Annotation annotation)
    {
        int classIndex = _classes.IndexOf(annotation.Source.Class);

        // A printable text cannot hold the tabs, form feeds and newlines that divide an answer.
        string texts = string.Join('\t', annotation.Texts.Select(SafeText.Printable));
        _annotations.Append(
            CultureInfo.InvariantCulture,
            $"\f{annotation.Start}\t{annotation.End}\t{classIndex}\t{texts}"
        );
    }

    /// <summary>Answers requests until the input ends.</summary>
    public void Serve(Stream input, Stream output)
    {
        using var requests = new StreamReader(input);
        while (requests.ReadLine() is { } request)
        {
            Dispatch(request);
            output.Write(Encoding.UTF8.GetBytes($"={DescribeLull()}{_annotations}\n"));
            output.Flush();
            _annotations.Clear();
        }
    }

    private void Dispatch(string request)
    {
        long[] numbers = [.. request.Split(' ').Skip(1).Select(ParseNumber)];
        char? kind = request.Length > 0 ? request[0] : null;
        switch (kind)
        {
            case UartFrameRequest when _decoder is IUartSink uart:
                uart.OnFrame(ParseFrame(request, numbers));
                break;
            case SpiSelectRequest when _decoder is ISpiSink spi:
                PushSelect(spi, request, numbers);
                break;
            case SpiWordRequest when _decoder is ISpiSink spi:
                spi.OnWord(ParseWord(request, numbers));
                break;
            case I2cStartRequest when _decoder is II2cSink i2c && numbers is [long sample]:
                i2c.OnStart(sample);
                break;
            case I2cAddressRequest when _decoder is II2cSink i2c:
                I2cByte address = ParseByte(request, numbers);
                i2c.OnAddress(new I2cAddress(address.Value), address);
                break;
            case I2cDataRequest when _decoder is II2cSink i2c:
                i2c.OnByte(ParseByte(request, numbers));
                break;
            case I2cStopRequest when _decoder is II2cSink i2c && numbers is [long sample]:
                i2c.OnStop(sample);
                break;
            case EdgesRequest when _decoder is LogicDecoder logic:
                PushEdges(logic, request, numbers);
                break;
            case FinishRequest when _decoder is LogicDecoder logic && _hasBegun && numbers is [long end]:
                logic.Decode([], end);
                logic.Finish(end);
                break;
            default:
                throw NotUnderstood(request);
        }
    }

    private void PushSelect(ISpiSink spi, string request, long[] numbers)
    {
        if (numbers is not [long sample, long level])
            throw NotUnderstood(request);

        bool isHigh = level == 1;
        bool isSelected = isHigh == _isSelectActiveHigh;
        spi.OnSelect(sample, isSelected);
    }

    private void PushEdges(LogicDecoder logic, string request, long[] numbers)
    {
        if (numbers.Length == 0 || numbers.Length % NumbersPerEdge != 0)
            throw NotUnderstood(request);

        for (int first = 0; first < numbers.Length; first += NumbersPerEdge)
        {
            var edge = new Edge(numbers[first], (ulong)numbers[first + 1]);
            if (_hasBegun)
                logic.Decode([edge], edge.Sample + 1);
            else
                logic.Begin(edge);
            _hasBegun = true;
        }
    }

    /// <summary>Tells the plugin which edges it may gather before it asks again. Mostly there are none.</summary>
    private string DescribeLull()
    {
        if (_decoder is not LogicDecoder { Lull: { MaxEdges: > 0 } lull })
            return "";
        return FormattableString.Invariant($"{lull.EndingLines} {lull.LastSample} {lull.MaxEdges}");
    }

    private static UartFrame ParseFrame(string request, long[] numbers)
    {
        if (numbers is not [long line, long start, long end, long value, long errors])
            throw NotUnderstood(request);
        if (line is not ((long)UartLine.Rx or (long)UartLine.Tx))
            throw NotUnderstood(request);
        return new UartFrame((UartLine)line, start, end, (int)value, (UartErrors)errors);
    }

    private static I2cByte ParseByte(string request, long[] numbers)
    {
        if (numbers is not [long start, long end, long value, long isAcked])
            throw NotUnderstood(request);
        return new I2cByte(start, end, (byte)value, IsAcked: isAcked == 1);
    }

    private static SpiWord ParseWord(string request, long[] numbers)
    {
        if (numbers is not [long hasMosi, long hasMiso, long end, .. long[] bitNumbers])
            throw NotUnderstood(request);
        if (bitNumbers.Length < NumbersPerBit)
            throw NotUnderstood(request);

        SpiBit[] bits = [.. bitNumbers.Chunk(NumbersPerBit).Select(ParseBit)];
        ulong? mosi = hasMosi == 1 ? PackMsbFirst(bits, bit => bit.Mosi) : null;
        ulong? miso = hasMiso == 1 ? PackMsbFirst(bits, bit => bit.Miso) : null;
        return new SpiWord(bits, end, mosi, miso);
    }

    private static SpiBit ParseBit(long[] numbers)
    {
        long sample = numbers[0];
        long flags = numbers[^1];
        return new SpiBit(sample, Mosi: (flags & MosiFlag) != 0, Miso: (flags & MisoFlag) != 0);
    }

    private static ulong PackMsbFirst(SpiBit[] bits, Func<SpiBit, bool> isHigh)
    {
        ulong word = 0;
        foreach (SpiBit bit in bits)
        {
            word <<= 1;
            if (isHigh(bit))
                word |= 1;
        }

        return word;
    }

    private static Line LineAt(string bit) => new(1UL << (int)ParseNumber(bit));

    private static long ParseNumber(string text) =>
        long.TryParse(text, CultureInfo.InvariantCulture, out long number) ? number : throw NotUnderstood(text);

    private static PanelScopeException NotUnderstood(string text) =>
        new($"the plugin sent '{text}', which this program does not know.");
}
