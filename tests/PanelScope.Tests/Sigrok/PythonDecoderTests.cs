namespace PanelScope.Tests;

/// <summary>A stack of three of sigrok's own decoders, on a synthetic 1-Wire bus.</summary>
[Collection(nameof(Libsigrok))]
public class PythonDecoderTests
{
    private const string Stack = "onewire_link:owr=D0,onewire_network,ds28ea00";

    private const byte MatchRom = 0x55;
    private const byte ConvertTemperature = 0x44;
    private const byte ReadScratchpad = 0xBE;

    // The DS28EA00's family code, a serial number and a CRC, which the decoders do not check.
    private static readonly byte[] Rom = [0x42, 1, 2, 3, 4, 5, 6, 0];

    [SkippableFact]
    public void The_top_of_a_stack_of_three_gives_the_rows_of_sigrok_cli()
    {
        using var folder = new TempFolder();
        string[] args = ["-i", SaveCapture(folder), "-P", Stack, "-A", "ds28ea00", "--protocol-decoder-samplenum"];
        string[] theirs = Run.SigrokCli(args).Lines;

        Assert.Contains(theirs, line => line.Contains("0x44"));
        Assert.Contains(theirs, line => line.Contains("0xbe"));
        Assert.Equal(theirs, Run.Ok(args).Lines);
    }

    [SkippableFact]
    public void Each_level_of_a_stack_of_three_keeps_its_own_rows()
    {
        using var folder = new TempFolder();
        string[] args = ["-i", SaveCapture(folder), "-P", Stack, "-A", "onewire_link,onewire_network,ds28ea00"];
        string[] theirs = Run.SigrokCli(args).Lines;

        IEnumerable<string> decoders = theirs.Select(line => line.Split(':')[0]).Distinct().Order();
        Assert.Equal(["ds28ea00-1", "onewire_link-1", "onewire_network-1"], decoders);
        Assert.Equal(theirs, Run.Ok(args).Lines);
    }

    private static string SaveCapture(TempFolder folder)
    {
        var bus = new OneWireBus();
        bus.Reset();
        bus.Write([MatchRom, .. Rom, ConvertTemperature]);
        bus.Reset();
        bus.Write([MatchRom, .. Rom, ReadScratchpad, 0x91, 0x01]);
        return bus.ToCapture().Save(folder["onewire.sr"]);
    }

    /// <summary>1-Wire at standard speed. A sample is a microsecond.</summary>
    private sealed class OneWireBus
    {
        private readonly List<long> _flips = [];
        private long _now = 100;

        public void Reset()
        {
            Pulse(low: 500, high: 30);

            // A device answers with its presence pulse.
            Pulse(low: 120, high: 400);
        }

        public void Write(byte[] bytes)
        {
            foreach (byte value in bytes)
            {
                for (int bit = 0; bit < 8; bit++)
                {
                    bool isOne = ((value >> bit) & 1) == 1;
                    if (isOne)
                        Pulse(low: 6, high: 74);
                    else
                        Pulse(low: 70, high: 10);
                }
            }
        }

        public MemoryCapture ToCapture() => Bus.Of(1_000_000, _now + 1000, (true, _flips));

        private void Pulse(int low, int high)
        {
            _flips.Add(_now);
            _flips.Add(_now + low);
            _now += low + high;
        }
    }
}
