using System.Buffers.Binary;
using System.Numerics;

namespace PanelScope.Formats;

/// <summary>
/// Some changes in a few bytes each: the step from the time before, and the levels. Steps count in their common
/// divisor. Both have as many bytes as the largest of their kind needs, so that unpacking takes no decisions.
/// </summary>
internal sealed class PackedChanges
{
    private readonly byte[] _bytes;
    private readonly CommonDivisor _stepUnit;
    private readonly int _stepBytes;
    private readonly int _levelBytes;

    /// <param name="changes">In the order of their times.</param>
    public PackedChanges(ReadOnlySpan<TextChange> changes)
    {
        Count = changes.Length;
        FirstTicks = changes.IsEmpty ? 0 : changes[0].Ticks;
        (_stepUnit, long longestStep, ulong highLines) = Measure(changes, FirstTicks);
        _stepBytes = BytesFor(_stepUnit.Quotient(longestStep));
        _levelBytes = BytesFor(highLines);

        // Whole words are written and read, so the last one reaches beyond its own bytes.
        _bytes = new byte[(Count * (_stepBytes + _levelBytes)) + sizeof(ulong)];
        Pack(changes);
    }

    public int Count { get; }

    public long FirstTicks { get; }

    public int ByteCount => _bytes.Length;

    /// <param name="first">The index of the first change that is wanted.</param>
    /// <param name="ticksBefore">The time of the change before that, or <see cref="FirstTicks"/> for none.</param>
    /// <param name="changes">Is filled.</param>
    public void Unpack(int first, long ticksBefore, Span<TextChange> changes)
    {
        ReadOnlySpan<byte> bytes = _bytes;
        ulong stepMask = MaskOf(_stepBytes);
        ulong levelMask = MaskOf(_levelBytes);
        int position = first * (_stepBytes + _levelBytes);
        long ticks = ticksBefore;
        foreach (ref TextChange change in changes)
        {
            ulong step = BinaryPrimitives.ReadUInt64LittleEndian(bytes.Slice(position, sizeof(ulong))) & stepMask;
            ticks += (long)step * _stepUnit.Value;
            position += _stepBytes;
            ulong levels = BinaryPrimitives.ReadUInt64LittleEndian(bytes.Slice(position, sizeof(ulong))) & levelMask;
            position += _levelBytes;
            change = new TextChange(ticks, levels);
        }
    }

    private static (CommonDivisor StepUnit, long LongestStep, ulong HighLines) Measure(
        ReadOnlySpan<TextChange> changes,
        long firstTicks
    )
    {
        CommonDivisor stepUnit = default;
        long longestStep = 0;
        ulong highLines = 0;
        long ticks = firstTicks;
        foreach (TextChange change in changes)
        {
            long step = change.Ticks - ticks;
            if (!stepUnit.Divides(step))
                stepUnit = stepUnit.With(step);
            longestStep = Math.Max(longestStep, step);
            highLines |= change.Levels;
            ticks = change.Ticks;
        }

        return (stepUnit, longestStep, highLines);
    }

    private static int BytesFor(ulong bits) => (BitOperations.Log2(bits) / 8) + 1;

    private static ulong MaskOf(int byteCount) => ulong.MaxValue >> (8 * (sizeof(ulong) - byteCount));

    private void Pack(ReadOnlySpan<TextChange> changes)
    {
        Span<byte> bytes = _bytes;
        int position = 0;
        long ticks = FirstTicks;
        foreach (TextChange change in changes)
        {
            ulong step = _stepUnit.Quotient(change.Ticks - ticks);
            BinaryPrimitives.WriteUInt64LittleEndian(bytes.Slice(position, sizeof(ulong)), step);
            position += _stepBytes;
            BinaryPrimitives.WriteUInt64LittleEndian(bytes.Slice(position, sizeof(ulong)), change.Levels);
            position += _levelBytes;
            ticks = change.Ticks;
        }
    }
}
