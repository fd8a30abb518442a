using CsCheck;

namespace PanelScope.Tests;

/// <summary>Generates synthetic traffic for a stack. It shares no code with the decoders or encoders.</summary>
internal abstract class SerialTraffic(string stack)
{
    private readonly Dictionary<string, string> _settings = stack
        .Split(':')[1..]
        .Select(setting => setting.Split('='))
        .ToDictionary(pair => pair[0], pair => pair[1]);

    public abstract Gen<MemoryCapture> Clean { get; }

    /// <summary>Clean traffic in which each line has spikes, and stretches for which it is stuck low or high.</summary>
    public Gen<MemoryCapture> Damaged => Gen.Select(Clean, Gen.Int[0, int.MaxValue], Damage);

    /// <summary>Long enough to lose a whole word, or to make a break.</summary>
    protected abstract int MaxStuckSamples { get; }

    protected string Setting(string name, string fallback) => _settings.GetValueOrDefault(name, fallback);

    protected int Setting(string name, int fallback) => int.Parse(Setting(name, $"{fallback}"));

    private MemoryCapture Damage(MemoryCapture clean, int seed)
    {
        var random = new Random(seed);
        long samples = clean.Samples!.Value;
        var lines = clean.Lines().Select(line => (line.StartsHigh, DamageLine(line.Flips, samples, random)));
        return Bus.Of(clean.SampleRate!.Value, samples, [.. lines]);
    }

    private IEnumerable<long> DamageLine(IEnumerable<long> cleanFlips, long samples, Random random)
    {
        List<long> flips = [.. cleanFlips];
        for (int stretch = 0; stretch < 6; stretch++)
        {
            long from = random.NextInt64(samples);
            long to = from + random.Next(MaxStuckSamples);
            int removed = flips.RemoveAll(flip => flip >= from && flip < to);

            // After the stretch the line must be back at its proper level.
            if (removed % 2 == 1)
                flips.Add(to);
        }

        for (int spike = 0; spike < 25; spike++)
        {
            long start = random.NextInt64(1, samples);
            flips.Add(start);
            flips.Add(start + random.Next(1, 8));
        }

        return [.. flips];
    }
}

/// <summary>Frames with random values and pauses, on rx (D0) and tx (D1).</summary>
internal sealed class UartTraffic(string stack, long sampleRate) : SerialTraffic(stack)
{
    public override Gen<MemoryCapture> Clean
    {
        get
        {
            // Zero is frequent, because it serves as the delimiter of packets.
            Gen<int> value = Gen.Frequency((1, Gen.Const(0)), (4, Gen.Int[0, (1 << DataBits) - 1]));
            Gen<bool[]> frame = Gen.Select(value, Gen.Int[0, 2], Frame);
            Gen<bool[]> line = frame.Array[60, 80].Select(frames => frames.SelectMany(bits => bits).ToArray());
            return Gen.Select(line, line, Draw);
        }
    }

    protected override int MaxStuckSamples => (int)(40 * SamplesPerBit);

    private int DataBits => Setting("data_bits", 8);

    private double SamplesPerBit => (double)sampleRate / Setting("baudrate", 115200);

    private bool[] Frame(int value, int idleBits)
    {
        bool[] data = [.. Enumerable.Range(0, DataBits).Select(bit => ((value >> bit) & 1) == 1)];
        if (Setting("bit_order", "lsb-first") == "msb-first")
            Array.Reverse(data);

        bool hasOddOnes = int.IsOddInteger(int.PopCount(value));
        bool[] parity = Setting("parity", "none") switch
        {
            "none" => [],
            "odd" => [!hasOddOnes],
            "zero" => [false],
            "one" => [true],
            _ => [hasOddOnes],
        };

        // Even with no stop bit to read, the line must rise before the next start bit.
        int stopBits = Setting("stop_bits", "1.0") == "1.5" ? 2 : 1;
        return [false, .. data, .. parity, .. Enumerable.Repeat(true, stopBits + idleBits)];
    }

    private MemoryCapture Draw(bool[] rx, bool[] tx)
    {
        const int IdleBitsAround = 40;
        long samples = (long)((Math.Max(rx.Length, tx.Length) + IdleBitsAround) * SamplesPerBit);
        return Bus.Of(sampleRate, samples, DrawLine(rx, "invert_rx"), DrawLine(tx, "invert_tx"));
    }

    private (bool StartsHigh, IEnumerable<long> Flips) DrawLine(bool[] bits, string invertOption)
    {
        bool isInverted = Setting(invertOption, "no") == "yes";
        return Bus.Line(idle: !isInverted, SamplesPerBit, bits.Select(bit => bit != isInverted));
    }
}

/// <summary>Transfers of random words on clk (D0), mosi (D1), miso (D2) and cs (D3).</summary>
internal sealed class SpiTraffic(string stack, long sampleRate) : SerialTraffic(stack)
{
    private const double SamplesPerHalfClock = 3.4;

    public override Gen<MemoryCapture> Clean
    {
        get
        {
            Gen<DataBits> bit = Gen.Select(Gen.Bool, Gen.Bool, (mosi, miso) => new DataBits(mosi, miso));
            Gen<DataBits[]> transfer = Gen.Int[0, 4].SelectMany(words => bit.Array[words * WordSize]);
            return transfer.Array[12, 16].Select(Draw);
        }
    }

    protected override int MaxStuckSamples => (int)(4 * WordSize * SamplesPerHalfClock);

    private int WordSize => Setting("wordsize", 8);

    private MemoryCapture Draw(DataBits[][] transfers)
    {
        const int IdleStepsAround = 30;
        Step[] steps = [.. transfers.SelectMany(Steps)];
        bool clockIdlesHigh = Setting("cpol", 0) == 1;
        bool selectIdlesHigh = Setting("cs_polarity", "active-low") == "active-low";

        (bool, IEnumerable<long>) DrawLine(bool idlesHigh, Func<Step, bool> isActive) =>
            Bus.Line(idlesHigh, SamplesPerHalfClock, steps.Select(step => isActive(step) != idlesHigh));

        return Bus.Of(
            sampleRate,
            (long)((steps.Length + IdleStepsAround) * SamplesPerHalfClock),
            DrawLine(clockIdlesHigh, step => step.IsClockActive),
            DrawLine(idlesHigh: false, step => step.Data.Mosi),
            DrawLine(idlesHigh: false, step => step.Data.Miso),
            DrawLine(selectIdlesHigh, step => step.IsSelected)
        );
    }

    private IEnumerable<Step> Steps(DataBits[] transfer)
    {
        // The edge that reads a bit lies between its two halves.
        bool readsOnSecondEdge = Setting("cpha", 0) == 1;
        yield return new Step(IsSelected: true);
        foreach (DataBits data in transfer)
        {
            yield return new Step(IsSelected: true, IsClockActive: readsOnSecondEdge, data);
            yield return new Step(IsSelected: true, IsClockActive: !readsOnSecondEdge, data);
        }

        yield return new Step(IsSelected: true);
        yield return new Step(IsSelected: false);
    }

    private readonly record struct DataBits(bool Mosi, bool Miso);

    /// <summary>The bus during half a clock period.</summary>
    private readonly record struct Step(bool IsSelected, bool IsClockActive = false, DataBits Data = default);
}
