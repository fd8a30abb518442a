namespace PanelScope.Tests;

/// <summary>Draws a synthetic SPI bus, a sample at a time, for traffic that no instrument's encoder sends.</summary>
internal sealed class SpiPen
{
    public const int Clock = 0;
    public const int Data = 1;
    public const int Select = 2;
    public const int Load = 3;
    public const int Reply = 4;

    private const int LeadIn = 100;

    private readonly bool[] _startLevels;
    private readonly bool[] _levels;
    private readonly List<long>[] _flips =
    [
        [],
        [],
        [],
        [],
        [],
    ];
    private readonly bool _idlesHigh;
    private long _now = LeadIn;

    public SpiPen(bool idlesHigh = false, bool selectsWhenHigh = false)
    {
        _idlesHigh = idlesHigh;
        _startLevels = [idlesHigh, false, !selectsWhenHigh, true, false];
        _levels = [.. _startLevels];
    }

    /// <summary>The samples for which the clock is low, and then high, for each bit of a word.</summary>
    public Func<int, (int Low, int High)> Timing { get; set; } = _ => (5, 5);

    /// <summary>Runs at each rising clock, with the bit that it takes.</summary>
    public Action<bool>? AfterRise { get; set; }

    public void Wait(long samples) => _now += samples;

    public void Set(int line, bool level)
    {
        if (_levels[line] != level)
            _flips[line].Add(_now);
        _levels[line] = level;
    }

    /// <summary>Sends words under one select, highest bit first.</summary>
    public void Transfer(IEnumerable<uint> words, int bits = 8)
    {
        Set(Select, !_startLevels[Select]);
        Wait(10);
        foreach (uint word in words)
            Shift(word, bits);
        Set(Select, _startLevels[Select]);
        Wait(50);
    }

    public void Transfer(IEnumerable<byte> bytes) => Transfer(bytes.Select(value => (uint)value));

    public void Shift(uint word, int bits = 8)
    {
        for (int bit = 0; bit < bits; bit++)
        {
            bool isHigh = ((word >> (bits - 1 - bit)) & 1) != 0;
            (int low, int high) = Timing(bit);
            Set(Clock, false);
            Set(Data, isHigh);
            Wait(low);
            Set(Clock, true);
            AfterRise?.Invoke(isHigh);
            Wait(high);
        }

        Set(Clock, _idlesHigh);
        Wait(10);
    }

    public MemoryCapture ToCapture(long rate = 1_000_000) =>
        Bus.Of(rate, _now + (rate / 10), [.. _startLevels.Zip(_flips.Select(flips => flips.AsEnumerable()))]);
}
