namespace PanelScope.Reports;

/// <summary>A capture as a list of steps that is free of times, rates and wiring.</summary>
/// <param name="stack">What decodes it.</param>
/// <param name="comparesDigits">Whether another value of the same reading is another step.</param>
internal sealed class ExchangeLog(DecoderStack stack, bool comparesDigits) : DecodeSink
{
    // At 2 KB for 128x64 pixels, this is 16 MB. Further pictures are still compared, by their checksums.
    private const int MostPicturesKept = 8192;

    private readonly HashSet<Picture> _pictures = [];
    private readonly Instrument? _instrument = stack.Top.Instrument;
    private readonly List<string> _linesByFirstBurst = [];
    private bool _wasLastExchangeUnanswered;

    public StepList Steps { get; init; } = new();

    /// <summary>Whether to leave out what is seen only with the panel's line probed.</summary>
    public bool IsOfCpuOnly { get; init; }

    /// <summary>Whether anything was read, besides faults and events.</summary>
    public bool HasTraffic { get; private set; }

    public static bool LacksPanelLine(DecoderStack stack)
    {
        IEnumerable<BusLine> lines = stack.Top.Instrument?.Lines ?? [];
        return lines.Any(line =>
            line is { Role: LineRole.PanelData, Channel: { } id } && !stack.Wiring.ContainsKey(id)
        );
    }

    public override void OnExchange(Exchange exchange)
    {
        _wasLastExchangeUnanswered = exchange is { IsAnswered: false, IsDamaged: false };
        if (exchange.IsPart || exchange.IsUnreadable)
            return;

        bool isFromCpu = exchange.Speaker == Side.Cpu;
        bool needsPanelLine = !isFromCpu || exchange.IsAnswerOnly;
        if (needsPanelLine && IsOfCpuOnly)
            return;

        HasTraffic = true;
        string sender = isFromCpu ? "CPU" : "panel";
        string shapes = exchange.Written is { Columns: not null } rows ? RowsStep.Shapes(rows) : "";
        string text = $"{sender}: {exchange}{shapes}";
        string key = KeyWithoutDigits(exchange) is { } withoutDigits ? withoutDigits + shapes : text;
        var step = new Step(key, text, exchange.Start) { Picture = Keep(exchange.Written?.Pixels) };

        // How often the CPU refreshes the same thing depends on its clock, but every key and reset counts.
        if (isFromCpu && exchange.Name != EventName.PowerOn)
            Steps.AddOrCountRepeat(step);
        else
            Steps.Add(step);
    }

    public override void OnEntry(TimelineEntry entry)
    {
        switch (entry)
        {
            case FaultEntry fault when !IsToldByItsExchange(fault):
                Steps.AddOrCountRepeat(new Step($"fault {fault.Code}", $"fault {fault.Summary}", fault.Start));
                break;
            case BurstEntry burst:
                AddWords(burst);
                break;
            case EventEntry busEvent when _instrument is null:
                Steps.Add(new Step(busEvent.Message, busEvent.Message, busEvent.Start));
                break;
        }
    }

    /// <summary>Such a fault would only double the exchange's step, and keep its repeats from being counted.</summary>
    private bool IsToldByItsExchange(FaultEntry fault) =>
        fault.Code == FaultCode.UnknownCommand || (fault.Code == FaultCode.NoAck && _wasLastExchangeUnanswered);

    /// <summary>One key for all values of a reading, or null if the exchange is compared by its whole text.</summary>
    private string? KeyWithoutDigits(Exchange exchange)
    {
        if (comparesDigits || exchange.Written is not { } screen)
            return null;

        string? reading = screen.Columns is null ? ShapeOfReading(screen) : RowsStep.WithoutDigits(screen);
        if (reading is null)
            return null;

        // One exchange may also set the channel and the indicators, and those often show the range.
        string indicators = string.Join(',', screen.Indicators);
        string dimmed = string.Join(',', screen.DimmedIndicators);
        return string.Join('|', reading, screen.Channel, indicators, dimmed);
    }

    private string? ShapeOfReading(Screen screen)
    {
        if (ReadingParser.Parse(start: 0, screen, _instrument!)?.Value is null)
            return null;

        // The reading may be only a part of the text.
        return $"{ReadingShape.Of(_instrument!.ReadingText(screen))}|{ReadingShape.WordsOf(screen.Text)}";
    }

    private Picture? Keep(Picture? picture)
    {
        if (picture is null || !Steps.KeepsNext)
            return null;
        if (_pictures.Count < MostPicturesKept)
            _pictures.Add(picture);
        return _pictures.TryGetValue(picture, out Picture? kept) ? kept : null;
    }

    private void AddWords(BurstEntry burst)
    {
        // A line's name depends on the wiring, so lines are numbered in the order in which they first send.
        if (!_linesByFirstBurst.Contains(burst.Line))
            _linesByFirstBurst.Add(burst.Line);
        int lineNumber = _linesByFirstBurst.IndexOf(burst.Line);
        foreach (byte[] word in burst.Words)
        {
            string hex = Convert.ToHexString(word);
            HasTraffic = true;
            Steps.Add(new Step($"{lineNumber} {hex}", $"{burst.Line}: {hex}", burst.Start));
        }
    }
}
