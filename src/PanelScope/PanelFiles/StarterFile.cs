namespace PanelScope;

/// <summary>Writes a panel file that works as it is, with a line for each address, bit and key of a capture.</summary>
internal sealed class StarterFile
{
    private const int TimeDecimals = 3;

    private readonly MappedChip _chip;
    private readonly TimeFormat _time;
    private readonly SortedSet<int> _addresses = [];
    private readonly SortedDictionary<int, long> _firstSeenOfOddCode = [];
    private readonly OrderedDictionary<ChipBit, BitHistory> _bits = [];
    private readonly OrderedDictionary<ChipBit, Tally> _presses = [];
    private ChipMemory _before;

    public StarterFile(MappedChip chip, long rate)
    {
        _chip = chip;
        _time = new TimeFormat(rate, TimeDecimals);
        _before = new ChipMemory(chip);
        Sink = new MemoryLog(AddMemory, AddPress);
    }

    /// <summary>What a pass of the chip with no panel must feed.</summary>
    public DecodeSink Sink { get; }

    public string Write()
    {
        string[] lines =
        [
            "// Made from a capture. Give things their names, and run \"panelscope panel check\" on this file.",
            "// For help from an editor, run \"panelscope panel schema > panel.schema.json\" in this folder.",
            "{",
            "  \"$schema\": \"panel.schema.json\",",
            $"  \"version\": {PanelFile.Version},",
            "  \"name\": \"My panel\",",
            $"  \"chip\": \"{_chip.Id}\",",
            .. Characters(),
            .. Cells(),
            "  // Every bit that was ever set, the earliest first. Move segments and marks to cells.",
            "  \"indicators\": [",
            .. _bits.Select(bit =>
                $"    {{ \"name\": \"{bit.Key}\", \"bit\": {Spell(bit.Key, $"{bit.Key}")} }}, // {Describe(bit.Value)}"
            ),
            "  ],",
            "  \"keys\": {",
            .. _presses.Select(key =>
                $"    \"Key {key.Key.Place}\": {Spell(key.Key, key.Key.Place)}, // {Describe(key.Value)}"
            ),
            "  }",
            "}",
        ];
        return string.Join('\n', lines) + "\n";
    }

    private static string Spell(ChipBit bit, string name) =>
        bit.Area.Kind == AreaKind.NumberedBits ? name : $"\"{name}\"";

    private string Time(long sample) => $"{_time.ToString(sample)} s";

    private string Describe(Tally presses) => $"first pressed at {Time(presses.First)}, {presses.HowOften} in all";

    private string Describe(BitHistory bit) =>
        bit.Changes.IsEmpty
            ? $"set from {Time(bit.FirstSet)} on, and never changes"
            : $"first changes at {Time(bit.Changes.First)}, {bit.Changes.HowOften} in all";

    private string[] Characters() =>
        _chip.Codes is null
            ? []
            :
            [
                "  // These codes are no ASCII. Take the // from a line, and put its character between the quotes.",
                "  \"characters\": {",
                .. _firstSeenOfOddCode.Select(code =>
                    $"    // \"{code.Key:X2}\": \"?\", // first at {Time(code.Value)}"
                ),
                "  },",
            ];

    private string[] Cells()
    {
        ChipBit[] bits = [.. _chip.BitAreas.First().Bits.Take(2)];
        string example =
            $"{{ \"segments\": {{ \"a\": {Spell(bits[0], $"{bits[0]}")}, \"b\": {Spell(bits[1], $"{bits[1]}")} }} }}";
        return
        [
            _addresses.Count > 0
                ? "  // From the left. If the text reads backwards, turn this list round."
                : $"  // From the left, each like {example}.",
            "  \"cells\": [",
            .. _addresses.Select(address => $"    {{ \"address\": \"{address:X2}\" }},"),
            "  ],",
        ];
    }

    private void AddMemory(long sample, ChipMemory memory)
    {
        foreach ((MemoryArea area, int address) in memory.Written.Where(entry => entry.Area == _chip.Codes))
        {
            byte code = memory[area, address]!.Value;
            _addresses.Add(address);
            if (code is < (byte)' ' or > (byte)'~')
                _firstSeenOfOddCode.TryAdd(code, sample);
        }

        foreach (ChipBit bit in memory.SetBits)
            _bits.TryAdd(bit, new BitHistory(sample));
        foreach ((ChipBit bit, BitHistory history) in _bits)
        {
            if (_before.IsSet(bit) is { } wasSet && memory.IsSet(bit) == !wasSet)
                history.Changes.Add(sample);
        }

        _before = memory;
    }

    private void AddPress(long sample, ChipBit key)
    {
        _presses.TryAdd(key, new Tally());
        _presses[key].Add(sample);
    }

    private sealed record BitHistory(long FirstSet)
    {
        public Tally Changes { get; } = new();
    }
}
