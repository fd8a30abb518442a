using static PanelScope.Decoders.Hp34970aProtocol;
using Step = PanelScope.Decoders.Hp34970aFrame.Step;

namespace PanelScope.Decoders;

/// <summary>
/// One side's turn to speak: a frame, or a chain of commands. After a key cuts in, the CPU may start again, repeat its
/// last byte or go on. Each reading is followed until the bytes rule it out, and the likeliest one left wins.
/// </summary>
internal sealed class Hp34970aSpeech(UartLine line, bool isFromCpu)
{
    private const int MaxReadings = 27;

    // Likeliest first.
    private List<Reading> _readings = [new Reading(new Hp34970aFrame(isFromCpu))];
    private int? _firstCommand;

    public UartLine Line => line;

    /// <summary>The frame in progress, by the likeliest reading.</summary>
    public Hp34970aFrame Current => _readings[0].Frame;

    public bool IsOver => _readings[0].HasEnded;

    /// <summary>The bytes that turned out to come after the end.</summary>
    public IReadOnlyList<UartFrame> Surplus => _readings[0].Surplus;

    /// <summary>The answer due to the last byte, or null if that is still in doubt.</summary>
    public int? DueAnswer =>
        _readings.Count > 1 ? null
        : Current.Bytes.Count == 1 ? (byte)~Current[0]
        : Ack;

    /// <summary>Whether the other side has answered anything, which shows that its line is probed.</summary>
    public bool WasAnswered { get; set; }

    /// <summary>Whether a missing answer was reported, which is done once.</summary>
    public bool WasIgnored { get; set; }

    /// <summary>False if the byte fits no reading.</summary>
    public bool Add(UartFrame next)
    {
        // With the panel's line not probed, a key that cuts in shows only as the CPU's 99 00, which could be data too.
        bool mayAnswerKey = !WasAnswered && next.Value == StartAck;
        if (_readings is [var only] && !mayAnswerKey)
            return Add(only, next);

        Reading[] cutIn =
        [
            .. _readings
                .Where(reading => mayAnswerKey && !reading.HasEnded)
                .SelectMany(reading => Resumptions(reading, awaitsAck: true)),
        ];
        bool isLikelyData = Current.Bytes.Count > 2 && Current[1] is not ((byte)Command.Text or (byte)Command.Channel);
        List<Reading> left = [.. _readings.Where(reading => Add(reading, next))];
        left.InsertRange(isLikelyData ? left.Count : 0, cutIn);
        if (left.Count > 0)
            _readings = [.. left.Take(MaxReadings)];
        return left.Count > 0;
    }

    /// <summary>A key has cut in, and the next byte is this side's again.</summary>
    public void Resume() =>
        _readings = [
            .. _readings
                .SelectMany(reading => reading.HasEnded ? [reading] : Resumptions(reading, awaitsAck: false))
                .Take(MaxReadings),
        ];

    /// <summary>No more bytes will come, so a reading that has ended wins over likelier ones that have not.</summary>
    public void Settle() => _readings = [_readings.Find(reading => reading.HasEnded) ?? _readings[0]];

    /// <summary>The frames that are whole beyond doubt and were not taken yet.</summary>
    public Hp34970aFrame[] TakeWhole()
    {
        if (_readings[0].Whole.Count == 0 || (_readings.Count > 1 && !IsOver))
            return [];
        Hp34970aFrame[] whole = [.. _readings[0].Whole];
        _readings[0].Whole.Clear();
        return whole;
    }

    private bool Add(Reading reading, UartFrame next)
    {
        if (reading.HasEnded)
        {
            reading.Surplus.Add(next);
            return true;
        }

        if (reading.AwaitsAck)
        {
            reading.AwaitsAck = false;
            return next.Value == Ack;
        }

        if (
            reading.Expected.TryDequeue(out byte expected)
            && next.Value != expected
            && !(reading.Frame.Bytes.Count == 1 && next.Value == _firstCommand)
        )
            return false;
        Step step = reading.Frame.Add(next);
        if (step is Step.Ended or Step.Chained)
        {
            _firstCommand ??= reading.Frame[1];
            reading.Whole.Add(reading.Frame);
            reading.HasEnded = step == Step.Ended;
        }

        if (step == Step.Chained)
            (reading.Frame = new Hp34970aFrame(isFromCpu: true)).Add(next);
        return step != Step.Invalid;
    }

    private static Reading[] Resumptions(Reading reading, bool awaitsAck)
    {
        (Hp34970aFrame frame, int sent) = (reading.Frame, reading.Frame.Bytes.Count);
        if (sent == 0)
            return awaitsAck ? [] : [reading];
        Reading From(int kept, IEnumerable<byte> expected) =>
            new(frame.Copy(kept))
            {
                Whole = [.. reading.Whole],
                Expected = new(expected),
                AwaitsAck = awaitsAck,
            };
        return [From(0, frame.Values.Take(Math.Min(sent, 2))), From(sent - 1, [frame[sent - 1]]), From(sent, [])];
    }

    private sealed class Reading(Hp34970aFrame frame)
    {
        public Hp34970aFrame Frame { get; set; } = frame;

        public List<Hp34970aFrame> Whole { get; init; } = [];

        /// <summary>The bytes that must come again if this reading is right.</summary>
        public Queue<byte> Expected { get; init; } = [];

        /// <summary>Whether the CPU's answer to the key byte must come first.</summary>
        public bool AwaitsAck { get; set; }

        public List<UartFrame> Surplus { get; } = [];

        public bool HasEnded { get; set; }
    }
}
