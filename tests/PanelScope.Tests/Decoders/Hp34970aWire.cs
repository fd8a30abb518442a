using System.Numerics;
using PanelScope.Decoders;

namespace PanelScope.Tests;

/// <summary>A synthetic capture of literal bytes on the 34970A's link. It shares nothing with the encoder.</summary>
internal sealed class Hp34970aWire
{
    // 187,500 baud.
    private const int SampleRate = 3_000_000;
    private const int SamplesPerBit = 16;

    // About 10 ms.
    private const int BitsBetweenFrames = 2000;

    private readonly List<bool> _cpu = [];
    private readonly List<bool> _panel = [];

    /// <summary>The CPU sends some bytes, in hex, and the panel answers them in turn.</summary>
    public Hp34970aWire FromCpu(string bytes, string answers) => AddTransfer(_cpu, bytes, _panel, answers);

    /// <summary>The panel sends some bytes, in hex, and the CPU answers them in turn.</summary>
    public Hp34970aWire FromPanel(string bytes, string answers) => AddTransfer(_panel, bytes, _cpu, answers);

    /// <summary>The CPU sends a code, length and data between 66 and 55, and gets the right answers.</summary>
    public Hp34970aWire Command(string bytes)
    {
        IEnumerable<string> acks = Parse(bytes).Select(_ => "00");
        return FromCpu($"66 {bytes} 55", $"99 {string.Join(' ', acks)}");
    }

    public Hp34970aWire Key(string keyByte) => FromPanel($"66 {keyByte} 55", "99 00");

    public List<TimelineEntry> Timeline() => [.. ToCapture().Timeline(Stack())];

    public Screen LastScreen() => Timeline().Screens()[^1];

    /// <summary>The long texts of one annotation row.</summary>
    public string[] Row(string row) => [.. ToCapture().Annotations(Stack(), row).Select(annotation => annotation.Text)];

    private static DecoderStack Stack() => Catalogue.BuiltIn.Parse("hp34970a:rx=D0:tx=D1");

    private static byte[] Parse(string hex) => Convert.FromHexString(hex.Replace(" ", ""));

    private MemoryCapture ToCapture()
    {
        long samples = (_cpu.Count + (10L * BitsBetweenFrames)) * SamplesPerBit;
        var cpu = Bus.Line(true, SamplesPerBit, _cpu);
        var panel = Bus.Line(true, SamplesPerBit, _panel);
        return Bus.Of(SampleRate, samples, cpu, panel);
    }

    private Hp34970aWire AddTransfer(List<bool> sender, string bytes, List<bool> answerer, string answers)
    {
        AddIdleBits(BitsBetweenFrames);
        var answersLeft = new Queue<byte>(Parse(answers));
        foreach (byte value in Parse(bytes))
        {
            AddByte(sender, value);
            if (answersLeft.Count > 0)
                AddByte(answerer, answersLeft.Dequeue());
        }

        return this;
    }

    private void AddByte(List<bool> line, byte value)
    {
        IEnumerable<bool> dataBits = Enumerable.Range(0, 8).Select(bit => ((value >> bit) & 1) != 0);
        bool parityBit = int.IsOddInteger(BitOperations.PopCount(value));
        line.AddRange([false, .. dataBits, parityBit, true]);
        AddIdleBits(2);
    }

    /// <summary>Leaves both lines high, and equally long.</summary>
    private void AddIdleBits(int count)
    {
        int length = Math.Max(_cpu.Count, _panel.Count) + count;
        _cpu.AddRange(Enumerable.Repeat(true, length - _cpu.Count));
        _panel.AddRange(Enumerable.Repeat(true, length - _panel.Count));
    }
}
