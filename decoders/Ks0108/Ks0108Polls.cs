using static PanelScope.Decoders.Ks0108Protocol;

namespace PanelScope.Decoders;

/// <summary>What one half has answered to the status reads since it was last ready.</summary>
internal sealed class Ks0108Polls(DecoderContext context)
{
    // A controller is busy for three of its clocks, tens of microseconds. The rest is room for a reset.
    private const double LongestBusySeconds = 0.01;

    // Fewer reads than this may all have come just after a write.
    private const int FewestPolls = 8;

    private readonly long _longestBusy = context.Samples(LongestBusySeconds);
    private bool _isHeld;

    public Ks0108Answer Answer { get; private set; }

    /// <summary>How many reads in a row gave <see cref="Answer"/>.</summary>
    public long Count { get; private set; }

    public long First { get; private set; }

    public long Last { get; private set; }

    public byte LastStatus { get; private set; }

    /// <summary>Whether the CPU wrote to the half among those reads, which would make it busy anew.</summary>
    public bool HasWritesBetween { get; private set; }

    /// <summary>Whether the same answer has come for too long to be passing.</summary>
    public bool IsLasting => (Count >= FewestPolls || _isHeld) && Last - First >= _longestBusy;

    public bool IsReady => Count > 0 && Answer == Ks0108Answer.Ready;

    public void NoteStatus(Strobe strobe)
    {
        Ks0108Answer answer = AnswerOf(strobe.Value);
        if (answer != Answer || Count == 0)
        {
            Answer = answer;
            Count = 0;
            First = strobe.Start;
            HasWritesBetween = false;
        }

        Count++;
        Last = strobe.End;
        LastStatus = strobe.Value;
    }

    /// <summary>Says that E was still high for the last read as the capture ended.</summary>
    public void NoteEndlessPoll() => _isHeld = true;

    public void NoteWrite() => HasWritesBetween = true;

    private static Ks0108Answer AnswerOf(byte status) =>
        status switch
        {
            _ when !IsStatus(status) => Ks0108Answer.Nonsense,
            _ when (status & StatusReset) != 0 => Ks0108Answer.InReset,
            _ when (status & StatusBusy) != 0 => Ks0108Answer.Busy,
            _ => Ks0108Answer.Ready,
        };
}

internal enum Ks0108Answer
{
    Ready,
    Busy,
    InReset,

    /// <summary>It has bits set that a controller drives low, so none drove the bus.</summary>
    Nonsense,
}
