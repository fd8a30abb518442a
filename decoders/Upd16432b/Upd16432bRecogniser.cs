using static PanelScope.Decoders.Upd16432bProtocol;

namespace PanelScope.Decoders;

/// <summary>Looks for a select that holds whole bytes, and for a line whose frames keep the grammar.</summary>
internal sealed class Upd16432bRecogniser : IRecogniser
{
    // Any byte is some command, so nearly all frames must also have their command's length.
    private const double MinLawfulShare = 0.7;

    // Chance gives a read of the keys once in 128 frames of five bytes, and a write less often.
    private const int MinTellingFrames = 3;

    private const int MinKeyReadsAlone = 8;

    // The bits of a choice that the radios leave clear.
    private const int UnusedInChoice = 0x30;

    private static readonly GateRule Strobe = new(clocks => clocks % BitsInByte == 0, MinWholeShare: 0.5)
    {
        ClockPauses = true,
    };

    public IEnumerable<Candidate> Recognise(Survey survey)
    {
        IEnumerable<Reading> readings =
            from bus in Strobe.FindIn(survey)
            where bus.Pulses.Share(pulse => bus.Clock.IsHighAt(pulse.End)) > 0.5
            from line in bus.DataLines(survey)
            from data in line.BothWays
            let reading = Read(bus, data)
            where reading.Telling > 0 && reading.Lawful >= MinLawfulShare * reading.Frames
            select reading;
        Reading? best = readings.MaxBy(reading => reading.Telling);
        return best is null ? [] : [ToCandidate(survey, best)];
    }

    private static Reading Read(GatedClock bus, Signal data)
    {
        bool[] bits = bus.Read(data);
        var reading = new Reading(bus, data);
        foreach (
            GatePulse pulse in bus.Pulses.Where(pulse =>
                !pulse.IsCut && pulse.Clocks > 0 && pulse.Clocks % BitsInByte == 0
            )
        )
        {
            var command = (byte)GatedClock.HighestFirst(bits.AsSpan(pulse.FirstClock, BitsInByte));
            reading.Add(command, dataBytes: (pulse.Clocks / BitsInByte) - 1);
        }

        return reading;
    }

    private static Candidate ToCandidate(Survey survey, Reading reading)
    {
        Trial trial = survey.Try(
            Upd16432b.Descriptor,
            [(Spi.Clock, reading.Bus.Clock), (Spi.Mosi.Channel, reading.Data), (Spi.Select, reading.Bus.Gate)]
        );
        return trial.ToCandidate(reading.Strength, reading.Telling, hasEveryLine: true);
    }

    /// <summary>What the frames on one data line add up to.</summary>
    private sealed class Reading(GatedClock bus, Signal data)
    {
        private MemoryArea? _justChosen;
        private int _keyReads;
        private int _writes;
        private bool _hasStatus;

        public GatedClock Bus => bus;

        public Signal Data => data;

        public int Frames { get; private set; }

        public int Lawful { get; private set; }

        public int Telling => _keyReads + _writes;

        public Strength Strength
        {
            get
            {
                // One frame, however often it comes, may be another chip's.
                bool isVaried = _hasStatus || (_keyReads > 0 && _writes > 0);

                // But a radio can do nothing else for seconds, and few other chips are selected by a high level.
                bool onlyPolls = _keyReads >= MinKeyReadsAlone && !bus.Gate.IsInverted && !data.IsInverted;
                return (Telling >= MinTellingFrames && isVaried) || onlyPolls ? Strength.Certain : Strength.Possible;
            }
        }

        public void Add(byte command, int dataBytes)
        {
            MemoryArea? target = (command & UnusedInChoice) == 0 ? TargetOf(command) : null;
            bool isKeyRead = target == Keys && dataBytes == Keys.Size;
            bool isAddress = KindOf(command) == CommandKind.Address;
            bool isWrite = isAddress && dataBytes > 0 && (command & AddressMask) + dataBytes <= _justChosen?.Size;
            bool isBareCommand = dataBytes == 0 && KindOf(command) is CommandKind.Duty or CommandKind.Status;
            bool isChoice = target is not null && target != Keys && dataBytes <= target.Size;

            Frames++;
            Lawful += isKeyRead || isAddress || isBareCommand || isChoice ? 1 : 0;
            _keyReads += isKeyRead ? 1 : 0;
            _writes += isWrite ? 1 : 0;
            _hasStatus |= isBareCommand && KindOf(command) == CommandKind.Status && (command & Test) == 0;
            _justChosen = isChoice ? target : null;
        }
    }
}
