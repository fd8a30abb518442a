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

    /// <summary>
    /// The levels from one sample to the capture's end, as <see cref="EdgeEnumerator"/> takes them. No edge of a block
    /// is given before the block is checked.
    /// </summary>
    public IEnumerable<Edge> Edges(long from, long end)
    {
        using var entry = new SalEntryReader(_zip, Part);
        var blocks = new SalBlockReader(entry, SalHeader.Read(_file, entry));
        while (blocks.MoveNext())
        {
            if (blocks.End <= from || blocks.Start >= end)
                continue;

            blocks.CheckRuns();
            long runStart = blocks.Start;
            ulong level = blocks.FirstLevel;
            while (blocks.HasRun && runStart < end)
            {
                long runEnd = runStart + blocks.NextRun();
                if (runEnd > from)
                    yield return new Edge(Math.Max(runStart, from), level);
                runStart = runEnd;
                level ^= 1;
            }

            // This edge changes nothing. It tells how far the channel has been read.
            ulong lastLevel = level ^ 1;
            yield return new Edge(Math.Min(blocks.End, end), lastLevel);
        }

        if (blocks.End < end)
            throw new SalDamageException("stops early");
        if (Math.Min(blocks.End, Header.TrimEnd ?? long.MaxValue) > end)
            throw new SalDamageException("goes on after another channel has stopped");
    }
}
