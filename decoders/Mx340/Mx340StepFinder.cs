using System.Runtime.InteropServices;
using static PanelScope.Decoders.Mx340Protocol;

namespace PanelScope.Decoders;

/// <summary>
/// Finds where a pair begins, at the start of a capture and after damage. LCD data can hold any byte, so it keeps the
/// CPU's bytes since the last answer or rest until they prove to be pairs.
/// </summary>
internal sealed class Mx340StepFinder
{
    private const int PairBytes = 2;
    private const int AddressBytes = 4;

    // Far more than a whole set-up. It bounds the memory that noise takes.
    private const int MaxRunBytes = 512;

    private readonly List<UartFrame> _run = [];

    /// <summary>The bytes that were given up since they were last taken, or null if there are none.</summary>
    public (long Start, long End, int Count)? Skipped { get; private set; }

    public bool IsEmpty => _run.Count == 0;

    /// <summary>Whether it holds only what may be the first byte of a pair.</summary>
    public bool HasHalfAPair => _run is [var only] && IsOpcode(only.Value);

    /// <summary>Takes a byte, and gives the bytes from the start of a pair if it proves where one is.</summary>
    public UartFrame[] Add(UartFrame sent)
    {
        if (_run.Count == MaxRunBytes)
            SkipFirst(MaxRunBytes - AddressBytes);
        _run.Add(sent);

        bool isGreeting = _run is [var opcode, var argument] && IsGreeting(opcode.Value, argument.Value);
        bool endsInAddress = _run.Count >= AddressBytes && IsAddress(CollectionsMarshal.AsSpan(_run)[^AddressBytes..]);
        if (!isGreeting && !endsInAddress)
            return [];

        if (!IsAllPairs() && endsInAddress)
            SkipFirst(_run.Count - AddressBytes);
        return TakeRun();
    }

    /// <summary>An answer or a rest ends the run. Gives its bytes if all of them make pairs.</summary>
    public UartFrame[] EndRun()
    {
        if (!IsAllPairs())
            SkipFirst(_run.Count);
        return TakeRun();
    }

    public void ForgetSkipped() => Skipped = null;

    private bool IsAllPairs() =>
        _run.Count % PairBytes == 0
        && _run.TrueForAll(sent => sent.Errors == UartErrors.None)
        && _run.Chunk(PairBytes).All(pair => IsOpcode(pair[0].Value));

    private void SkipFirst(int count)
    {
        if (count == 0)
            return;
        Skipped = (Skipped?.Start ?? _run[0].Start, _run[count - 1].End, (Skipped?.Count ?? 0) + count);
        _run.RemoveRange(0, count);
    }

    private UartFrame[] TakeRun()
    {
        UartFrame[] run = [.. _run];
        _run.Clear();
        return run;
    }
}
