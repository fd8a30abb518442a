namespace PanelScope;

/// <summary>Something that happened at a panel. Later releases may add kinds.</summary>
public abstract record TimelineEntry
{
    private protected TimelineEntry() { }

    /// <summary>
    /// The first sample of the frame that carried it. It is never before the start of the entry before.
    /// </summary>
    public long Start { get; internal init; }

    /// <summary>The sample at which that frame ended.</summary>
    public long End { get; internal init; }

    /// <summary>Which of <see cref="Analysis.Stacks"/> it belongs to, from 0.</summary>
    public int Stack { get; internal init; }

    /// <summary>Whether it is one of the user's markers, which belong to no stack.</summary>
    internal bool IsMarker => this is EventEntry { Name: EventName.Marker };

    /// <summary>Its kind as output names it.</summary>
    internal string Kind =>
        this switch
        {
            ScreenEntry => "screen",
            KeyEntry => "key",
            EventEntry => "event",
            FaultEntry => "fault",
            _ => "bytes",
        };

    /// <summary>The entry in one line for people, without its time.</summary>
    public string Summary =>
        this switch
        {
            ScreenEntry shown => shown.Screen.Describe(),
            KeyEntry key => key.Describe(),
            EventEntry happened => happened.Message,
            FaultEntry fault => $"{fault.Code}: {fault.Message}",
            BurstEntry burst => $"{burst.Line}  {burst.Hex}  {burst.Text}",
            _ => "",
        };

    /// <summary>This entry, moved up to a sample if it starts before it.</summary>
    internal TimelineEntry NotBefore(long sample) =>
        Start >= sample ? this : this with { Start = sample, End = Math.Max(End, sample) };
}

/// <summary>The panel changed what it shows.</summary>
public sealed record ScreenEntry : TimelineEntry
{
    internal ScreenEntry(Screen screen) => Screen = screen;

    /// <summary>All that it shows from now on.</summary>
    public Screen Screen { get; }
}

/// <summary>A key or the knob moved.</summary>
public sealed record KeyEntry : TimelineEntry
{
    internal KeyEntry(string key, KeyAction action, bool shift)
    {
        Key = key;
        Action = action;
        Shift = shift;
    }

    /// <summary>The key's label.</summary>
    public string Key { get; }

    /// <summary>What it did.</summary>
    public KeyAction Action { get; }

    /// <summary>Whether Shift was on.</summary>
    public bool Shift { get; }

    /// <summary>Whether the label is reasoned and not documented.</summary>
    public bool IsInferred { get; internal init; }

    /// <summary>Its place among a chip's keys, where a panel file names them.</summary>
    internal ChipBit? Bit { get; init; }
}

/// <summary>What a key did.</summary>
public enum KeyAction
{
    /// <summary>It went down.</summary>
    Press,

    /// <summary>It came up.</summary>
    Release,

    /// <summary>The knob moved one step.</summary>
    Turn,
}

/// <summary>Something normal that is neither a screen nor a key.</summary>
public sealed record EventEntry : TimelineEntry
{
    internal EventEntry(string name, string message)
    {
        Name = name;
        Message = message;
    }

    /// <summary>A fixed name, such as "power-on" or "shutdown".</summary>
    public string Name { get; }

    /// <summary>The same for people.</summary>
    public string Message { get; }
}

/// <summary>Something went wrong on the bus.</summary>
public sealed record FaultEntry : TimelineEntry
{
    internal FaultEntry(string code, string message)
    {
        Code = code;
        Message = message;
    }

    /// <summary>A fixed code, such as "parity" or "no-ack".</summary>
    public string Code { get; }

    /// <summary>What happened, for people.</summary>
    public string Message { get; }
}
