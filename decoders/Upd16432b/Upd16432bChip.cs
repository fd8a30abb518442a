using static PanelScope.Decoders.Upd16432bProtocol;

namespace PanelScope.Decoders;

/// <summary>Carries out frames: it keeps which memory the data goes to, and at which address.</summary>
internal sealed class Upd16432bChip(PanelOutput output, MappedPanel panel)
{
    private readonly KeyReads _keyReads = new(output, panel, Keys);

    // Null until the capture has shown them.
    private MemoryArea? _target;
    private int? _address;
    private bool _holdsAddress;

    public void Execute(long start, long end, byte[] frame)
    {
        byte command = frame[0];
        byte[] data = frame[1..];
        if (TargetOf(command) == Keys && data.Length >= Keys.Size)
        {
            _target = Keys;
            _keyReads.Add(start, end, key => (data[key.Entry] & (1 << key.Bit)) != 0);
            return;
        }

        panel.BeginFrame(start, end);
        var exchange = new Exchange(start, end, Side.Cpu, Describe(command), Bytes.Hex(data)) { IsPart = true };
        if (KindOf(command) == CommandKind.Choose && TargetOf(command) is null)
        {
            output.Fault(start, end, FaultCode.UnknownCommand, $"Command {command:X2} chooses no memory that is known");
            exchange = exchange with { Kind = ExchangeKind.Unknown, IsPart = false };
        }

        output.Exchange(exchange);
        Apply(command);
        if (KindOf(command) is CommandKind.Choose or CommandKind.Address)
            Array.ForEach(data, Write);
    }

    /// <summary>Takes a frame with a clock too many or too few.</summary>
    public void Lose(long start, long end, byte[] frame)
    {
        // A read of the keys changes nothing that shows.
        if (frame.Length >= Keys.Size && TargetOf(frame[0]) == Keys)
            return;
        _target = null;
        _address = null;
        panel.LoseFrame(start, end);
    }

    private void Apply(byte command)
    {
        switch (KindOf(command))
        {
            case CommandKind.Choose:
                Choose(command);
                break;
            case CommandKind.Address:
                int address = command & AddressMask;
                _address = _target == Shapes ? address * MatrixFont.Rows : address;
                break;
            case CommandKind.Status:
                panel.Switch(isOn: (command & (LcdOn | Standby)) == LcdOn);
                break;
        }
    }

    private void Choose(byte command)
    {
        _target = TargetOf(command);
        bool keepsAddress = _target == Text || _target == Pictographs;
        _holdsAddress = keepsAddress && (command & HoldsAddress) != 0;
        if (!keepsAddress)
            _address = 0;
    }

    private void Write(byte value)
    {
        if (_target is null || _target == Keys || _address is not { } address)
            return;
        if (address >= _target.Size)
            address = 0;
        panel.Write(_target, address, value);
        _address = _holdsAddress ? address : address + 1;
    }
}
