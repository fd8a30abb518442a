using static PanelScope.Decoders.Hp34970aProtocol;

namespace PanelScope.Decoders;

/// <summary>
/// How another line takes turns with a line of the link. The two sides never send at once, and that stays true when
/// one has the wrong rate or gives wrong answers. So this goes by when the other line is active, not by what it says.
/// </summary>
internal sealed class Hp34970aTurns
{
    // From the first edge of a right answer to its last is 10 bits. These limits allow for other values, and for a rate
    // that is wrong by a factor of two either way. They leave out a short strobe and a slow signal.
    private const double ShortestAnswerBits = 4;
    private const double LongestAnswerBits = 24;

    // The shortest frame that is answered throughout, the power-on, has three answers.
    private const int ShortestRun = 3;

    // An unrelated line that is busy enough to fall between two bytes also falls within one, so it takes perhaps one
    // turn in ten. Then no trace is long enough to give this many in a row.
    private const int RunBeyondChance = 8;

    private int _run;
    private int _longestRun;
    private int _collisions;

    /// <summary>The bytes that the other line answered in some way.</summary>
    public int Answers { get; private set; }

    /// <summary>The start bytes that it answered with their complement.</summary>
    public int AnsweredCalls { get; private set; }

    /// <summary>Whether it never sends while the first line does.</summary>
    public bool KeepsClear => _collisions == 0;

    /// <summary>Whether it is the other side of the link, if only for a part of the capture.</summary>
    public bool IsOtherSide
    {
        get
        {
            bool takesTurns = AnsweredCalls > 0 || _longestRun >= ShortestRun;
            bool seldomCollides = 2 * _collisions <= Answers;
            return _longestRun >= RunBeyondChance || (takesTurns && seldomCollides);
        }
    }

    public static Hp34970aTurns Count(Hp34970aSpeaker speaker, Hp34970aLine other)
    {
        var turns = new Hp34970aTurns();
        List<Hp34970aByte> bytes = speaker.Bytes;
        for (int place = 0; place < bytes.Count && bytes[place].Start < other.Signal.Trace.End; place++)
        {
            long nextStart = place + 1 < bytes.Count ? bytes[place + 1].Start : long.MaxValue;
            if (bytes[place].IsClean)
                turns.Add(bytes[place], nextStart, speaker.Bit, other);
        }

        return turns;
    }

    private void Add(Hp34970aByte sent, long nextStart, double bit, Hp34970aLine other)
    {
        // An answer may begin during the stop bit.
        int beforeByte = other.CountBefore(sent.Start);
        int beforeTurn = other.CountBefore(sent.Start + (long)(Hp34970aLine.StopBit * bit));
        if (beforeTurn > beforeByte)
        {
            _collisions++;
            _run = 0;
            return;
        }

        // The end byte gets no answer.
        if (sent.Value == End)
            return;

        ReadOnlySpan<long> answer = other.Edges.AsSpan(beforeTurn..Math.Max(beforeTurn, other.CountBefore(nextStart)));
        bool wasIdle = other.Signal.IsHighAfter(beforeTurn);
        if (!wasIdle || !IsOneByte(answer, bit))
        {
            _run = 0;
            return;
        }

        Answers++;
        _run++;
        _longestRun = Math.Max(_longestRun, _run);
        if (sent.IsCall && other.ReadByte(beforeTurn, bit).Is(AckOfStart(sent.Value)))
            AnsweredCalls++;
    }

    private static bool IsOneByte(ReadOnlySpan<long> edges, double bit)
    {
        bool returnsToIdle = edges.Length > 0 && edges.Length % 2 == 0;
        if (!returnsToIdle || edges.Length > Hp34970a.BitsPerByte)
            return false;

        double bits = (edges[^1] - edges[0]) / bit;
        return bits is >= ShortestAnswerBits and <= LongestAnswerBits;
    }
}
