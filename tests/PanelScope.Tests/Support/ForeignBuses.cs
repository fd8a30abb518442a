namespace PanelScope.Tests;

/// <summary>Seeded synthetic captures of clocked and parallel buses that PanelScope has no decoder for.</summary>
internal sealed class ForeignBuses
{
    private const int Clock = 0;
    private const int Data = 1;

    private static readonly Dictionary<string, Action<ForeignBuses>> Drawings = new()
    {
        ["i2s"] = bus => bus.Audio(syncBits: bus.Pick(16, 32), frameBits: null),
        ["tdm"] = bus => bus.Audio(syncBits: 1, frameBits: bus.Pick(64, 128)),
        ["ac97"] = bus => bus.Audio(syncBits: 16, frameBits: 256),
        ["jtag"] = bus => bus.Jtag(),
        ["swd"] = bus => bus.Swd(),
        ["mdio"] = bus => bus.Mdio(),
        ["ps2"] = bus => bus.Ps2(),
        ["lpc"] = bus => bus.Lpc(),
        ["sd"] = bus => bus.SdCard(),
        ["cpu"] = bus => bus.Cpu(),
        ["parallel-lcd"] = bus => bus.ParallelLcd(),
        ["gpib"] = bus => bus.Gpib(),
        ["quadrature"] = bus => bus.Counter(width: 2, isGray: true),
        ["gray-code"] = bus => bus.Counter(bus.Pick(3, 4, 8), isGray: true),
        ["counter"] = bus => bus.Counter(bus.Pick(2, 3, 4, 8), isGray: false),
        ["stepper"] = bus => bus.Stepper(),
        ["usb"] = bus => bus.Usb(),
        ["infrared-carrier"] = bus => bus.InfraredCarrier(),
        ["demo-pattern"] = bus => bus.DemoPattern(),
        ["noise"] = bus => bus.Noise(),
    };

    private readonly Random _random;
    private readonly WirePen _pen = new(new bool[16]);
    private readonly double _half;
    private readonly int _frames;

    private ForeignBuses(int seed)
    {
        _random = new Random(seed);
        _half = 1.5 + (8 * _random.NextDouble());
        _frames = Pick(2, 5, 30);
    }

    public static TheoryData<string> Kinds => [.. Drawings.Keys];

    public static MemoryCapture Draw(string kind, int seed)
    {
        var bus = new ForeignBuses(seed);
        Drawings[kind](bus);
        return bus._pen.ToCapture();
    }

    private static string Parity(string bits, bool isOdd) => (bits.Count('1') % 2 == 1) == isOdd ? "0" : "1";

    private int Pick(params int[] choices) => choices[_random.Next(choices.Length)];

    private bool Toss() => _random.Next(2) == 1;

    private string Bits(int count) => PlainSpiPen.RandomBits(_random, count);

    private void Rest() => _pen.Wait(_half * _random.Next(20, 200));

    /// <summary>Clocks out a string of bits on each of the lines from D1 on.</summary>
    private void Shift(params string[] lines)
    {
        for (int bit = 0; bit < lines[0].Length; bit++)
        {
            for (int line = 0; line < lines.Length; line++)
                _pen.Set(Data + line, lines[line][bit] == '1');
            _pen.Wait(_half);
            _pen.Set(Clock, true, _half);
            _pen.Set(Clock, false);
        }
    }

    private void Audio(int syncBits, int? frameBits)
    {
        string sync = new string('1', syncBits).PadRight(frameBits ?? (2 * syncBits), '0');
        if (Toss())
            Rest();
        for (int frame = 0; frame < _frames; frame++)
            Shift(Bits(sync.Length / 2).PadRight(sync.Length, '0'), sync);
    }

    private void Jtag()
    {
        bool pausesBetweenStates = Toss();
        int length = Pick(4, 8, 32, 35);
        for (int frame = 0; frame < _frames; frame++)
        {
            Rest();
            foreach (string tms in new[] { "100", "1".PadLeft(length, '0'), "10" })
            {
                bool isScan = tms.Length == length;
                string Line() => isScan ? Bits(length) : new string('0', tms.Length);
                Shift(tms, Line(), Line());
                _pen.Wait(pausesBetweenStates ? 6 * _half : 0);
            }
        }
    }

    private void Swd()
    {
        string idle = new('0', Pick(0, 2, 8, 10));
        for (int frame = 0; frame < _frames; frame++)
        {
            string request = Bits(4);
            string value = Bits(32);
            Rest();
            Shift(
                $"1{request}{Parity(request, isOdd: false)}01" + "11001" + value + Parity(value, isOdd: false) + idle
            );
        }
    }

    private void Mdio()
    {
        for (int frame = 0; frame < _frames; frame++)
        {
            Rest();
            Shift(new string('1', 32) + "01" + (Toss() ? "01" : "10") + Bits(10) + "10" + Bits(16));
        }
    }

    private void Ps2()
    {
        bool hostHoldsOff = Toss();
        _pen.SetBus(Clock, 2, 0b11);
        for (int frame = 0; frame < _frames; frame++)
        {
            Rest();
            string code = Bits(8);
            foreach (char bit in $"0{code}{Parity(code, isOdd: true)}1")
            {
                _pen.Set(Data, bit == '1', _half / 2);
                _pen.Set(Clock, false, _half);
                _pen.Set(Clock, true, _half / 2);
            }

            if (hostHoldsOff)
                _pen.Pulse(Clock, 5 * _half);
        }
    }

