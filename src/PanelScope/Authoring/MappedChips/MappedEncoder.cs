namespace PanelScope.Authoring;

/// <summary>The script verbs of every <see cref="MappedChip"/>. The chip's own encoder adds only its framing.</summary>
public abstract class MappedEncoder : PanelEncoder
{
    private const double PauseAfterUpdate = 0.01;
    private const double KeyHoldSeconds = 0.05;

    private readonly MappedChip _chip;
    private readonly HashSet<ChipBit> _keysDown = [];
    private PanelFile _panel;

    /// <summary>A script that names no panel has the chip's first built-in one, so the chip must have one.</summary>
    protected MappedEncoder(Waveform wave, MappedChip chip)
        : base(wave)
    {
        _chip = chip;
        _panel = chip.FindBuiltIn(chip.BuiltInNames.First())!;
        Memory = new ChipMemory(chip);
    }

    /// <inheritdoc/>
    public override IReadOnlyList<Verb> Verbs =>
        [
            new("panel NAME", ChoosePanel),
            new("text TEXT", words => Update(() => WriteText(_panel.Cells, words.Word()))),
            new("channel TEXT", words => Update(() => WriteText(_panel.Channel, words.Word()))),
            new("indicators NAME ...", words => Update(() => WriteIndicators(words))),
            new("bits BIT ...", words => Update(() => WriteBits(words))),
            new("display on|off", words => Update(() => IsOn = words.OneOf("on", "off") == "on")),
            new("key KEY", TapKey),
            new("press KEY", words => MoveKey(ReadKey(words), isDown: true)),
            new("release KEY", words => MoveKey(ReadKey(words), isDown: false)),
            new("poll", _ => ReadKeys()),
            new("dead panel|none", words => IsDead = words.OneOf("panel", "none") == "panel"),
        ];

    /// <summary>What the script has put on the display.</summary>
    protected ChipMemory Memory { get; private set; }

    /// <summary>Whether the script has the display switched on.</summary>
    protected bool IsOn { get; private set; } = true;

    /// <summary>Whether the chip leaves its line high when its keys are read.</summary>
    protected bool IsDead { get; private set; }

    /// <summary>Sends what <see cref="Memory"/> holds, and <see cref="IsOn"/>.</summary>
    protected abstract void SendUpdate();

    /// <summary>Sends one read of the keys, which finds some down.</summary>
    protected abstract void SendKeyRead(IReadOnlySet<ChipBit> down);

    private static PanelScopeException TooLong(int cells) => new($"the display has {cells} cells. Shorten the text.");

    private static PanelScopeException NoSuchCharacter(int place, char character) =>
        new($"cell {place + 1} of this panel cannot show '{character}'. Use another character.");

    private void ChoosePanel(Arguments words)
    {
        _panel = PanelFiles.Load(words.Word(), [_chip], Folder);
        Memory = new ChipMemory(_chip);
    }

    private void Update(Action change)
    {
        change();
        SendUpdate();
        Wave.Wait(PauseAfterUpdate);
    }

    private void WriteText(IReadOnlyList<PanelCell> cells, string text)
    {
        var painter = new PanelPainter(_panel);
        int next = 0;
        foreach ((int place, PanelCell cell) in cells.Index())
        {
            char character = next < text.Length ? text[next] : ' ';
            next++;
            if (!TryWriteCharacter(cell, character, painter.ReaderOf(cell)))
                throw NoSuchCharacter(place, character);

            CellMarks marks = next < text.Length ? MarkOf(text[next]) & cell.Place.Marks : CellMarks.None;
            if (marks != CellMarks.None)
                next++;
            foreach ((ChipBit bit, CellMarks mark) in cell.MarksByBit)
                Memory.Write(bit, (marks & mark) != CellMarks.None);
        }

        if (next < text.Length)
            throw TooLong(cells.Count);

        static CellMarks MarkOf(char character) => CellReader.MarkNames.GetValueOrDefault($"{character}");
    }

    private bool TryWriteCharacter(PanelCell cell, char character, SegmentReader font)
    {
        if (cell.Address is { } address)
        {
            // A character's ASCII code is the likeliest to need no user character.
            int[] codes = [.. _panel.Characters.Where(pair => pair.Value == character).Select(pair => pair.Key)];
            if (codes.Length > 0)
                Memory.Write(_chip.Codes!, address, (byte)codes.MaxBy(code => code == character));
            return codes.Length > 0;
        }

        if (font.Write(character) is not { } lit)
            return false;
        foreach ((ChipBit bit, Segments segments) in cell.SegmentsByBit)
            Memory.Write(bit, (lit & segments) != Segments.None);
        return true;
    }

    private void WriteIndicators(Arguments words)
    {
        string[] lit = words.Rest(() => words.OneOf(_panel.Indicators.Select(indicator => indicator.Place.Name)));
        foreach (PanelIndicator indicator in _panel.Indicators.OrderBy(each => lit.Contains(each.Place.Name)))
        {
            foreach (ChipBit bit in indicator.Bits)
                Memory.Write(bit, lit.Contains(indicator.Place.Name));
        }
    }

    private void WriteBits(Arguments words)
    {
        Dictionary<string, ChipBit> bits = _chip.BitAreas.SelectMany(area => area.Bits).ToDictionary(bit => $"{bit}");
        ChipBit[] set = words.Rest(() =>
            bits.TryGetValue(words.Word(), out ChipBit bit)
                ? bit
                : throw words.Wrong($"that is no bit such as \"{bits.Keys.First()}\"")
        );
        foreach (ChipBit bit in bits.Values)
            Memory.Write(bit, set.Contains(bit));
    }

    /// <summary>A key is named by its label or its place. A label that is a number wins.</summary>
    private ChipBit ReadKey(Arguments words)
    {
        string word = words.Word();
        if (!_panel.Keys.Values.Contains(word) && _chip.Keys.FindBit(word) is { } byPlace)
            return byPlace;
        string label = Arguments.Match(word, _panel.Keys.Values);
        return _panel.Keys.First(key => key.Value == label).Key;
    }

    private void TapKey(Arguments words)
    {
        ChipBit key = ReadKey(words);
        MoveKey(key, isDown: true);
        MoveKey(key, isDown: false);
    }

    private void MoveKey(ChipBit key, bool isDown)
    {
        if (isDown)
            _keysDown.Add(key);
        else
            _keysDown.Remove(key);
        ReadKeys();
    }

    private void ReadKeys()
    {
        SendKeyRead(_keysDown);
        Wave.Wait(KeyHoldSeconds);
    }
}
