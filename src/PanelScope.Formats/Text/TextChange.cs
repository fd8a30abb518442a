namespace PanelScope.Formats;

/// <summary>The levels of up to 64 lines after one row or value of a text file. They need not be new ones.</summary>
internal readonly record struct TextChange(long Ticks, ulong Levels);
