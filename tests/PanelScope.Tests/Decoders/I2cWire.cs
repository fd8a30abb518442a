namespace PanelScope.Tests;

/// <summary>Draws a synthetic I2C bus, with the clock on D0 and the data on D1.</summary>
/// <param name="low">The samples for which the clock is low in a bit.</param>
/// <param name="high">The samples for which it is high.</param>
internal sealed class I2cWire(int low = 10, int high = 10)
{
    public const string Stack = "i2c:scl=D0:sda=D1";
    private const long SampleRate = 1_000_000;
    private const int IdleSamples = 100;

    private readonly List<long> _clockFlips = [];
    private readonly List<long> _dataFlips = [];
    private bool _isClockHigh = true;
    private bool _isDataHigh = true;
    private long _now = IdleSamples;

    /// <summary>The samples from a fall of the clock to the change of data. It may be negative.</summary>
    public int Hold { get; init; } = low / 2;

    /// <summary>
    /// Draws words: S is a start and P a stop, "78+" a byte with an ack and "78-" one without, "b101" bare bits, and
    /// "~" a pause in which the lines stay as they are.
    /// </summary>
    public MemoryCapture Draw(string words)
    {
        foreach (string word in words.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            DrawWord(word);
        return Bus.Of(SampleRate, _now + IdleSamples, (true, _clockFlips), (true, _dataFlips));
    }

    private void DrawWord(string word)
    {
        switch (word)
        {
            case "S":
                DrawStart();
                break;
            case "P":
                RaiseClockWith(data: false);
                SetData(_now, isHigh: true);
                _now += IdleSamples;
                break;
            case "~":
                _now += IdleSamples;
                break;
            case ['b', .. var bits]:
                DrawBits(bits);
                break;
            default:
                DrawBits($"{Convert.ToByte(word[..2], 16):B8}");
                DrawBits(word[2] == '+' ? "0" : "1");
                break;
        }
    }

    private void DrawStart()
    {
        if (!_isClockHigh)
            RaiseClockWith(data: true);
        SetData(_now, isHigh: false);
        _now += high;
        SetClock(isHigh: false);
    }

    private void DrawBits(string bits)
    {
        foreach (char bit in bits)
        {
            RaiseClockWith(data: bit == '1');
            SetClock(isHigh: false);
        }
    }

    private void RaiseClockWith(bool data)
    {
        SetClock(isHigh: false);
        SetData(_now + Hold, data);
        _now += low;
        SetClock(isHigh: true);
        _now += high;
    }

    private void SetClock(bool isHigh)
    {
        if (isHigh != _isClockHigh)
            _clockFlips.Add(_now);
        _isClockHigh = isHigh;
    }

    private void SetData(long sample, bool isHigh)
    {
        if (isHigh != _isDataHigh)
            _dataFlips.Add(sample);
        _isDataHigh = isHigh;
    }
}
