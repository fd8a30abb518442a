namespace PanelScope.Formats;

/// <summary>What a column of a CSV file holds.</summary>
internal enum CsvRole
{
    /// <summary>No values, or a header that stands beside the data.</summary>
    Nothing,

    /// <summary>Decoded data or remarks.</summary>
    Text,

    /// <summary>The user said to leave it out.</summary>
    Skipped,

    /// <summary>The number of each row or sample.</summary>
    Index,
    Time,

    /// <summary>Another time or index, beside the one that is used.</summary>
    SpareAxis,

    /// <summary>Levels if the whole file has nothing but 0 and 1 in it, and volts otherwise.</summary>
    LevelOrVolts,

    /// <summary>Nothing but X in the first rows. It is text if any follows, and levels or volts otherwise.</summary>
    Undecided,
    Level,
    Volts,

    /// <summary>A pod is several logic channels packed into one number, a bit for each.</summary>
    DecimalPod,
    HexPod,
    BinaryPod,
}

/// <summary>One column of a CSV file.</summary>
/// <param name="Position">From 0 at the left.</param>
/// <param name="Role">What it holds.</param>
internal sealed record CsvColumn(int Position, CsvRole Role)
{
    public const int MaxPodBits = 32;

    /// <summary>Empty if the file gives none.</summary>
    public string Name { get; init; } = "";

    /// <summary>The seconds or volts that 1 stands for, if that is stated.</summary>
    public decimal? Unit { get; init; }

    /// <summary>The mark between thousands, if its numbers have one.</summary>
    public char? ThousandsMark { get; init; }

    /// <summary>The names of a pod's bits from the lowest up, if its heading gives them.</summary>
    public IReadOnlyList<string>? BitNames { get; init; }

    /// <summary>Whether the role comes from the user, and so needs no note.</summary>
    public bool IsGiven { get; init; }

    public bool IsPod => Role is CsvRole.DecimalPod or CsvRole.HexPod or CsvRole.BinaryPod;

    /// <summary>Whether it gives one or more channels.</summary>
    public bool IsSignal =>
        IsPod || Role is CsvRole.LevelOrVolts or CsvRole.Undecided or CsvRole.Level or CsvRole.Volts;

    /// <summary>What messages call it.</summary>
    public string Label =>
        Name.Length > 0 ? $"column {Position + 1} ({TextFile.Quote(Name)})" : $"column {Position + 1}";
}
