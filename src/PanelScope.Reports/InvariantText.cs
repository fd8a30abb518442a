using System.Globalization;
using System.Runtime.CompilerServices;

namespace PanelScope.Reports;

/// <summary>
/// An interpolated string in the invariant culture. Unlike a <see cref="FormattableString"/>, it can be written as
/// several literals joined by +, which long markup needs.
/// </summary>
[InterpolatedStringHandler]
internal ref struct InvariantText(int literalLength, int formattedCount)
{
    private DefaultInterpolatedStringHandler _text = new(literalLength, formattedCount, CultureInfo.InvariantCulture);

    public void AppendLiteral(string value) => _text.AppendLiteral(value);

    public void AppendFormatted<T>(T value, int alignment = 0, string? format = null) =>
        _text.AppendFormatted(value, alignment, format);

    public string Finish() => _text.ToStringAndClear();
}
