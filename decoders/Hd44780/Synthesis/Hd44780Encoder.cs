using static PanelScope.Decoders.Hd44780Protocol;

namespace PanelScope.Decoders;

/// <summary>
/// Plays a driver, on any bus. It sets the display up before the first byte that a script sends. Damage counts the
/// script's own bytes.
/// </summary>
internal abstract class Hd44780Encoder(Waveform wave) : PanelEncoder(wave)
{
    // In seconds. The first is the datasheet's wait after the first call to wake up, with some to spare.
    private const double WakeUpWait = 4.5e-3;
    private const double ClearWait = 2e-3;
    private const double PauseAfterText = 0.07;

    // A driver gives up on a busy flag after some tries.
    private const int MostPolls = 4;
    private const double PollWait = 2e-3;

    // Where the rows of a 20x4 module begin.
    private static readonly byte[] RowAddresses = [0x00, 0x40, 0x14, 0x54];

    private bool _isSetUp;
    private bool _isPolling;
    private bool _isHasty;
    private bool _isAlwaysBusy;

    public override IReadOnlyList<string> DamageKinds => [FaultCode.LostNibble];

    public override IReadOnlyList<Verb> Verbs =>
        [
            new("text ROW ...", SendText),
            new("at ROW COLUMN TEXT", SendTextAt),
            new("command BYTE ...", arguments => SendBytes(arguments, isData: false)),
            new("send BYTE ...", arguments => SendBytes(arguments, isData: true)),
            new("read COUNT", ReadData),
            new("set-up [skip]", SetUpOrSkip),
            new("driver waits|polls|hasty", ChooseDriver),
            new("always-busy", _ => _isAlwaysBusy = true),
            .. BusVerbs,
        ];

    protected abstract IEnumerable<Verb> BusVerbs { get; }

    protected bool IsWide { get; set; }

    /// <summary>Draws one strobe. On four lines, it carries the high half of the value.</summary>
    protected abstract void Strobe(byte value, bool isData, bool isRead);

    private void ChooseDriver(Arguments arguments)
    {
        string driver = arguments.OneOf("waits", "polls", "hasty");
        _isPolling = driver == "polls";
        _isHasty = driver == "hasty";
    }

    private void SetUpOrSkip(Arguments arguments)
    {
        _isSetUp = arguments.Flag("skip");
        SetUpOnce();
    }

    private void SetUpOnce()
    {
        if (_isSetUp)
            return;
        _isSetUp = true;

        foreach (double wait in (double[])[WakeUpWait, ClearWait, ClearWait])
        {
            Strobe(WakeUp, isData: false, isRead: false);
            Wave.Wait(wait);
        }

        if (!IsWide)
            Strobe(FunctionSet, isData: false, isRead: false);
        int function = FunctionSet | TwoLines | (IsWide ? EightBits : 0);
        foreach (byte command in (byte[])[(byte)function, DisplayControl | DisplayOn, Clear, EntryMode | CountsUp])
            Write(command, isData: false, losesNibble: false);
    }

    private void SendText(Arguments arguments)
    {
        string[] rows = [arguments.Word(), .. arguments.Rest(arguments.Word)];
        if (rows.Length > RowAddresses.Length)
            throw arguments.Wrong($"a display has at most {RowAddresses.Length} rows");

        Send(Clear, isData: false);
        foreach ((int row, string text) in rows.Index())
            SendCharacters(RowAddresses[row], text);
        Wave.Wait(PauseAfterText);
    }

    private void SendTextAt(Arguments arguments)
    {
        int row = arguments.Number(1, RowAddresses.Length) - 1;
        int column = arguments.Number(1, LineCells) - 1;
        SendCharacters(RowAddresses[row] + column, arguments.Word());
    }

    private void SendCharacters(int address, string text)
    {
        Send((byte)(TextAddress | address), isData: false);
        foreach (char character in text)
            Send(Hd44780Rom.CodeOf(character), isData: true);
    }

    private void SendBytes(Arguments arguments, bool isData)
    {
        foreach (byte value in arguments.Rest(arguments.Hex))
            Send(value, isData);
    }

    // No memory is kept here, so each cell reads as a blank.
    private void ReadData(Arguments arguments)
    {
        int count = arguments.Number(1, TextCells);
        SetUpOnce();
        for (int read = 0; read < count; read++)
            Transfer((byte)' ', isData: true, isRead: true);
    }

    private void Send(byte value, bool isData)
    {
        SetUpOnce();
        Write(value, isData, losesNibble: NextDamage() is not null);
    }

    private void Write(byte value, bool isData, bool losesNibble)
    {
        if (losesNibble && IsWide)
            throw new PanelScopeException("an 8-bit bus has no nibbles to lose. Use 'bus 4'.");
        if (losesNibble)
            Strobe(value, isData, isRead: false);
        else
            Transfer(value, isData, isRead: false);

        bool isSlow = !isData && CommandOf(value) is Hd44780Command.Clear or Hd44780Command.Home;
        if (_isPolling)
            Poll(isSlow);
        else if (isSlow && !_isHasty)
            Wave.Wait(ClearWait);
    }

    private void Poll(bool isSlow)
    {
        int busyPolls = isSlow ? 1 : 0;
        for (int poll = 0; poll < (_isAlwaysBusy ? MostPolls : busyPolls); poll++)
        {
            Transfer(BusyFlag, isData: false, isRead: true);
            Wave.Wait(PollWait);
        }

        if (!_isAlwaysBusy)
            Transfer(0, isData: false, isRead: true);
    }

    private void Transfer(byte value, bool isData, bool isRead)
    {
        Strobe(value, isData, isRead);
        if (!IsWide)
            Strobe((byte)(value << NibbleBits), isData, isRead);
    }
}