    private void Lpc()
    {
        for (int frame = 0; frame < _frames; frame++)
        {
            string Lad() => ("0" + Bits(12)).PadRight(16, '1');
            Shift("0".PadRight(16, '1'), Lad(), Lad(), Lad(), Lad());
        }
    }

    private void SdCard()
    {
        bool stopsClock = Toss();
        string wait = new('1', Pick(2, 5, 8));
        for (int frame = 0; frame < _frames; frame++)
        {
            string number = Bits(6);
            if (stopsClock)
                Rest();
            Shift($"01{number}{Bits(39)}1{wait}00{number}{Bits(39)}1" + "11111111");
        }
    }

    /// <summary>A clock, a read strobe, six address lines and eight data lines, in a loop.</summary>
    private void Cpu()
    {
        const int Read = 1;
        int[] program = [.. Enumerable.Range(0, Pick(8, 16, 21, 64)).Select(_ => _random.Next(256))];
        _pen.Set(Read, true);
        for (int step = 0; step < _frames * program.Length; step++)
        {
            int address = step % program.Length;
            _pen.SetBus(2, 6, address);
            _pen.Pulse(Clock, _half);
            _pen.Set(Read, false);
            _pen.SetBus(8, 8, program[address]);
            _pen.Pulse(Clock, _half);
            _pen.Set(Read, true);
            for (int cycle = 0; cycle < program[address] % 3; cycle++)
                _pen.Pulse(Clock, _half);
        }
    }

    /// <summary>A strobe, a chip select, a line that marks data, and four or eight data lines.</summary>
    private void ParallelLcd()
    {
        const int Select = 1;
        const int IsData = 2;
        int width = Pick(4, 8);
        int commands = Pick(0, 2, 8);
        for (int frame = 0; frame < _frames; frame++)
        {
            _pen.Set(Select, true);
            Rest();
            _pen.Set(Select, false, _half);
            for (int write = 0; write < commands + 32; write++)
            {
                _pen.Set(IsData, write >= commands);
                _pen.SetBus(3, width, _random.Next(256));
                _pen.Wait(_half);
                _pen.Pulse(Clock, _half);
            }
        }
    }

    private void Gpib()
    {
        const int NotReady = 1;
        const int NotAccepted = 2;
        const int Attention = 3;
        for (int frame = 0; frame < _frames; frame++)
        {
            Rest();
            _pen.Pulse(Attention, _half);
            foreach (char character in "+1.0000" + _random.Next(10))
            {
                _pen.SetBus(4, 8, character);
                _pen.Set(NotReady, true, _half);
                _pen.Set(Clock, true, _half);
                _pen.Set(NotReady, false, _half);
                _pen.Set(NotAccepted, true, _half);
                _pen.Set(Clock, false, _half);
                _pen.Set(NotAccepted, false, _half);
            }
        }
    }

    private void Counter(int width, bool isGray)
    {
        bool stops = Toss();
        int count = 0;
        for (int frame = 0; frame < _frames; frame++)
        {
            int direction = isGray ? Pick(1, -1) : 1;
            int steps = Pick(16, 32, 64, 100);
            if (stops)
                Rest();
            for (int step = 0; step < steps; step++)
            {
                count = (count + direction) & ((1 << width) - 1);
                _pen.SetBus(0, width, isGray ? count ^ (count >> 1) : count);
                _pen.Wait(_half);
            }
        }
    }

    private void Stepper()
    {
        const int Direction = 1;
        const int Enable = 2;
        for (int frame = 0; frame < _frames; frame++)
        {
            int steps = Pick(80, 200, 400);
            Rest();
            _pen.Set(Direction, Toss());
            _pen.Set(Enable, true, 10 * _half);
            for (int step = 0; step < steps; step++)
            {
                _pen.Pulse(Clock, _half);
                _pen.Wait(4 * _half);
            }

            _pen.Set(Enable, false);
        }
    }

    private void Usb()
    {
        const int Idle = 0b01;
        for (int frame = 0; frame < _frames; frame++)
        {
            int state = Idle;
            _pen.SetBus(0, 2, state);
            Rest();
            foreach (char bit in "00000001" + Bits(Pick(8, 24, 88)))
            {
                state ^= bit == '0' ? 0b11 : 0;
                _pen.SetBus(0, 2, state);
                _pen.Wait(_half);
            }

            _pen.SetBus(0, 2, 0);
            _pen.Wait(2 * _half);
        }
    }

    /// <summary>Bursts of 32 or 64 pulses, and a receiver's output, which lags behind them.</summary>
    private void InfraredCarrier()
    {
        const int LagInPulses = 7;
        for (int frame = 0; frame < 6 * _frames; frame++)
        {
            int pulses = Pick(32, 64);
            for (int pulse = 0; pulse < pulses; pulse++)
            {
                _pen.Set(Data, pulse < LagInPulses);
                _pen.Pulse(Clock, _half);
            }

            _pen.Wait(2 * LagInPulses * _half);
            _pen.Set(Data, true, Pick(50, 114) * _half);
        }
    }

    /// <summary>A short table of values on eight lines, again and again, at a value a sample.</summary>
    private void DemoPattern()
    {
        bool walks = Toss();
        int[] table = [.. Enumerable.Range(0, 64).Select(step => walks ? 1 << (step % 8) : _random.Next(256))];
        for (int step = 0; step < _frames * table.Length; step++)
        {
            _pen.SetBus(0, 8, table[step % table.Length]);
            _pen.Wait(1);
        }
    }

    private void Noise()
    {
        _pen.Wait(Pick(200, 2000, 50_000));
        for (int line = 0; line < 8; line++)
            _pen.AddNoise(_random, Pick(1, 2, 6, 20, 100, 800));
    }
}
