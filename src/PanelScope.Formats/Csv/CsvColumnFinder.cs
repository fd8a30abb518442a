namespace PanelScope.Formats;

/// <summary>
/// Works out what each column of a CSV file holds: first the index and the time, then the others. What the user says
/// counts first, then a heading or unit that the values bear out, and last the values alone.
/// </summary>
/// <param name="file">What messages call the file.</param>
/// <param name="evidence">For each column.</param>
/// <param name="given">For each column, what is settled already, or null.</param>
/// <param name="preamble">What the file says about itself.</param>
internal sealed class CsvColumnFinder(string file, CsvEvidence[] evidence, CsvColumn?[] given, CsvPreamble preamble)
{
    private readonly CsvEvidence[] _open = [.. evidence.Where(column => given[column.Position] is null)];

    public CsvColumn[] Find()
    {
        CsvEvidence? index = GivenAs(CsvRole.Index) ?? FindIndex();
        CsvEvidence? time = GivenAs(CsvRole.Time) ?? FindHeadedTime(index) ?? FindTimeByValues(index);

        var columns = new CsvColumn[evidence.Length];
        foreach (CsvEvidence column in evidence)
        {
            CsvColumn found = given[column.Position] ?? new CsvColumn(column.Position, RoleOf(column, index, time));
            columns[column.Position] = Describe(found, column);
        }

        return columns;
    }

    private static decimal? VoltsPerUnit(CsvEvidence column) =>
        CsvHeadings.VoltsPerUnitIn(column.Heading) ?? CsvHeadings.VoltsPerUnit(column.UnitBeneath);

    private static bool IsHeadedAsSignal(CsvEvidence column) =>
        VoltsPerUnit(column) is not null || CsvHeadings.IsChannel(column.Heading) || CsvHeadings.IsPod(column.Heading);

    private static bool IsHeadedAsIndex(CsvEvidence column) =>
        CsvHeadings.IsSampleNumber(column.Heading) || CsvHeadings.IsSampleNumber(column.UnitBeneath);

    private static bool HasUnitOfTime(CsvEvidence column) =>
        CsvHeadings.SecondsPerUnit(CsvHeadings.TimeUnitIn(column.Heading) ?? column.UnitBeneath) is not null;

    private static bool IsSpareAxis(CsvEvidence column, CsvEvidence? time)
    {
        bool isHeadedAsAxis = IsHeadedAsIndex(column) || HasUnitOfTime(column) || CsvHeadings.IsTime(column.Heading);
        bool repeatsTime = time is not null && !IsHeadedAsSignal(column) && column.HasSameValuesAs(time);
        return (isHeadedAsAxis || repeatsTime) && column.Advances;
    }

    private static CsvRole PodRoleOf(CsvEvidence column)
    {
        if (CsvHeadings.StatedPodRole(column.Heading) is { } stated)
            return stated;
        if (column.HasValues && column.HoldsBitStrings)
            return CsvRole.BinaryPod;
        bool isHex = column.HasHexPrefix || column.HasHexLetters || column.HasLeadingZeros;
        return isHex ? CsvRole.HexPod : CsvRole.DecimalPod;
    }

    private static bool HoldsPod(CsvEvidence column)
    {
        if (VoltsPerUnit(column) is not null || !column.HoldsWholeNumbers)
            return false;

        // One line may well be called Bus or Port, so such a word needs values that no line has.
        bool isSurelyPod =
            CsvHeadings.BitNamesIn(column.Heading) is not null || CsvHeadings.StatedPodRole(column.Heading) is not null;
        bool holdsDigits = !column.IsMostlyText || column.HasHexLetters;
        return isSurelyPod || (CsvHeadings.IsPod(column.Heading) && holdsDigits && !column.HoldsOnlyLevels);
    }

    private CsvEvidence? GivenAs(CsvRole role) =>
        evidence.FirstOrDefault(column => given[column.Position]?.Role == role);

    private CsvEvidence? FindIndex()
    {
        if (_open is not [{ Position: 0 } first, ..] || evidence.Length == 1)
            return null;

        // A logic channel may be called Index, as on a disk drive.
        bool isLogicLine = first.HoldsOnlyLevels && first.HasValues && !first.CountsRows && !first.RisesOnce;
        if (IsHeadedAsIndex(first) && first.HoldsWholeNumbers && !isLogicLine)
            return first;

        bool isHeadedAsOther = CsvHeadings.IsTime(first.Heading) || HasUnitOfTime(first) || IsHeadedAsSignal(first);
        return first.CountsRows && !isHeadedAsOther && !preamble.IsSigrok ? first : null;
    }

