namespace PanelScope.Tests;

/// <summary>Seeded synthetic captures of codes that are no UART, short and long, repeated and varied.</summary>
internal sealed class ForeignCodes(int seed)
{
    private readonly Random _random = new(seed);

    private static readonly Dictionary<string, Code> Codes = new()
    {
        ["can"] = new([125e3, 250e3, 500e3, 1e6], (codes, line) => codes.Can(line)),
        ["usb"] = new([1.5e6, 12e6], (codes, line) => codes.Usb(line)),
        ["flexray"] = new([2.5e6, 10e6], (codes, line) => codes.FlexRay(line)),
        ["dali"] = new([2400], (codes, line) => codes.Manchester(line, codes.Pick(8, 16))),
        ["rc5"] = new([1125], (codes, line) => codes.Manchester(line, 13)),
        ["spdif"] = new([5.6448e6], (codes, line) => codes.Spdif(line)),
        ["nec"] = new([1778], (codes, line) => codes.Pulses(line.Low(16).High(8), 33, (1, 1), (1, 3))),
        ["sirc"] = new([1667], (codes, line) => codes.Pulses(line.Low(4).High(1), 12, (1, 1), (2, 1))),
        ["am230x"] = new([38400], (codes, line) =>
            codes.Pulses(line.Low(40).High(1).Low(3).High(3), 41, (2, 1), (2, 3))
        ),
        ["1-wire"] = new([115200, 166e3], (codes, line) => codes.Pulses(line.Low(80).High(80), 64, (1, 10), (9, 2))),
        ["ws281x"] = new([2.4e6], (codes, line) => codes.Pulses(line, 72, (1, 2), (2, 1))),
        ["pt2262"] = new([2400, 2900], (codes, line) => codes.Pulses(line, 25, (1, 3), (3, 1))),
        ["cec"] = new([3333], (codes, line) => codes.Pulses(line.Low(12.3).High(2.7), 30, (2, 6), (5, 3))),
        ["swim"] = new([4e6], (codes, line) => codes.Pulses(line, 34, (1, 10), (10, 1))),
        ["wiegand"] = new([19200], (codes, line) => codes.Pulses(line, 13, (1, 19), (1, 39))),
        ["j1850"] = new([15625], (codes, line) => codes.Alternate(line.Low(3.1), 48, 1, 2)),
        ["morse"] = new([12, 110], (codes, line) => codes.Alternate(line, 41, 1, 1, 3)),
        ["sent"] = new([333e3], (codes, line) => codes.Sent(line)),
        ["pjon"] = new([22727], (codes, line) => codes.Pjon(line)),
        ["pwm"] = new([9600, 625e3], (codes, line) => codes.Pwm(line)),
        ["encoder"] = new([1200, 7000], (codes, line) => codes.Sweep(line)),
        ["random-bits"] = new([115200, 1e6], (codes, line) => line.Bits(codes.Bits(600))),
        ["noise"] = new([9600, 1e5], (codes, line) => codes.Noise(line)),
    };

    public static TheoryData<string> Names => [.. Codes.Keys];

    /// <summary>Some packets of one code, drawn from a few or many different ones, either way up.</summary>
    public MemoryCapture Capture(string name)
    {
        Code code = Codes[name];
        double samplesPerUnit = Pick(4, 8, 20, 100) * (1 + (_random.NextDouble() / 4));
        long rate = (long)(Pick(code.UnitRates) * samplesPerUnit);
        var line = new SerialLine(samplesPerUnit) { RiseDelay = Pick(0, 0, 0.1, -0.1) };
        int firstPacket = _random.Next(1_000_000);
        int differentPackets = Pick(1, 3, 40);
        int packets = Pick(1, 3, 20);
        line.High(50);
        for (int packet = 0; packet < packets; packet++)
        {
            code.Draw(new ForeignCodes(firstPacket + _random.Next(differentPackets)), line);
            line.High(30 + (100 * _random.NextDouble()));
        }

        return Bus.Of(rate, line.End, (Pick(true, false), line.Drawn.Flips));
    }

    /// <summary>True UART frames beside a clock that ticks with each bit, as PS/2 has them.</summary>
    public MemoryCapture ClockedFrames()
    {
        double samplesPerBit = 8 + (80 * _random.NextDouble());
        SerialLine data = new SerialLine(samplesPerBit).High(30);
        SerialLine clock = new SerialLine(samplesPerBit).High(30);
        for (int frame = 0; frame < 20; frame++)
        {
            double gap = 20 * _random.NextDouble();
            data.Send([_random.Next(256)], parity: "odd", gap: gap);
            for (int bit = 0; bit < 11; bit++)
                clock.High(0.25).Low(0.5).High(0.25);
            clock.High(gap);
        }

        return SerialLine.Capture(1_000_000, data, clock);
    }

