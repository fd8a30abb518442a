using System.Globalization;

namespace PanelScope.Formats;

/// <summary>A cell of a <see cref="CsvTable"/>. A string becomes one that no spreadsheet takes for a formula.</summary>
/// <param name="Content">Written as it is, apart from CSV's own quoting.</param>
internal readonly record struct CsvCell(string Content)
{
    public static implicit operator CsvCell(string? text) => new(SafeText.CsvCell(text ?? ""));

    public static implicit operator CsvCell(long number) => new(number.ToString(CultureInfo.InvariantCulture));
}
