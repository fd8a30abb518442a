using System.Numerics;
using static PanelScope.Decoders.Ks0108Protocol;

namespace PanelScope.Decoders;

/// <summary>
/// Looks for a data line that is stuck. That a line never moves proves nothing, since a picture may never use its bit.
/// The proof is in commands and statuses that cannot be, and that are right with that one bit the other way.
/// </summary>
internal sealed class Ks0108StuckLines
{
    private const int DataLines = 8;
    private const int PageBits = 3;

    // A stray strobe or two may give a byte that one bit would mend. If the line never moved at all, one is enough.
    private const int FewestMendedBytes = 4;

    // One half's page, to show that the line is not just between two bytes that need it.
    private const int FewestWritesForProof = Columns;

    // A whole picture.
    private const int FewestWritesForSuspicion = Controllers * Columns * PagedMemory.Pages;

    private readonly Stillness[] _lines = new Stillness[DataLines];
    private long _writes;
    private int? _lastValue;

    public void Note(Strobe strobe)
    {
        if (strobe.Value != _lastValue)
            Restart(strobe);

        if (strobe is { IsData: true, IsRead: false })
            _writes++;
        else if (strobe is { IsData: false, IsRead: true } && !IsStatus(strobe.Value))
            CountMends(strobe.Value, isStatus: true);
        else if (strobe is { IsData: false, IsRead: false })
            NoteCommand(strobe.Value);
    }

    /// <summary>The finding for a line that is still stuck at the end, if any.</summary>
    public Finding? Conclude()
    {
        int[] bits = [.. Enumerable.Range(0, DataLines)];
        int[] proven = Array.FindAll(bits, IsProven);
        if (proven.Length > 0)
            return Proof(proven.MaxBy(bit => _lines[bit].MendedBytes));

        int[] suspects = Array.FindAll(bits, IsSuspect);
        return suspects is [var only] ? Suspicion(only) : null;
    }

    private static string AdviceFor(int bit) =>
        $"Check the clip on DB{bit}, then measure the line with the module unplugged to see which end holds it.";

    private void Restart(Strobe strobe)
    {
        int changed = (strobe.Value ^ _lastValue) ?? byte.MaxValue;
        for (; changed != 0; changed &= changed - 1)
        {
            _lines[BitOperations.TrailingZeroCount(changed)] = new Stillness
            {
                Since = strobe.Start,
                WritesBefore = _writes,
                HasMoved = _lastValue is not null,
            };
        }

        _lastValue = strobe.Value;
    }

    private void NoteCommand(byte command)
    {
        if (!IsCommand(command))
            CountMends(command, isStatus: false);

        // With D6 stuck high a page arrives as a top row, so that bit is not looked at.
        if ((command & SetPage) != SetPage)
            return;
        foreach (ref Stillness line in _lines.AsSpan())
            line.Pages |= 1u << (command & PageMask);
    }

    private void CountMends(byte value, bool isStatus)
    {
        for (int bit = 0; bit < DataLines; bit++)
        {
            int mended = value ^ (1 << bit);
            if (isStatus ? IsStatus(mended) : IsCommand(mended))
                _lines[bit].MendedBytes++;
        }
    }

    private bool IsHigh(int bit) => ((_lastValue >> bit) & 1) == 1;

    private string LevelOf(int bit) => IsHigh(bit) ? "high" : "low";

    private long WritesSinceItMoved(int bit) => _writes - _lines[bit].WritesBefore;

    private bool IsProven(int bit)
    {
        int needed = _lines[bit].HasMoved ? FewestMendedBytes : 1;
        return _lines[bit].MendedBytes >= needed && WritesSinceItMoved(bit) >= FewestWritesForProof;
    }

    /// <summary>
    /// Whether the writes reach every page that they can without the line. For a low bit of the page that is half of
    /// them. Any other line must be high in a page command, and would then be lit in every byte of every page.
    /// </summary>
    private bool IsSuspect(int bit)
    {
        int reachablePages = bit < PageBits ? PagedMemory.Pages / 2 : PagedMemory.Pages;
        return BitOperations.PopCount(_lines[bit].Pages) == reachablePages
            && WritesSinceItMoved(bit) >= FewestWritesForSuspicion;
    }

    private Finding Proof(int bit) =>
        new Finding(
            FindingCode.StuckDataLine,
            Severity.Fault,
            $"DB{bit} is stuck {LevelOf(bit)}, or its clip is off.",
            $"It stays so through {Units.Count(WritesSinceItMoved(bit), "data byte")}. Commands or statuses that "
                + $"are impossible, and right with that bit the other way: {_lines[bit].MendedBytes}.",
            AdviceFor(bit)
        ).At(_lines[bit].Since);

    private Finding Suspicion(int bit) =>
        new Finding(
            FindingCode.StuckDataLine,
            Severity.Warning,
            $"DB{bit} is probably stuck {LevelOf(bit)}, or its clip is off.",
            $"It stays so through {Units.Count(WritesSinceItMoved(bit), "data byte")} and all of their addresses, "
                + "which span the whole display.",
            AdviceFor(bit)
        )
        {
            RulesOutGood = true,
        }.At(_lines[bit].Since);

    /// <summary>What has happened since one line last moved.</summary>
    private struct Stillness
    {
        public long Since;
        public long WritesBefore;
        public bool HasMoved;
        public long MendedBytes;

        // A bit for each page that was addressed.
        public uint Pages;
    }
}
