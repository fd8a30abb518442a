using System.Text;
using static PanelScope.Decoders.Hd44780Protocol;

namespace PanelScope.Decoders;

/// <summary>Puts a row for each byte, and an exchange for each command and each run of data.</summary>
internal sealed class Hd44780Frames(DecoderContext context, PanelOutput output)
{
    private readonly AnnotationOutput _commands = context[Hd44780.CommandByte];
    private readonly AnnotationOutput _data = context[Hd44780.DataByte];
    private readonly AnnotationOutput _reads = context[Hd44780.ReadByte];
    private readonly List<byte> _run = [];
    private RunKind _runKind;
    private long _runStart;
    private long _runEnd;

    private enum RunKind
    {
        Characters,
        UserRows,
        Read,
    }

    /// <summary>True while a backpack acknowledges. Its silence is told apart from the frames.</summary>
    public bool? IsAnswered { get; set; }

    /// <param name="transfer">The byte.</param>
    /// <param name="isAtUserCharacter">Whether data now goes to the shape of a user character.</param>
    public void Add(Hd44780Transfer transfer, bool isAtUserCharacter)
    {
        if (transfer.IsCommand)
            AddCommand(transfer);
        else if (!transfer.IsData)
            AddStatus(transfer);
        else if (transfer.IsRead)
            AddToRun(transfer, RunKind.Read);
        else
            AddToRun(transfer, isAtUserCharacter ? RunKind.UserRows : RunKind.Characters);
    }

    /// <summary>Takes a command of which only the width of the bus was seen.</summary>
    public void AddSetUpNibble(Hd44780Transfer transfer)
    {
        EndRun();
        string width = transfer.IsWakeUp ? "8 bits" : "4 bits";
        int nibble = transfer.Value >> NibbleBits;
        _commands.Put(transfer.Start, transfer.End, $"{nibble:X} set-up {width}", $"{nibble:X}");
        Put(new Exchange(transfer.Start, transfer.End, Side.Cpu, "set-up", width));
    }

    public void EndRun()
    {
        if (_run.Count == 0)
            return;

        Exchange run = _runKind switch
        {
            RunKind.Characters => RunOf("characters", Spell(_run)) with { Kind = ExchangeKind.Text, IsPart = true },
            RunKind.UserRows => RunOf("shape", Bytes.Hex(_run)),
            _ => RunOf("read", Bytes.Hex(_run)),
        };
        Put(run);
        _run.Clear();
    }

    private static string Spell(List<byte> codes)
    {
        var text = new StringBuilder("\"");
        foreach (byte code in codes)
            Hd44780Rom.CellOf(code).AppendTo(text);
        return text.Append('"').ToString();
    }

    private Exchange RunOf(string name, string detail) => new(_runStart, _runEnd, Side.Cpu, name, detail);

    private void Put(Exchange exchange) => output.Exchange(exchange with { IsAnswered = IsAnswered });

    private void AddCommand(Hd44780Transfer transfer)
    {
        EndRun();
        Hd44780Command command = CommandOf(transfer.Value);
        var exchange = new Exchange(transfer.Start, transfer.End, Side.Cpu, Name(command), Settings(transfer.Value))
        {
            Kind = command == Hd44780Command.None ? ExchangeKind.Unknown : ExchangeKind.Other,
            IsPart = command is Hd44780Command.Clear or Hd44780Command.Home or Hd44780Command.TextAddress,
        };
        _commands.Put(transfer.Start, transfer.End, $"{transfer.Value:X2} {exchange}", $"{transfer.Value:X2}");
        Put(exchange);
    }

    // How often the CPU asks depends on its speed, so polling makes no exchange and ends no run.
    private void AddStatus(Hd44780Transfer transfer)
    {
        string state = (transfer.Value & BusyFlag) != 0 ? "busy" : "ready";
        _reads.Put(transfer.Start, transfer.End, $"{state}, address {transfer.Value & ~BusyFlag:X2}", $"{state}");
    }

    private void AddToRun(Hd44780Transfer transfer, RunKind kind)
    {
        if (kind != _runKind || _run.Count == TextCells)
            EndRun();
        if (_run.Count == 0)
            _runStart = transfer.Start;
        _runKind = kind;
        _runEnd = transfer.End;
        _run.Add(transfer.Value);

        AnnotationOutput row = kind == RunKind.Read ? _reads : _data;
        char character = kind == RunKind.Characters ? Hd44780Rom.Character(transfer.Value) : Cell.Unknown;
        if (character == Cell.Unknown)
            row.Put(transfer.Start, transfer.End, $"{transfer.Value:X2}");
        else
            row.Put(transfer.Start, transfer.End, $"{transfer.Value:X2} '{character}'", $"{character}");
    }
}
