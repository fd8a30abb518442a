using static PanelScope.Decoders.Hp34970aProtocol;

namespace PanelScope.Decoders;

internal enum Hp34970aFrameKind
{
    Command,
    Key,
    PowerOn,
}

/// <summary>What one more byte does to a frame.</summary>
internal enum Hp34970aFrameStep
{
    Continues,
    Ends,

    /// <summary>The frame is whole, and the byte starts the next command of a chain.</summary>
    Chains,

    Invalid,
}

/// <summary>What one side sends from a start byte to the end byte, or to the start of a chained command.</summary>
/// <param name="lineOwner">
/// The side that drives the line, if that is known. On the CPU's line 66 X 55 is no key, but a command whose length is
/// 55. The panel's line has no commands.
/// </param>
internal sealed class Hp34970aFrame(Side? lineOwner)
{
    // Places count from the start byte, which is 0.
    public const int CommandPlace = 1;
    public const int LengthPlace = 2;
    private const int KeyPlace = 1;
    private const int PowerOnKindPlace = 1;
    private const int PowerOnStatusPlace = 2;
    private const int HeldKeyPlace = 3;

    // Room for a full display's text with its marks.
    private const int UsualLength = 24;

    private readonly List<UartFrame> _bytes = new(UsualLength);

    /// <summary>From the start byte on. It includes an end byte, but not the start of a chained command.</summary>
    public IReadOnlyList<UartFrame> Bytes => _bytes;

    public byte[] Values => [.. _bytes.Select(received => (byte)received.Value)];

    public long Start => _bytes[0].Start;

    public long End => _bytes[^1].End;

    /// <summary>A key looks like a command until its end byte comes.</summary>
    public Hp34970aFrameKind Kind { get; private set; }

    public Side Sender => Kind == Hp34970aFrameKind.Command ? Side.Cpu : Side.Panel;

    public Command Command => (Command)this[CommandPlace];

    public bool IsShutdown => Kind == Hp34970aFrameKind.Command && Command == Command.Shutdown;

    public byte DataLength => this[LengthPlace];

    public byte[] Data => Values[CommandHeaderLength..(CommandHeaderLength + DataLength)];

    public byte Key => this[KeyPlace];

    /// <summary>The byte of a power-on frame that tells whether a key is held.</summary>
    public byte PowerOnStatus => this[PowerOnStatusPlace];

    public byte HeldKey => this[HeldKeyPlace];

    /// <summary>Whether a whole frame has an end byte. In a chain, only the last command has one.</summary>
    public bool HasEndByte =>
        Kind != Hp34970aFrameKind.Command || IsShutdown || _bytes.Count > CommandHeaderLength + DataLength;

    /// <summary>Whether it is a command that lacks nothing but its end byte.</summary>
    public bool HasAllData =>
        Kind == Hp34970aFrameKind.Command
        && _bytes.Count > LengthPlace
        && _bytes.Count == CommandHeaderLength + DataLength;

    public byte this[int place] => (byte)_bytes[place].Value;

    public Hp34970aFrame CopyFirst(int count)
    {
        var copy = new Hp34970aFrame(lineOwner) { Kind = Kind };
        copy._bytes.AddRange(_bytes[..count]);
        return copy;
    }

    /// <summary>Takes the next byte. It is not kept if it is invalid or starts a chained command.</summary>
    public Hp34970aFrameStep Add(UartFrame next)
    {
        if (_bytes.Count == 0)
            Kind = next.Value == PowerOnStart ? Hp34970aFrameKind.PowerOn : Hp34970aFrameKind.Command;
        else if (EndsAKey(next.Value))
            Kind = Hp34970aFrameKind.Key;

        Hp34970aFrameStep step = Kind switch
        {
            Hp34970aFrameKind.Key => Hp34970aFrameStep.Ends,
            Hp34970aFrameKind.PowerOn => StepOfPowerOn(next.Value),
            _ => StepOfCommand(next.Value),
        };
        if (step is Hp34970aFrameStep.Continues or Hp34970aFrameStep.Ends)
            _bytes.Add(next);
        return step;
    }

    private bool EndsAKey(int value) =>
        value == Hp34970aProtocol.End
        && _bytes.Count == KeyPlace + 1
        && Kind == Hp34970aFrameKind.Command
        && !IsShutdown
        && lineOwner != Side.Cpu;

    private Hp34970aFrameStep StepOfPowerOn(int value) =>
        _bytes.Count switch
        {
            0 => Hp34970aFrameStep.Continues,
            PowerOnKindPlace => ContinuesIf(value == PowerOnKind),
            PowerOnStatusPlace => Hp34970aFrameStep.Continues,
            HeldKeyPlace when PowerOnStatus == KeyHeld => Hp34970aFrameStep.Continues,
            _ => MustEnd(value),
        };

    private Hp34970aFrameStep StepOfCommand(int value) =>
        _bytes.Count switch
        {
            0 => ContinuesIf(value == Hp34970aProtocol.Start),
            CommandPlace => Hp34970aFrameStep.Continues,
            LengthPlace when IsShutdown => MustEnd(value),
            LengthPlace when lineOwner == Side.Panel => Hp34970aFrameStep.Invalid,

            // 66 is no command: the sender got no answer and called again.
            LengthPlace => ContinuesIf(this[CommandPlace] != Hp34970aProtocol.Start),
            int place when place < CommandHeaderLength + DataLength => Hp34970aFrameStep.Continues,
            _ when value == Hp34970aProtocol.Start => Hp34970aFrameStep.Chains,
            _ => MustEnd(value),
        };

    private static Hp34970aFrameStep ContinuesIf(bool isValid) =>
        isValid ? Hp34970aFrameStep.Continues : Hp34970aFrameStep.Invalid;

    private static Hp34970aFrameStep MustEnd(int value) =>
        value == Hp34970aProtocol.End ? Hp34970aFrameStep.Ends : Hp34970aFrameStep.Invalid;
}
