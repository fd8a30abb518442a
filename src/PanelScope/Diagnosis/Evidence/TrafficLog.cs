namespace PanelScope;

/// <summary>Counts frames by who spoke and who answered, and the events among them.</summary>
internal sealed class TrafficLog
{
    private readonly Dictionary<string, Tally> _events = [];

    /// <summary>Exchanges, or the words of a plain bus.</summary>
    public long Frames { get; private set; }

    /// <summary>Where the last exchange ended.</summary>
    public long LastFrameEnd { get; private set; }

    /// <summary>The exchanges without damage.</summary>
    public Tally Whole { get; } = new();

    /// <summary>The first whole exchange whose speaker's line was probed.</summary>
    public Exchange? FirstHeard { get; private set; }

    public bool HasWrittenText { get; private set; }

    public SideLog Cpu { get; } = new();

    public SideLog Panel { get; } = new();

    /// <summary>Whether there is no frame, and no event but those of the supply.</summary>
    public bool IsEmpty => Frames == 0 && _events.Keys.All(name => name is EventName.SupplyOn or EventName.SupplyOff);

    public SideLog Of(Side side) => side == Side.Cpu ? Cpu : Panel;

    /// <summary>The events of one <see cref="EventName"/>.</summary>
    public Tally Events(string name) => _events.GetValueOrDefault(name) ?? new Tally();

    public void AddWords(int count) => Frames += count;

    public void Add(EventEntry happened)
    {
        Tally tally = Events(happened.Name);
        tally.Add(happened.Start, happened.Message);
        _events[happened.Name] = tally;
    }

    public void Add(Exchange exchange)
    {
        Frames++;
        LastFrameEnd = Math.Max(LastFrameEnd, exchange.End);
        HasWrittenText |= exchange.Written is not null;
        Of(exchange.Speaker).Add(exchange);
        if (exchange.IsDamaged)
            return;

        Whole.Add(exchange.Start);
        if (!exchange.IsAnswerOnly && exchange.Kind != ExchangeKind.Call)
            FirstHeard ??= exchange;
    }
}

/// <summary>The exchanges that one side began.</summary>
internal sealed class SideLog
{
    /// <summary>Those that were seen on its own line.</summary>
    public Tally Heard { get; } = new();

    /// <summary>Those of which only the other side's answers were seen.</summary>
    public Tally Unheard { get; } = new();

    public Tally Answered { get; } = new();

    public Tally Unanswered { get; } = new();

    public void Add(Exchange exchange)
    {
        Tally seen = exchange.IsAnswerOnly ? Unheard : Heard;
        seen.Add(exchange.Start);

        // A damaged frame that gets no answer says nothing of the listener.
        bool deservesAnAnswer = !exchange.IsDamaged || exchange.Kind == ExchangeKind.Call;
        if (exchange.IsAnswered == true)
            Answered.Add(exchange.Start);
        else if (exchange.IsAnswered == false && deservesAnAnswer)
            Unanswered.Add(exchange.Start);
    }
}
