namespace PanelScope.Decoders;

/// <summary>
/// A controller's memory of eight pages. A byte is eight pixels of one column, with bit 0 at the top. A column is
/// kept as one word, with row 0 in its lowest bit.
/// </summary>
internal sealed class PagedMemory(int columns)
{
    public const int PageHeight = 8;
    public const int Pages = 8;
    public const int Rows = Pages * PageHeight;

    private readonly ulong[] _lit = new ulong[columns];
    private readonly ulong[] _known = new ulong[columns];

    public bool Holds(int page, int column) => (uint)page < Pages && (uint)column < (uint)columns;

    /// <summary>Stores a byte. Null stands for one whose value was lost.</summary>
    public void Write(int page, int column, byte? value)
    {
        int shift = page * PageHeight;
        ulong mask = (ulong)byte.MaxValue << shift;
        _lit[column] = (_lit[column] & ~mask) | ((ulong)value.GetValueOrDefault() << shift);
        _known[column] = value is null ? _known[column] & ~mask : _known[column] | mask;
    }

    /// <summary>A byte, or null if the capture never wrote it.</summary>
    public byte? Read(int page, int column)
    {
        int shift = page * PageHeight;
        bool isKnown = Holds(page, column) && (byte)(_known[column] >> shift) != 0;
        return isKnown ? (byte)(_lit[column] >> shift) : null;
    }

    public ulong LitRows(int column) => _lit[column];

    public ulong KnownRows(int column) => _known[column];

    public void Forget()
    {
        Array.Clear(_lit);
        Array.Clear(_known);
    }
}
