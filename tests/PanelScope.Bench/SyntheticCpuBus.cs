namespace PanelScope.Bench;

/// <summary>The 33 busy lines of a processor like the Z80, which runs a random program in a loop.</summary>
internal sealed class SyntheticCpuBus
{
    private const int Rate = 8_000_000;
    private const int Samples = 1_500_000;
    private const int SamplesPerCycle = 6;
    private const int ProgramBytes = 300;
    private const int ProgramStart = 0x100;
    private const int RefreshPage = 0x3F00;
    private const int RefreshRows = 128;
    private const int FetchesPerInterrupt = 97;

    private const int DataShift = 16;
    private const int ClockShift = 24;
    private const int ControlShift = 25;

    private static readonly string[] Channels =
    [
        .. Enumerable.Range(0, 16).Select(bit => $"A{bit}"),
        .. Enumerable.Range(0, 8).Select(bit => $"D{bit}"),
        .. "CLK M1 MREQ RD WR IORQ RFSH WAIT INT".Split(' '),
    ];

    private static readonly int BytesPerSample = SessionFile.BytesPerSample(Channels);

    private readonly List<byte> _bytes = [];
    private int _fetches;

    /// <summary>The control lines, in the order of their channels. All are active low.</summary>
    [Flags]
    private enum Control
    {
        None = 0,
        Fetch = 1,
        Memory = 2,
        Read = 4,
        Write = 8,
        Port = 16,
        Refresh = 32,
        Wait = 64,
        Interrupt = 128,
    }

    public static string Write(string name)
    {
        var program = new byte[ProgramBytes];
        new Random(Seed: 1).NextBytes(program);

        var bus = new SyntheticCpuBus();
        for (int lap = 0; bus._bytes.Count < Samples * BytesPerSample; lap++)
        {
            foreach ((int offset, byte opcode) in program.Index())
                bus.Execute(ProgramStart + offset, opcode, lap);
        }

        return SessionFile.Write(
            name,
            Rate,
            Channels,
            [
                [.. bus._bytes],
            ]
        );
    }

    private void Execute(int address, byte opcode, int lap)
    {
        _fetches++;
        Control interrupt = _fetches % FetchesPerInterrupt == 0 ? Control.Interrupt : Control.None;
        AddCycle(address, opcode, Control.Fetch | Control.Memory | Control.Read | interrupt);
        AddCycle(RefreshPage + (_fetches % RefreshRows), byte.MaxValue, Control.Refresh | Control.Memory);

        // Half the instructions have an operand. Its address and value need only differ from lap to lap.
        int operandAddress = (ushort)((opcode << 8) + lap);
        byte operand = (byte)(opcode + lap);
        Control access = (opcode % 8) switch
        {
            0 or 1 => Control.Memory | Control.Read,
            2 => Control.Memory | Control.Write,
            3 => Control.Port | Control.Write | Control.Wait,
            _ => Control.None,
        };
        if (access != Control.None)
            AddCycle(operandAddress, operand, access);
    }

    private void AddCycle(int address, byte data, Control active)
    {
        const int FirstSampleWithData = 2;
        for (int sample = 0; sample < SamplesPerCycle; sample++)
        {
            bool isStrobed = sample is > 0 and < SamplesPerCycle - 1;
            long controlLevels = (byte)~(int)(isStrobed ? active : Control.None);
            long dataLevels = sample >= FirstSampleWithData ? data : byte.MaxValue;
            long clock = sample % 2;
            long levels = address + (dataLevels << DataShift) + (clock << ClockShift) + (controlLevels << ControlShift);
            for (int place = 0; place < BytesPerSample; place++)
                _bytes.Add((byte)(levels >> (8 * place)));
        }
    }
}
