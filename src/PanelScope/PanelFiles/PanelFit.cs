namespace PanelScope;

/// <summary>Weighs how well a panel accounts for what a chip is sent, to choose a built-in one.</summary>
internal sealed class PanelFit
{
    // Some radios send their text only every few seconds. This is a minute and more of their traffic.
    private const int MostEdgesRead = 1_000_000;
    private const int MostScreensWeighed = 50;

    // Chance makes about one pattern of segments in four a character, so five characters are one chance in 1,000.
    private const int FewestSegmentCharacters = 5;

    // A file may lack a rare symbol or indicator. With codes, the place of the text is the proof, so it may lack more.
    private const int SegmentCharactersPerMisfit = 8;
    private const int CodesPerMisfit = 2;

    private readonly PanelFile _panel;
    private readonly PanelPainter _painter;
    private readonly HashSet<int> _addresses;
    private readonly HashSet<(int Place, char Character)> _characters = [];
    private readonly HashSet<string> _misfits = [];
    private bool _hasWrittenJustTheCells;

    private PanelFit(PanelFile panel)
    {
        _panel = panel;
        _painter = new PanelPainter(panel);
        _addresses = [.. panel.AllCells.Select(cell => cell.Address).OfType<int>()];
    }

    private bool IsClear =>
        _addresses.Count > 0
            ? _hasWrittenJustTheCells && _characters.Count >= CodesPerMisfit * _misfits.Count
            : _characters.Count >= Math.Max(FewestSegmentCharacters, SegmentCharactersPerMisfit * _misfits.Count);

    /// <summary>Whether a stack has a mapped chip on top, and leaves the choice of its panel open.</summary>
    public static bool IsOpen(DecoderStack stack) =>
        stack.Top.Instrument?.Chip is not null && stack.Layers[^1].Option(MappedChip.Option.Id) == MappedChip.Auto;

    /// <summary>Gives such a stack the one built-in panel that clearly fits, if there is one.</summary>
    public static DecoderStack Apply(Capture capture, DecoderStack stack, CancellationToken cancellation)
    {
        if (!IsOpen(stack))
            return stack;

        MappedChip chip = stack.Top.Instrument!.Chip!;
        Dictionary<string, PanelFit> fits = chip.BuiltInNames.ToDictionary(
            name => name,
            name => new PanelFit(chip.FindBuiltIn(name)!)
        );
        foreach (ChipMemory memory in FirstMemories(capture, stack, cancellation))
        {
            foreach (PanelFit fit in fits.Values)
                fit.Add(memory);
        }

        string[] clear = [.. fits.Keys.Where(name => fits[name].IsClear)];
        return clear is [var only] ? stack.WithPanel(fits[only]._panel, only) : stack;
    }

    private static IEnumerable<ChipMemory> FirstMemories(
        Capture capture,
        DecoderStack stack,
        CancellationToken cancellation
    )
    {
        var memories = new List<ChipMemory>();
        var log = new MemoryLog((_, memory) => memories.Add(memory), onPress: (_, _) => { });
        var options = new DecodeOptions { Interpretation = Interpretation.Panels, Cancellation = cancellation };
        using var pass = new DecodePass(capture, [stack], log, options);
        try
        {
            bool hasMore = true;
            while (hasMore && log.Edges < MostEdgesRead && memories.Count < MostScreensWeighed)
                hasMore = pass.Step();
        }
        catch (DamagedCaptureException)
        {
            // The pass that decodes meets the same damage, and reports it.
        }

        return memories.Take(MostScreensWeighed);
    }

    private void Add(ChipMemory memory)
    {
        // A lamp test fits any glass.
        if (
            memory.Chip.BitAreas.SelectMany(area => area.Bits).All(bit => memory.IsSet(bit) != false)
            && _addresses.Count == 0
        )
            return;

        Screen screen = _painter.Paint(memory);
        foreach ((int place, Cell cell) in screen.Cells.Concat(screen.ChannelCells).Index())
        {
            if (cell is { Character: Cell.Unknown, IsUserCharacter: false })
                _misfits.Add($"code {cell.Code}");
            else if (cell.Character is not (' ' or Cell.Unwritten or Cell.Unknown))
                _characters.Add((place, cell.Character));
        }

        _misfits.UnionWith(_painter.StrayBits(memory).Select(bit => $"bit {bit}"));
        IEnumerable<int> touched = memory
            .Touched.Where(entry => entry.Area == _panel.Chip.Codes)
            .Select(entry => entry.Entry);
        _hasWrittenJustTheCells |= _addresses.SetEquals(touched);
    }
}
