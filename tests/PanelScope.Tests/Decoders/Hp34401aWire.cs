using PanelScope.Decoders;

namespace PanelScope.Tests;

/// <summary>A synthetic capture of literal bytes on the 34401A's bus. It shares nothing with the encoder.</summary>
internal sealed class Hp34401aWire
{
    // A clock of 100 kHz. Time goes in steps of half a clock.
    private const int SampleRate = 1_000_000;
    private const int SamplesPerStep = 5;

    // 12 ms.
    private const int StepsBetweenFrames = 2400;

    private readonly List<bool> _clock = [];
    private readonly List<bool> _si = [];
    private readonly List<bool> _so = [];

    private readonly Dictionary<int, int> _pauseStepsByBit = [];
    private int _bitsSent;

    /// <summary>By default 0.9 ms.</summary>
    public int StepsBetweenBytes { get; init; } = 180;

    public bool IsSoProbed { get; init; } = true;

    /// <summary>Stops the clock before a bit that is yet to be sent; the very next is 0.</summary>
    public Hp34401aWire Pause(int bit, double milliseconds)
    {
        _pauseStepsByBit[_bitsSent + bit] = (int)(milliseconds * SampleRate / 1000 / SamplesPerStep);
        return this;
    }

    /// <summary>Adds a frame, given as the bytes of each line in hex.</summary>
    public Hp34401aWire Frame(string si, string so)
    {
        AddIdleSteps(StepsBetweenFrames);
        foreach ((byte fromCpu, byte fromPanel) in Parse(si).Zip(Parse(so)))
            AddByte(fromCpu, fromPanel);
        return this;
    }

    /// <summary>Adds a frame from the CPU, which the panel answers with DD.. BB.</summary>
    public Hp34401aWire FromCpu(string si)
    {
        IEnumerable<string> fillers = Enumerable.Repeat("DD", Parse(si).Length - 1);
        return Frame(si, $"{string.Join(' ', fillers)} BB");
    }

    public Hp34401aWire Key(string code) => Frame("00 00 00 66", $"77 {code} DD");

    public List<TimelineEntry> Timeline() => [.. ToCapture().Timeline(Stack())];

    public Screen LastScreen() => Timeline().Screens()[^1];

    /// <summary>The long texts of one annotation row.</summary>
    public string[] Row(string row) => [.. ToCapture().Annotations(Stack(), row).Select(annotation => annotation.Text)];

    public List<Exchange> Exchanges()
    {
        var trial = new Trial(Stack());
        DecodePass.Run(
            ToCapture(),
            [Stack()],
            trial.Sink,
            new DecodeOptions { Interpretation = Interpretation.AllBuses }
        );
        return [.. trial.Exchanges];
    }

    private static byte[] Parse(string hex) => Convert.FromHexString(hex.Replace(" ", ""));

    public MemoryCapture ToCapture()
    {
        long samples = (_clock.Count + (10L * StepsBetweenFrames)) * SamplesPerStep;
        var clock = Bus.Line(true, SamplesPerStep, _clock);
        var si = Bus.Line(true, SamplesPerStep, _si);
        var so = Bus.Line(true, SamplesPerStep, _so);
        return Bus.Of(SampleRate, samples, clock, si, so);
    }

    private DecoderStack Stack() => Catalogue.BuiltIn.Parse($"hp34401a:clk=D0:mosi=D1{(IsSoProbed ? ":miso=D2" : "")}");

    private void AddByte(byte si, byte so)
    {
        for (int mask = 0x80; mask != 0; mask >>= 1)
        {
            AddIdleSteps(_pauseStepsByBit.GetValueOrDefault(_bitsSent));
            _bitsSent++;

            bool siBit = (si & mask) != 0;
            bool soBit = (so & mask) != 0;
            AddStep(clock: false, siBit, soBit);
            AddStep(clock: true, siBit, soBit);
        }

        AddIdleSteps(StepsBetweenBytes);
    }

    private void AddIdleSteps(int count)
    {
        for (int step = 0; step < count; step++)
            AddStep(clock: true, si: true, so: true);
    }

    private void AddStep(bool clock, bool si, bool so)
    {
        _clock.Add(clock);
        _si.Add(si);
        _so.Add(so);
    }
}
