namespace PanelScope.Decoders;

/// <summary>One pulse of E on a 6800-style bus, with what the other lines held just before it fell.</summary>
/// <param name="Start">The sample at which E rose, or the first of a capture that began with E high.</param>
/// <param name="End">The sample at which E fell.</param>
/// <param name="Value">D7 to D0. A line that is not wired reads low, so a 4-bit bus fills the high nibble.</param>
/// <param name="IsData">Whether RS was high.</param>
/// <param name="IsRead">Whether RW was high.</param>
/// <param name="Selects">A bit for each select line that was high; the first is bit 0.</param>
internal readonly record struct Strobe(long Start, long End, byte Value, bool IsData, bool IsRead, int Selects = 0);
