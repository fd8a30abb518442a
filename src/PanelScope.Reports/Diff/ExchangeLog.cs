namespace PanelScope.Reports;

/// <summary>One thing that a capture did, perhaps several times running.</summary>
/// <param name="Key">The same for two steps that are no difference.</param>
/// <param name="Text">For people.</param>
/// <param name="Start">Its first sample.</param>
/// <param name="NeedsPanelLine">Whether it is seen only with the panel's line probed.</param>
internal sealed record Step(string Key, string Text, long Start, bool NeedsPanelLine = false)
{
    public long Count { get; set; } = 1;
}

/// <summary>A capture as a list of steps that is free of times, rates and wiring.</summary>
/// <param name="stack">What decodes it.</param>
/// <param name="comparesDigits">Whether another value of the same reading is another step.</param>
internal sealed class ExchangeLog(DecoderStack stack, bool comparesDigits) : DecodeSink
{
    public const int MaxSteps = 200_000;

    private readonly List<string> _lines = [];
    private bool _wasIgnored;

    public List<Step> Steps { get; } = [];

    public bool IsCut { get; private set; }

    public bool LacksPanelLine =>
        stack.Top.Instrument?.Lines.Any(line =>
            line.Role == LineRole.PanelData && !stack.Wiring.ContainsKey(line.Channel!)
        ) == true;

    public override void OnExchange(Exchange exchange)
    {
        _wasIgnored = exchange is { IsAnswered: false, IsDamaged: false };
        if (exchange.IsPart || exchange.IsUnreadable)
            return;
        string text = $"{(exchange.Speaker == Side.Cpu ? "CPU" : "panel")}: {exchange}";
        string key =
            !comparesDigits
            && exchange.Written is { } screen
            && Reading.Of(0, screen, stack.Top.Instrument!) is { Value: not null } reading
                ? $"a reading in {reading.Function}"
                : text;

        // How often the CPU refreshes the same thing is a matter of its clock. Keys and resets count.
        Add(
            new Step(key, text, exchange.Start, exchange.Speaker == Side.Panel || exchange.IsAnswerOnly),
            folds: exchange.Speaker == Side.Cpu && exchange.Name != EventName.PowerOn
        );
    }

    public override void OnEntry(TimelineEntry entry)
    {
        switch (entry)
        {
            case FaultEntry { Code: not FaultCode.UnknownCommand } fault
                when fault.Code != FaultCode.NoAck || !_wasIgnored:
                Add(new Step($"fault {fault.Code}", $"fault {fault.Summary}", entry.Start), folds: true);
                break;
            case BurstEntry burst:
                // Lines go by the order in which they first speak, since their names are a matter of wiring.
                if (!_lines.Contains(burst.Line))
                    _lines.Add(burst.Line);
                burst.Words.ForEach(word =>
                    Add(
                        new Step(
                            $"{_lines.IndexOf(burst.Line)} {Convert.ToHexString(word)}",
                            $"{burst.Line}: {Convert.ToHexString(word)}",
                            entry.Start
                        ),
                        folds: false
                    )
                );
                break;
            case EventEntry happened when stack.Top.Instrument is null:
                Add(new Step(happened.Message, happened.Message, entry.Start), folds: false);
                break;
        }
    }

    private void Add(Step step, bool folds)
    {
        if (folds && Steps is [.., var last] && last.Key == step.Key)
            last.Count++;
        else if (!(IsCut = Steps.Count == MaxSteps))
            Steps.Add(step);
    }
}
