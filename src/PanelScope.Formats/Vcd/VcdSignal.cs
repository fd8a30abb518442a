namespace PanelScope.Formats;

/// <summary>What one identifier stands for. Several variables may share it.</summary>
/// <param name="number">Counts the identifiers from 0, in the order of their declaration.</param>
internal sealed class VcdSignal(int number)
{
    public int Number => number;

    /// <summary>That of its widest variable. Zero for a real or a string.</summary>
    public int Width { get; set; }
}

/// <summary>Where a channel gets its level.</summary>
/// <param name="Signal">The signal whose values hold it.</param>
/// <param name="Position">Its place in those values, from the right.</param>
internal readonly record struct VcdBit(VcdSignal Signal, int Position)
{
    /// <summary>A vector may leave out its leading zeros. H is VHDL's weak high.</summary>
    public static bool IsHigh(ReadOnlySpan<char> value, int position) =>
        position < value.Length && value[^(position + 1)] is '1' or 'h' or 'H';
}
