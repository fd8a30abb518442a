using static PanelScope.Decoders.Lc75853Protocol;

namespace PanelScope.Decoders;

/// <summary>Looks for a CE that holds 56 clocks, then for a DI with the address before them, and last for DO.</summary>
internal sealed class Lc75853Recogniser : IRecogniser
{
    // Chance gives the address and a third once in 340 transfers of this length, and three times running never.
    private const int MinTellingWrites = 3;

    // The request and its end, the turn as CE rises, and two keys.
    private const int MostEdgesOfARead = 8;

    // Other chips may share the bus, so few of its transfers need be the display's.
    private static readonly GateRule Enable = new(clocks => clocks == WriteClocks, MinWholeShare: 0.1)
    {
        ClockPauses = true,
    };

    public IEnumerable<Candidate> Recognise(Survey survey)
    {
        IEnumerable<Reading> readings =
            from bus in Enable.FindIn(survey)
            from line in bus.DataLines(survey)
            from data in line.BothWays
            select Read(bus, data);
        Reading? best = readings
            .Where(reading => reading.Writes > 0)
            .MaxBy(reading => (reading.Writes, ClockRestsHigh(reading.Bus)));
        return best is null ? [] : [ToCandidate(survey, best)];
    }

    // The chip allows either, and both edges may read alike. The recording's rests high.
    private static bool ClockRestsHigh(GatedClock bus) => bus.Clock.IdlesHigh;

    private static Reading Read(GatedClock bus, Signal data)
    {
        bool[] bits = bus.Read(data);
        GatePulse[] addressed = [.. bus.Pulses.Where(pulse => !pulse.IsCut && pulse.FirstClock >= AddressClocks)];
        uint AddressOf(GatePulse pulse) =>
            GatedClock.LowestFirst(bits.AsSpan(pulse.FirstClock - AddressClocks, AddressClocks));
        bool NamesAThird(GatePulse pulse) => bits.AsSpan(pulse.FirstClock + WriteClocks - 2, 2) is not [true, true];

        GatePulse[] ofWriteLength = Array.FindAll(addressed, pulse => pulse.Clocks == WriteClocks);
        int writes = ofWriteLength.Count(pulse => AddressOf(pulse) == WriteAddress && NamesAThird(pulse));
        GatePulse[] reads = Array.FindAll(addressed, pulse =>
            IsWholeRead(pulse.Clocks) && AddressOf(pulse) == ReadAddress
        );
        return new Reading(bus, data, 2 * writes > ofWriteLength.Length ? writes : 0, reads);
    }

    /// <summary>DO is low when the chip asks for a read, gives the keys under CE, and is high again after it.</summary>
    private static Signal? FindDataOut(Survey survey, Reading reading)
    {
        bool Answers(Signal line, GatePulse read)
        {
            long addressStart = reading.Bus.Rises[read.FirstClock - AddressClocks];
            long soonAfter = read.End + (read.End - read.Start);
            return soonAfter < line.Trace.End && !line.IsHighAt(addressStart) && line.IsHighAt(soonAfter);
        }

        bool MovesOnlyForReads(Signal line)
        {
            int edges = line.Trace.CountUpTo(reading.Bus.Pulses[^1].End) - line.Trace.CountUpTo(reading.Start);
            return edges <= MostEdgesOfARead * (reading.Reads.Length + 1);
        }

        return survey
            .Signals(reading.Bus.Clock, reading.Bus.Gate, reading.Data)
            .Where(MovesOnlyForReads)
            .Where(line => reading.Reads.Share(read => Answers(line, read)) > 0.5)
            .Select(line => (Signal?)line)
            .MinBy(line => line!.Value.Trace.Count);
    }

    private static Candidate ToCandidate(Survey survey, Reading reading)
    {
        List<(DecoderChannel, Signal)> wiring =
        [
            (Lc75853.Clock, reading.Bus.Clock),
            (Lc75853.Enable, reading.Bus.Gate),
            (Lc75853.DataIn, reading.Data),
        ];
        Signal? dataOut = FindDataOut(survey, reading);
        if (dataOut is { } found)
            wiring.Add((Lc75853.DataOut, found));

        Strength strength = reading.Writes >= MinTellingWrites ? Strength.Certain : Strength.Possible;
        Trial trial = survey.Try(Lc75853.Descriptor, [.. wiring]);
        long? lookAgainFrom = dataOut is null ? NextRequest(survey, reading) : null;
        return trial.ToCandidate(strength, reading.Writes, hasEveryLine: dataOut is not null, lookAgainFrom);
    }

    /// <summary>DO moves only when a key is pressed, which may be long after the clock's trace has filled.</summary>
    private static long? NextRequest(Survey survey, Reading reading)
    {
        long end = reading.Bus.End;
        IEnumerable<Trace> quiet = survey.Active.Where(trace =>
            !trace.IsFull && trace != reading.Bus.Gate.Trace && trace != reading.Data.Trace
        );
        return quiet.Where(trace => trace.Edges[^1] > end).Min(trace => (long?)trace.Edges[trace.CountUpTo(end)] - 1);
    }

    private sealed record Reading(GatedClock Bus, Signal Data, int Writes, GatePulse[] Reads)
    {
        /// <summary>Where the traffic begins, after any chatter of the supply.</summary>
        public long Start => Bus.Pulses.First(pulse => pulse.Clocks >= ReadClocks).Start;
    }
}
