namespace PanelScope.Tests;

/// <summary>Draws SPI with a dc line by hand, in ways that the encoders do not. The lines are D0 to D3.</summary>
internal sealed class FourWireSketch
{
    public const string Wiring = "clk=D0:mosi=D1:dc=D2";
    public const string WiringWithSelect = $"{Wiring}:cs=D3";

    private const int Clock = 0;
    private const int Mosi = 1;
    private const int Dc = 2;
    private const int Select = 3;
    private const int HalfBit = 4;
    private const int PauseSamples = 2000;

    private readonly WirePen _pen = new(false, false, false, true);

    /// <summary>
    /// Words are bytes in hex; C and D for dc; [ and ] for the select, and ^ for a spike on it;
    /// _ for a pause; and % with some bits.
    /// </summary>
    public static MemoryCapture Of(string words)
    {
        var sketch = new FourWireSketch();
        foreach (string word in words.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            sketch.Draw(word);
        return sketch._pen.ToCapture();
    }

    public static string Repeat(string words, int count) => string.Join(' ', Enumerable.Repeat(words, count));

    private void Draw(string word)
    {
        switch (word)
        {
            case "C" or "D":
                _pen.Set(Dc, word == "D", HalfBit);
                break;
            case "[" or "]":
                _pen.Set(Select, word == "]", HalfBit);
                break;
            case "^":
                _pen.Set(Select, true, wait: 1);
                _pen.Set(Select, false);
                break;
            case "_":
                _pen.Wait(PauseSamples);
                break;
            case ['%', .. var bits]:
                DrawBits(bits);
                break;
            default:
                DrawBits($"{Convert.ToByte(word, 16):B8}");
                _pen.Wait(2 * HalfBit);
                break;
        }
    }

    private void DrawBits(string bits)
    {
        foreach (char bit in bits)
        {
            _pen.Set(Mosi, bit == '1', HalfBit);
            _pen.Set(Clock, true, HalfBit);
            _pen.Set(Clock, false);
        }
    }
}
