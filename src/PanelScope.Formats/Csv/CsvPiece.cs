using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace PanelScope.Formats;

/// <summary>
/// Parses plain rows: a time or a sample number without an exponent, and then nothing but up to 64 cells of 0 or 1.
/// The ticks count from the file's own zero, not from its first row.
/// </summary>
internal sealed class CsvPiece : TextPiece
{
    /// <summary>A vector holds this many pairs of a separator and a level.</summary>
    private const int CellsPerVector = 8;

    /// <summary>What a step gives for its next position if the text is not plain.</summary>
    private const int NotPlain = -1;

    private readonly byte _separator;
    private readonly byte _otherDecimalMark;
    private readonly int _signalCount;

    /// <summary>The decimals of a time that make one tick.</summary>
    private readonly int _tickDecimals;

    private CsvPiece(TextFile file, long bodyStart, CsvLayout layout, int tickDecimals)
        : base(file, bodyStart)
    {
        _separator = (byte)layout.Separator;
        _otherDecimalMark = (byte)(layout.Separator == ',' ? '.' : ',');
        _signalCount = layout.Signals.Count;
        _tickDecimals = tickDecimals;
    }

    /// <summary>Null if the layout alone shows that the rows are not plain.</summary>
    public static Func<CsvPiece>? FactoryFor(TextFile file, CsvLayout layout)
    {
        bool startsWithAxis = layout is { Axis: { Position: 0, ThousandsMark: null }, TimesFall: false };
        bool restAreLevels = layout.Signals.Count == layout.Columns.Count - 1 && layout.Signals.All(MayHoldLevels);
        bool fitsWord = layout.Signals.Count <= Capture.MaxChannelsInUse;
        if (!startsWithAxis || !restAreLevels || !fitsWord || layout.LastCellDecimals > 0)
            return null;

        decimal ticksPerUnit = CsvRows.TicksPerUnit(layout);
        int tickDecimals = Array.FindIndex(Digits.PowersOfTen.ToArray(), power => power == ticksPerUnit);
        if (tickDecimals < 0 || file.OffsetAfterLines(layout.LinesBefore) is not { } bodyStart)
            return null;
        return () => new CsvPiece(file, bodyStart, layout, tickDecimals);
    }

    protected override bool TryParse(ReadOnlySpan<byte> text, int start, int end)
    {
        int position = start;
        while (position < end)
        {
            bool isBlankLine = text[position] is (byte)'\n' or (byte)'\r';
            if (!isBlankLine)
                position = ReadRow(text, position);
            if (position == NotPlain)
                return false;

            if (text[position] == '\r')
                position++;
            if (text[position] != '\n')
                return false;
            position++;
        }

        return true;
    }

    private static bool MayHoldLevels(CsvColumn signal) =>
        signal is { Role: CsvRole.Level or CsvRole.LevelOrVolts, Unit: null or 1 };

    /// <summary>A bit for each byte that is the character.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Matches(Vector128<byte> text, byte character) =>
        Vector128.Equals(text, Vector128.Create(character)).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ReadRow(ReadOnlySpan<byte> text, int start)
    {
        int timeEnd = ReadTime(text, start);
        if (timeEnd == NotPlain)
            return NotPlain;
        return text[timeEnd + 1] == ' ' ? ReadSpacedLevels(text, timeEnd) : ReadLevels(text, timeEnd);
    }

    private int ReadTime(ReadOnlySpan<byte> text, int start)
    {
        bool isNegative = text[start] == '-';
        int position = isNegative ? start + 1 : start;
        int wholeDigits = Digits.Count(text, position);
        if (wholeDigits == 0 || wholeDigits + _tickDecimals > Digits.MaxCount)
            return NotPlain;
        long ticks = Digits.Value(text, position, wholeDigits) * Digits.PowersOfTen[_tickDecimals];
        position += wholeDigits;

        if (text[position] == '.' || text[position] == _otherDecimalMark)
        {
            position++;
            int decimals = Digits.Count(text, position);
            int usedDecimals = Math.Min(decimals, _tickDecimals);
            bool needsRounding =
                decimals > usedDecimals
                && text.Slice(position + usedDecimals, decimals - usedDecimals).ContainsAnyExcept((byte)'0');
            if (needsRounding)
                return NotPlain;
            if (usedDecimals > 0)
                ticks += Digits.Value(text, position, usedDecimals) * Digits.PowersOfTen[_tickDecimals - usedDecimals];
            position += decimals;
        }

        return TryAdvanceTo(isNegative ? -ticks : ticks) ? position : NotPlain;
    }

    private int ReadLevels(ReadOnlySpan<byte> text, int start)
    {
        ulong levels = 0;
        for (int first = 0; first < _signalCount; first += CellsPerVector)
        {
            // The separators go to the lower half of a vector, and the levels to the upper.
            Vector128<ushort> cells = Vector128.Create(text.Slice(start + (2 * first), 2 * CellsPerVector)).AsUInt16();
            Vector128<byte> sorted = Vector128.Narrow(cells, cells >> 8);
            uint separators = Matches(sorted, _separator);
            uint lows = Matches(sorted, (byte)'0') >> CellsPerVector;
            uint highs = Matches(sorted, (byte)'1') >> CellsPerVector;
            uint wantedCells = (1U << Math.Min(CellsPerVector, _signalCount - first)) - 1;
            if ((separators & (lows | highs) & wantedCells) != wantedCells)
                return NotPlain;
            levels |= (ulong)(highs & wantedCells) << first;
        }

        Add(levels, lines: ulong.MaxValue);
        return start + (2 * _signalCount);
    }

    /// <summary>Logic 1 puts a space after each comma.</summary>
    private int ReadSpacedLevels(ReadOnlySpan<byte> text, int start)
    {
        const int CellBytes = 3;
        ulong levels = 0;
        for (int signal = 0; signal < _signalCount; signal++)
        {
            ReadOnlySpan<byte> cell = text.Slice(start + (CellBytes * signal), CellBytes);
            if (cell[0] != _separator || cell is not [_, (byte)' ', (byte)'0' or (byte)'1'])
                return NotPlain;
            levels |= (ulong)(cell[2] & 1) << signal;
        }

        Add(levels, lines: ulong.MaxValue);
        return start + (CellBytes * _signalCount);
    }
}