    private CsvEvidence? FindHeadedTime(CsvEvidence? index)
    {
        if (evidence.Length == 1)
            return null;

        // sigrok may head its time column with nothing but the unit.
        CsvEvidence[] candidates = [.. _open.Where(column => column != index)];
        if (candidates is [{ Position: 0 } first, ..] && CsvHeadings.SecondsPerUnit(first.Heading) is not null)
            return first;

        CsvEvidence[] headed = [.. candidates.Where(column => CsvHeadings.IsTime(column.Heading))];
        return headed.FirstOrDefault(column => column.Advances || (column.Falls && !column.HoldsOnlyLevels))
            ?? candidates.FirstOrDefault(column => HasUnitOfTime(column) && column.Advances)
            ?? headed.FirstOrDefault(column => index is null && (column.Position == 0 || !column.HoldsOnlyLevels))
            ?? candidates.FirstOrDefault(column => column.Position == 0 && HasUnitOfTime(column));
    }

    /// <summary>A time without a heading stands before the signals.</summary>
    private CsvEvidence? FindTimeByValues(CsvEvidence? index)
    {
        // In sigrok's CSV, a first column that is not headed as time is a channel, which may be analog.
        if (preamble.IsSigrok)
            return null;

        CsvEvidence[] numeric = [.. _open.Where(column => column != index && column.HasNumbers)];
        if (numeric is not [var first, ..] || IsHeadedAsSignal(first))
            return null;

        bool hasGivenSignal = given.Any(column => column is { IsSignal: true });
        bool leavesSignal = hasGivenSignal || _open.Any(column => column.Position > first.Position && !column.IsBlank);
        bool looksLikeTime = index is null ? first.Advances : first.AdvancesEvenly;
        return leavesSignal && looksLikeTime ? first : null;
    }

    private CsvRole RoleOf(CsvEvidence column, CsvEvidence? index, CsvEvidence? time)
    {
        if (column == time)
            return CsvRole.Time;
        if (column == index)
            return CsvRole.Index;
        if (column.IsBlank)
            return CsvRole.Nothing;
        if (column.IsMostlyBlank && !(IsHeadedAsSignal(column) && column.HasNumbers))
            return CsvRole.Text;

        // These programs write a column for each line, whatever the user has called it.
        if ((preamble.IsOurs || preamble.IsSigrok) && column.HoldsOnlyLevels)
            return CsvRole.LevelOrVolts;
        if (HoldsPod(column))
            return PodRoleOf(column);
        if (!column.HasValues)
            return CsvRole.Undecided;
        if (column.IsMostlyText || column.HasHexPrefix || column.HasHexLetters || column.HoldsBitStrings)
            return CsvRole.Text;
        if (IsSpareAxis(column, time))
            return CsvRole.SpareAxis;
        return VoltsPerUnit(column) is null or 1 ? CsvRole.LevelOrVolts : CsvRole.Volts;
    }

    /// <summary>Adds the name and the unit.</summary>
    private CsvColumn Describe(CsvColumn found, CsvEvidence column)
    {
        CsvColumn named = found with { Name = column.Heading, ThousandsMark = column.ThousandsMark };
        if (found.Role == CsvRole.Time)
            return named with { Unit = found.Unit ?? SecondsPerUnit(column) };
        if (found.IsPod)
            return named with { BitNames = CsvHeadings.BitNamesIn(column.Heading) };
        if (!found.IsSignal || found.Role == CsvRole.Level)
            return named;

        bool keepsHeading = preamble.IsOurs || preamble.IsSigrok;
        return named with
        {
            Name = keepsHeading ? column.Heading : CsvHeadings.ChannelNameIn(column.Heading),
            Unit = found.Unit ?? (keepsHeading && column.HoldsOnlyLevels ? null : VoltsPerUnit(column)),
        };
    }

    private decimal? SecondsPerUnit(CsvEvidence time)
    {
        string unit = CsvHeadings.TimeUnitIn(time.Heading) ?? time.UnitBeneath;
        if (unit.Length == 0)
            return null;
        return CsvHeadings.SecondsPerUnit(unit)
            ?? throw new CaptureException(
                file,
                $"the time column's unit {TextFile.Quote(unit)} is not known. Head it Time [s], [ms], [us] or [ns]."
            );
    }
}
