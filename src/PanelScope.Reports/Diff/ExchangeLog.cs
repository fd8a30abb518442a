namespace PanelScope.Reports;

/// <summary>A capture as a list of steps that is free of times, rates and wiring.</summary>
/// <param name="stack">What decodes it.</param>
/// <param name="comparesDigits">Whether another value of the same reading is another step.</param>
internal sealed class ExchangeLog(DecoderStack stack, bool comparesDigits) : DecodeSink
{
    /// <summary>Bounds the memory that a long capture takes.</summary>
    public const int MaxSteps = 200_000;

    // At 2 KB for 128x64 pixels, this is 16 MB. Further pictures are still compared, by their checksums.
    private const int MostPicturesKept = 8192;

    private readonly HashSet<Picture> _pictures = [];
    private readonly Instrument? _instrument = stack.Top.Instrument;
    private readonly List<string> _linesByFirstBurst = [];
    private bool _wasLastExchangeUnanswered;

    public List<Step> Steps { get; } = [];

    /// <summary>Whether there were more than <see cref="MaxSteps"/> steps.</summary>
    public bool IsTruncated { get; private set; }

    public bool LacksPanelLine => _instrument is not null && _instrument.Lines.Any(IsUnprobedPanelLine);

    public override void OnExchange(Exchange exchange)
    {
        _wasLastExchangeUnanswered = exchange is { IsAnswered: false, IsDamaged: false };
        if (exchange.IsPart || exchange.IsUnreadable)
            return;

        bool isFromCpu = exchange.Speaker == Side.Cpu;
        string sender = isFromCpu ? "CPU" : "panel";
        string shapes = exchange.Written is { Columns: not null } rows ? RowsStep.Shapes(rows) : "";
        string text = $"{sender}: {exchange}{shapes}";
        string key = KeyWithoutDigits(exchange) is { } withoutDigits ? withoutDigits + shapes : text;
        var step = new Step(key, text, exchange.Start, NeedsPanelLine: !isFromCpu || exchange.IsAnswerOnly)
        {
            Picture = Keep(exchange.Written?.Pixels),
        };

        // How often the CPU refreshes the same thing depends on its clock, but every key and reset counts.
        if (isFromCpu && exchange.Name != EventName.PowerOn)
            AddOrCountRepeat(step);
        else
            Add(step);
    }

    public override void OnEntry(TimelineEntry entry)
    {
        switch (entry)
        {
            case FaultEntry fault when !IsToldByItsExchange(fault):
                AddOrCountRepeat(new Step($"fault {fault.Code}", $"fault {fault.Summary}", fault.Start));
                break;
            case BurstEntry burst:
                AddWords(burst);
                break;
            case EventEntry busEvent when _instrument is null:
                Add(new Step(busEvent.Message, busEvent.Message, busEvent.Start));
                break;
        }
    }

    private bool IsUnprobedPanelLine(BusLine line) =>
        line.Role == LineRole.PanelData && !stack.Wiring.ContainsKey(line.Channel!);

    /// <summary>Such a fault would only double the exchange's step, and keep its repeats from being counted.</summary>
    private bool IsToldByItsExchange(FaultEntry fault) =>
        fault.Code == FaultCode.UnknownCommand || (fault.Code == FaultCode.NoAck && _wasLastExchangeUnanswered);

    /// <summary>One key for all values of a reading, or null if the exchange is compared by its whole text.</summary>
    private string? KeyWithoutDigits(Exchange exchange)
    {
        if (comparesDigits || exchange.Written is null)
            return null;
        if (exchange.Written.Columns is not null)
            return RowsStep.WithoutDigits(exchange.Written);

        Reading? reading = ReadingParser.Parse(exchange.Start, exchange.Written, _instrument!);
        return reading?.Value is null ? null : $"a reading in {reading.Function}";
    }

    private Picture? Keep(Picture? picture)
    {
        if (picture is null)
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
            Add(new Step($"{lineNumber} {hex}", $"{burst.Line}: {hex}", burst.Start));
        }
    }

    private void AddOrCountRepeat(Step step)
    {
        if (Steps.Count > 0 && Steps[^1].Key == step.Key)
            Steps[^1].Count++;
        else
            Add(step);
    }

    private void Add(Step step)
    {
        if (Steps.Count < MaxSteps)
            Steps.Add(step);
        else
            IsTruncated = true;
    }
}