    /// <summary>Eight lines of a processor's bus while it runs a short loop.</summary>
    public MemoryCapture ParallelBus()
    {
        double samplesPerCycle = Pick(1, 4, 11.3, 40);
        int[] loop = [.. Enumerable.Range(0, _random.Next(8, 60)).Select(_ => _random.Next(256) | _random.Next(256))];
        int[] words = [.. Enumerable.Repeat(loop, 20).SelectMany(each => each)];
        SerialLine LineOf(int bit) =>
            new SerialLine(samplesPerCycle).Bits(words.Select(word => ((word >> bit) & 1) == 1));
        return SerialLine.Capture(Pick(4_000_000, 4_608_000), [.. Enumerable.Range(0, 8).Select(LineOf)]);
    }

    private T Pick<T>(params T[] choices) => choices[_random.Next(choices.Length)];

    private bool[] Bits(int count) => [.. Enumerable.Range(0, count).Select(_ => Pick(true, false))];

    /// <summary>Real payloads have many bytes of 00 and FF.</summary>
    private bool[] Payload(int bytes) =>
        [
            .. Enumerable
                .Range(0, bytes)
                .SelectMany(_ => Pick(Bits(8), Bits(8), new bool[8], [.. Enumerable.Repeat(true, 8)])),
        ];

    private void Can(SerialLine line)
    {
        bool[] bits = [false, .. Bits(11), false, false, false, .. Bits(4), .. Payload(_random.Next(9)), .. Bits(15)];
        int run = 0;
        foreach (bool bit in bits)
        {
            run = bit == line.IsHigh ? run + 1 : 1;
            line.Hold(bit, 1);
            if (run == 5)
            {
                line.Hold(!bit, 1);
                run = 1;
            }
        }

        line.High(1).Low(1);
    }

    private void Usb(SerialLine line)
    {
        bool[] kind = Bits(4);
        bool[] bits = [.. new bool[7], true, .. kind, .. kind.Select(bit => !bit), .. Payload(Pick(0, 2, 10))];
        int ones = 0;
        foreach (bool bit in bits)
        {
            line.Hold(bit == line.IsHigh, 1);
            ones = bit ? ones + 1 : 0;
            if (ones == 6)
            {
                line.Hold(!line.IsHigh, 1);
                ones = 0;
            }
        }

        line.Low(2);
    }

    private void FlexRay(SerialLine line)
    {
        line.Low(_random.Next(3, 16)).High(1);
        foreach (bool[] value in Bits(40).Concat(Payload(16)).Concat(Bits(24)).Chunk(8))
            line.High(1).Low(1).Bits(value);
        line.Low(1);
    }

    private void Manchester(SerialLine line, int count) =>
        line.Bits(Bits(count).Prepend(true).SelectMany(bit => (bool[])[!bit, bit]));

    private void Spdif(SerialLine line)
    {
        for (int subframe = 0; subframe < 6; subframe++)
        {
            int[] preamble = Pick<int[]>([3, 3, 1, 1], [3, 2, 1, 2]);
            foreach (int length in preamble.Concat(Bits(28).SelectMany(bit => bit ? (int[])[1, 1] : [2])))
                line.Hold(!line.IsHigh, length);
        }
    }

    private void Pulses(SerialLine line, int count, params (int Low, int High)[] symbols)
    {
        for (int i = 0; i < count; i++)
        {
            (int low, int high) = Pick(symbols);
            line.Low(low).High(high);
        }
    }

    private void Alternate(SerialLine line, int count, params int[] lengths)
    {
        for (int i = 0; i < count; i++)
            line.Hold(!line.IsHigh, Pick(lengths));
    }

    private void Sent(SerialLine line)
    {
        line.Low(5).High(51);
        for (int nibble = 0; nibble < 9; nibble++)
            line.Low(5).High(7 + _random.Next(16));
    }

    private void Pjon(SerialLine line)
    {
        line.Low(2.5).High(1).Low(2.5).High(1).Low(2.5).High(1);
        for (int value = 0; value < 9; value++)
            line.Low(2.5).High(1).Bits(Bits(8));
    }

    private void Pwm(SerialLine line)
    {
        int period = Pick(8, 10, 16);
        for (int cycle = 0; cycle < 60; cycle++)
        {
            int low = _random.Next(1, period);
            line.Low(low).High(period - low);
        }
    }

    private void Sweep(SerialLine line)
    {
        double step = 0.02 + (_random.NextDouble() / 2);
        for (double phase = 0; phase < Math.Tau; phase += step)
            line.Hold(!line.IsHigh, 5 + (4 * Math.Cos(phase)));
    }

    private void Noise(SerialLine line)
    {
        int count = Pick(5, 15, 200);
        for (int i = 0; i < count; i++)
            line.Hold(!line.IsHigh, 0.3 - (2 * Math.Log(1 - _random.NextDouble())));
    }

    private sealed record Code(double[] UnitRates, Action<ForeignCodes, SerialLine> Draw);
}
