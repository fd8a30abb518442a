namespace PanelScope.Decoders;

/// <summary>Gathers a command with its arguments, which are sent as commands too and may span transfers.</summary>
internal sealed class Ssd1306CommandReader
{
    // Every command but those for scrolling has at most this many arguments.
    private const int UsualMostArguments = 2;

    private readonly byte[] _bytes = new byte[1 + Ssd1306Protocol.MostArguments];
    private int _length;
    private int _missing;
    private int _possibleStrays = UsualMostArguments;

    /// <summary>The command, and then its arguments.</summary>
    public ReadOnlySpan<byte> Bytes => _bytes.AsSpan(0, _length);

    /// <summary>Null for a command that neither chip has.</summary>
    public string? Name { get; private set; }

    public long Start { get; private set; }

    public bool LacksArguments => _missing > 0;

    /// <summary>Takes a byte, and tells whether it completes a command.</summary>
    public bool Add(long start, byte value)
    {
        if (LacksArguments)
        {
            _missing--;
        }
        else
        {
            (string Name, int Arguments)? known = Ssd1306Protocol.Find(value);
            if (MayBeStrayArgument(value, isKnown: known is not null))
                return false;
            Name = known?.Name;
            Start = start;
            _missing = known?.Arguments ?? 0;
            _length = 0;
        }

        _bytes[_length] = value;
        _length++;
        return !LacksArguments;
    }

    /// <summary>Data has come, so the next command byte begins a command.</summary>
    public void NoteData()
    {
        _missing = 0;
        _possibleStrays = 0;
    }

    /// <summary>Bytes were lost, so the next may be arguments of a command that was not seen.</summary>
    public void NoteLoss()
    {
        _missing = 0;
        _possibleStrays = UsualMostArguments;
    }

    /// <summary>The 7F that ends a range of columns would otherwise move the top row for good.</summary>
    private bool MayBeStrayArgument(byte value, bool isKnown)
    {
        if (_possibleStrays == 0)
            return false;
        bool isSurelyCommand = isKnown && value > 0x7F;
        _possibleStrays = isSurelyCommand ? 0 : _possibleStrays - 1;
        return !isKnown || value is > PagedCommands.TopRow and <= PagedCommands.LastTopRow;
    }
}
