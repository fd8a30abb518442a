namespace PanelScope.Authoring;

/// <summary>Reports the reads of a chip's keys. A chip that is missing leaves its line high: all keys down.</summary>
public sealed class KeyReads(PanelOutput output, MappedPanel panel, MemoryArea keys)
{
    private bool _wasAnswered = true;

    /// <summary>Takes one read, in which a function tells each key's bit.</summary>
    public void Add(long start, long end, Func<ChipBit, bool> isDown)
    {
        ChipBit[] down = [.. keys.Bits.Where(isDown)];
        bool isAnswered = down.Length < keys.Size * keys.BitsInEntry;
        string places = down.Length == 0 ? "none down" : string.Join(' ', down.Select(key => key.Place));
        panel.Reach(start);

        // Most of the traffic is such reads, and how many there are depends only on when the capture starts.
        var read = new Exchange(start, end, Side.Cpu, "read keys", isAnswered ? places : "no answer");
        output.Exchange(read with { IsAnswered = isAnswered, IsPart = isAnswered });
        if (isAnswered)
            panel.SetKeys(start, end, down);
        else if (_wasAnswered)
            output.Fault(start, end, FaultCode.NoAck, "Every key reads as down, so the chip does not drive its line");
        _wasAnswered = isAnswered;
    }
}
