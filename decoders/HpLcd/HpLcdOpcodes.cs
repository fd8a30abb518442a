using static PanelScope.Decoders.HpLcdProtocol;

namespace PanelScope.Decoders;

/// <summary>The known opcodes that three lines give as CLK2, SYNC and ISA. They lead to INA and PWO.</summary>
internal sealed class HpLcdOpcodes
{
    // Without a select to go by, a line is taken for INA if this share of its edges lie in payloads.
    private const double MinShareInPayloads = 0.5;

    // PWO is high over every opcode. The rest is room for a PWO that drops out.
    private const double MinShareUnderPower = 0.6;

    private readonly List<(GatePulse Pulse, Opcode Opcode)> _known = [];

    public HpLcdOpcodes(GatedClock bus, Signal instruction)
    {
        Bus = bus;
        Instruction = instruction;

        bool[] bits = bus.Read(instruction);
        foreach (GatePulse pulse in bus.Pulses.Where(pulse => pulse.Clocks == OpcodeClocks))
        {
            uint word = GatedClock.LowestFirst(bits.AsSpan(pulse.FirstClock, OpcodeClocks));
            var opcode = (Opcode)(word >> LeadingZeros);
            bool beginsWithZeros = word % (1 << LeadingZeros) == 0;
            if (beginsWithZeros && Enum.IsDefined(opcode))
                _known.Add((pulse, opcode));
        }
    }

    public GatedClock Bus { get; }

    public Signal Instruction { get; }

    public int Count => _known.Count;

    public int DistinctCount => _known.DistinctBy(known => known.Opcode).Count();

    /// <summary>Whether the clock is low as SYNC rises, as it is the right way up.</summary>
    public bool ClockIdlesLow => _known.Share(known => Bus.Clock.IsHighAt(known.Pulse.Start - 1)) < 0.5;

    /// <summary>The usual samples from the rise of SYNC to the first clock.</summary>
    public long SetupTime =>
        _known.Select(known => Bus.Rises[known.Pulse.FirstClock] - known.Pulse.Start).Quantile(0.5);

    /// <summary>The share of the known opcodes among all words of ten clocks, or among those under a PWO.</summary>
    public double KnownShare(Signal? power = null)
    {
        bool IsAddressed(GatePulse pulse) => power is not { } line || IsUnder(line, pulse);
        int words = Bus.Pulses.Count(pulse => pulse.Clocks == OpcodeClocks && IsAddressed(pulse));
        return (double)_known.Count(known => IsAddressed(known.Pulse)) / Math.Max(1, words);
    }

    /// <summary>How many selects name the display, if a line is INA.</summary>
    public int CountDisplaySelects(Signal data)
    {
        bool[] bits = Bus.Read(data);
        return _known
            .Where(known => known.Opcode == Opcode.Select)
            .Select(known => FirstPayloadClock(known.Pulse))
            .Where(first => first + DeviceBits <= bits.Length)
            .Count(first => GatedClock.LowestFirst(bits.AsSpan(first, DeviceBits)) == DisplayDevice);
    }

    /// <summary>Finds INA: the line that selects the display, or else the one that moves in the payloads.</summary>
    public Signal? FindData(Survey survey)
    {
        var fits =
            from trace in Bus.DataLines(survey)
            where trace != Instruction.Trace
            let shareInPayloads = ShareInPayloads(trace)
            from data in trace.BothWays
            let selects = CountDisplaySelects(data)
            where selects > 0 || shareInPayloads >= MinShareInPayloads
            orderby selects descending, shareInPayloads descending, ShareUnder(data)
            select (Signal?)data;
        return fits.FirstOrDefault();
    }

    /// <summary>Finds PWO: of the lines that are high over the opcodes, the one that fits them most closely.</summary>
    public Signal? FindPower(Survey survey, Signal? data)
    {
        var fits =
            from power in survey.Signals(Bus.Clock, Bus.Gate, Instruction)
            where power.Trace != data?.Trace && ShareUnder(power) >= MinShareUnderPower
            orderby CountTransfers(power) descending, ShareUnder(power) descending, LeadTime(power)
            select (Signal?)power;
        return fits.FirstOrDefault();
    }

    private static int FirstPayloadClock(GatePulse opcode) => opcode.FirstClock + OpcodeClocks + SkippedClocks;

    private static bool IsUnder(Signal line, GatePulse pulse) =>
        line.IsHighAt(pulse.Start)
        && pulse.End <= line.Trace.End
        && line.Trace.CountUpTo(pulse.Start) == line.Trace.CountUpTo(pulse.End - 1);

    private double ShareUnder(Signal line) => _known.Share(known => IsUnder(line, known.Pulse));

    /// <summary>The pulses of a line that hold an opcode.</summary>
    private int CountTransfers(Signal power) =>
        _known
            .Where(known => IsUnder(power, known.Pulse))
            .DistinctBy(known => power.Trace.CountUpTo(known.Pulse.Start))
            .Count();

    /// <summary>How long before the first opcode a line last changed.</summary>
    private long LeadTime(Signal power)
    {
        long firstOpcode = _known[0].Pulse.Start;
        int edges = power.Trace.CountUpTo(firstOpcode);
        return firstOpcode - (edges == 0 ? power.Trace.Start : power.Trace.Edges[edges - 1]);
    }

    private double ShareInPayloads(Trace line)
    {
        int edgesInPayloads = 0;
        foreach ((GatePulse pulse, Opcode opcode) in _known)
        {
            int lastClock = Math.Min(FirstPayloadClock(pulse) + PayloadBits(opcode), Bus.Rises.Length) - 1;
            int edges = line.CountUpTo(Bus.Rises[lastClock]) - line.CountUpTo(pulse.End);

            // Data changes once to a bit at most, where a second clock changes twice.
            if (edges > 0 && edges <= PayloadBits(opcode))
                edgesInPayloads += edges;
        }

        return (double)edgesInPayloads / Math.Max(1, line.CountUpTo(Bus.End));
    }
}
