namespace PanelScope.Formats;

/// <summary>One digital-N.bin of a session. Any method may throw <see cref="SalDamageException"/>.</summary>
internal sealed class SalChannel
{
    private readonly string _file;
    private readonly ZipContainer _zip;

    /// <summary>Inflates only the header and the first block.</summary>
    public SalChannel(string file, ZipContainer zip, ZipPart part)
    {
        _file = file;
        _zip = zip;
        Part = part;

        using var entry = new SalEntryReader(zip, part);
        Header = SalHeader.Read(file, entry);
        var blocks = new SalBlockReader(entry, Header);
        if (!blocks.MoveNext())
            throw new SalDamageException("has no samples");
        blocks.CheckRuns();
        FirstSample = Math.Max(blocks.Start, Header.TrimStart ?? 0);
    }

    public ZipPart Part { get; }

    public SalHeader Header { get; }

    public long FirstSample { get; }

    /// <summary>Walks the blocks as far as they go, and does not throw.</summary>
    public (long End, bool IsWhole) FindEnd()
    {
        long end = 0;
        try
        {
            using var entry = new SalEntryReader(_zip, Part);
            var blocks = new SalBlockReader(entry, SalHeader.Read(_file, entry));
            while (blocks.MoveNext())
                end = blocks.End;
            return (end, IsWhole: true);
        }
        catch (SalDamageException)
        {
            return (end, IsWhole: false);
        }
    }

    /// <summary>Reads nothing until the cursor is first advanced.</summary>
    public SalCursor OpenCursor(long from, long end) => new(_file, new SalEntryReader(_zip, Part), from, end);
}
