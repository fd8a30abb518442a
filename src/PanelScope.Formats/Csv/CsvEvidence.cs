using System.Text.RegularExpressions;

namespace PanelScope.Formats;

/// <summary>What stands above one column of a CSV file, and what its first values look like.</summary>
internal sealed partial class CsvEvidence
{
    /// <summary>
    /// A signal that steps once or twice also moves only one way. This many moves tell a time from it.
    /// </summary>
    private const int MinMovesOfRoundedTime = 8;

    /// <summary>
    /// A time with a flaw is still a time, so that the flaw is reported. Noise goes back every other move.
    /// </summary>
    private const int MovesPerFlaw = 10;

    /// <summary>Two rows of 0 and 1 count up by chance.</summary>
    private const int MinRowsOfCount = 3;

    private readonly int _rowCount;

    /// <summary>The cells that are neither blank nor X.</summary>
    private readonly string[] _values;
    private readonly decimal[] _numbers;
    private readonly int _blankCount;

    public CsvEvidence(int position, IReadOnlyList<string[]> rows, char separator)
    {
        string[] cells = [.. rows.Select(row => position < row.Length ? row[position] : "")];
        Position = position;
        _rowCount = cells.Length;
        _blankCount = cells.Count(cell => cell.Length == 0);
        _values = [.. cells.Where(cell => cell.Length > 0 && !CsvNumbers.IsNoData(cell))];
        FindThousandsMark(separator == ';' ? '.' : ',');
        _numbers = [.. _values.Select(cell => CsvNumbers.Time(cell, ThousandsMark)).OfType<decimal>()];
    }

    public int Position { get; }

    /// <summary>Empty if there is none.</summary>
    public string Heading { get; init; } = "";

    /// <summary>Its cell in a row of units, without brackets. Empty if there is none.</summary>
    public string UnitBeneath { get; init; } = "";

    public char? ThousandsMark { get; private set; }

    /// <summary>Whether every number with a mark, such as 2,000, could be read in two ways.</summary>
    public bool HasAmbiguousMark { get; private set; }

    public bool IsBlank => _blankCount == _rowCount;

    public bool IsMostlyBlank => 2 * _blankCount > _rowCount;

    public bool HasValues => _values.Length > 0;

    public bool HasNumbers => _numbers.Length > 0;

    public bool IsMostlyText => 2 * _values.Count(cell => !CsvNumbers.IsNumber(cell)) > _values.Length;

    public bool HoldsOnlyLevels => _values.All(cell => cell is "0" or "1");

    public bool HoldsWholeNumbers => _numbers.All(number => number >= 0 && decimal.IsInteger(number));

    public bool HasHexPrefix => _values.Any(cell => cell.StartsWith("0x", StringComparison.OrdinalIgnoreCase));

    /// <summary>Whether it counts in hex. A stray letter among levels is a flaw instead.</summary>
    public bool HasHexLetters =>
        _values.All(cell => cell.All(char.IsAsciiHexDigit))
        && _values.Any(cell => cell.Any(char.IsAsciiLetter))
        && _values.Distinct().Count(cell => cell is not ("0" or "1")) > 1;

    /// <summary>Whether it holds strings of bits of one length, such as 001 and 110.</summary>
    public bool HoldsBitStrings =>
        _values.All(cell => cell.Length == _values[0].Length && cell.All(digit => digit is '0' or '1'))
        && HasLeadingZeros;

    public bool HasLeadingZeros => _values.Any(cell => cell is ['0', >= '0' and <= '9', ..]);

    /// <summary>Whether each number is one more than the one before.</summary>
    public bool CountsRows => _numbers.Length >= MinRowsOfCount && HoldsWholeNumbers && Steps().All(step => step == 1);

    /// <summary>Whether it moves one way, as a time does.</summary>
    public bool Advances
    {
        get
        {
            int rises = Steps().Count(step => step > 0);
            int falls = Steps().Count(step => step < 0);
            bool risesInMostRows = rises > 0 && 2 * rises >= _numbers.Length;
            int moves = Math.Max(rises, falls);
            bool climbsEqualStairs = rises > 1 && Steps().Where(step => step != 0).Distinct().Count() == 1;
            bool keepsMoving = risesInMostRows || climbsEqualStairs || moves >= MinMovesOfRoundedTime;
            return !HoldsOnlyLevels && keepsMoving && Math.Min(rises, falls) * MovesPerFlaw <= moves;
        }
    }

    /// <summary>Whether it moves one way by equal steps, as no measured signal does.</summary>
    public bool AdvancesEvenly
    {
        get
        {
            if (_numbers.Length < MinRowsOfCount || !Advances)
                return false;
            decimal meanStep = (_numbers[^1] - _numbers[0]) / (_numbers.Length - 1);
            return Steps().All(step => 2 * Math.Abs(step - meanStep) < Math.Abs(meanStep));
        }
    }

    /// <summary>Whether it is just 0 and then 1, as an index of two rows is.</summary>
    public bool RisesOnce => _numbers is [0, 1];

    public bool Falls => Steps().Any(step => step < 0) && Steps().All(step => step <= 0);

    public bool HasSameValuesAs(CsvEvidence other) => _values.SequenceEqual(other._values);

    [GeneratedRegex(@"^[-+]?[1-9]\d{0,2}((,\d{3})+(\.\d+)?|(\.\d{3})+(,\d+)?)$")]
    private static partial Regex GroupedNumber();

    private static bool HasSeveralMarks(string cell) => cell.Count(character => character is ',' or '.') > 1;

    private IEnumerable<decimal> Steps() => _numbers.Zip(_numbers.Skip(1), (earlier, later) => later - earlier);

    private void FindThousandsMark(char mark)
    {
        string[] marked = [.. _values.Where(cell => cell.Contains(mark, StringComparison.Ordinal))];
        if (marked.Length == 0 || !marked.All(cell => GroupedNumber().IsMatch(cell)))
            return;

        // A format that keeps the zeros of 2,000 as decimals would not have written a bare 0 or 500.
        bool keepsZeros = marked.Any(cell => cell.EndsWith('0'));
        bool hasBareNumbers = _values.Any(cell => cell.TrimStart('-').All(char.IsAsciiDigit));
        if (marked.Any(HasSeveralMarks) || (keepsZeros && hasBareNumbers))
            ThousandsMark = mark;
        else
            HasAmbiguousMark = mark == ',' && !hasBareNumbers;
    }
}
