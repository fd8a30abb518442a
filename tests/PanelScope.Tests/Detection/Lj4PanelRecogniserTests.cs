using System.Text;
using PanelScope.Decoders;

namespace PanelScope.Tests;

public class Lj4PanelRecogniserTests
{
    private const string Display = "lj4panel:clk=clk:data=data:cs=cs";
    private const string EveryLine = "lj4panel:clk=D0:data=D1:cs=D2:load=D3:qh=D4";
    private const string ReadyLine = "30 30 20 52 45 41 44 59 20 20 20 20 20 20 20 20";

    public enum SerialInput
    {
        Low,
        High,
        Data,
        Floating,
    }

    public static TheoryData<SerialInput, bool, bool> Drivers
    {
        get
        {
            var drivers = new TheoryData<SerialInput, bool, bool>();
            foreach (SerialInput input in Enum.GetValues<SerialInput>())
            {
                drivers.Add(input, false, false);
                drivers.Add(input, false, true);
                drivers.Add(input, true, false);
                drivers.Add(input, true, true);
            }

            return drivers;
        }
    }

    [Theory]
    [InlineData($"send F3 07 0F F6 F1 80 11 {ReadyLine}")]
    [InlineData($"power-on; send {ReadyLine} {ReadyLine} {ReadyLine}")]
    [InlineData("power-on; send 52 45 41 44 59")]
    [InlineData("text READY")]
    [InlineData("text \"\"; text \"\"")]
    [InlineData("text ｺﾋﾟｰ; text ｲﾝｻﾂ")]
    [InlineData("repeat 3; send E0 52 E1 45 E2 41 E3 44 E4 59; end")]
    [InlineData("text READY; repeat 20; send EE 31 32; cursor 3 on; cursor 3 off; end; text DONE")]
    [InlineData("repeat 4; damage missing-clock 9; text \"02 WARMING UP\"; end")]
    [InlineData("speed 20; text READY; text DONE")]
    public void A_driver_is_found_by_its_display_alone(string script) =>
        Assert.Equal(Display, Bus.Synth("lj4panel", $"probe clk data cs; {script}").Taken());

    [Theory]
    [InlineData("power-on")]
    [InlineData("send E0 52 45 41 44 59")]
    [InlineData($"send {ReadyLine} {ReadyLine}")]
    [InlineData("repeat 9; send E8 31 32 2E 35; end")]
    public void Too_little_is_only_possible(string script)
    {
        Candidate? found = Bus.Synth("lj4panel", $"probe clk data cs; {script}").Ask(Lj4Panel.Descriptor);

        Assert.Equal(Strength.Possible, found?.Strength);
        Assert.Equal(Display, found?.Stack.ToString());
    }

    [Theory]
    [MemberData(nameof(Drivers))]
    public void The_keys_are_found_whatever_the_serial_input(SerialInput input, bool holdsLoad, bool idlesHigh)
    {
        MemoryCapture capture = Drive(input, holdsLoad, idlesHigh, 0x00, 0x08, 0x00);

        Assert.Equal(EveryLine, capture.Taken());
        Assert.Equal(["KEY3 pressed", "KEY3 released"], capture.Timeline(Catalogue.BuiltIn.Parse(EveryLine)).Keys());
    }

    [Fact]
    public void Keys_that_all_read_as_down_are_not_turned_over() =>
        Assert.Equal(EveryLine, Drive(SerialInput.Data, holdsLoad: false, idlesHigh: false, 0xFF, 0xFF).Taken());

    [Fact]
    public void A_pause_inside_a_byte_is_no_fault_and_shows_no_half_line()
    {
        var pen = new SpiPen();
        foreach (byte code in Line("00 READY"))
        {
            pen.Timing = bit => (code == 'E' && bit == 4 ? 500_000 : 5, 5);
            pen.Transfer([code]);
        }

        TimelineEntry[] entries = [.. pen.ToCapture().Timeline(Catalogue.BuiltIn.Parse(EveryLine))];

        Assert.Equal(["00 READY"], entries.Texts());
        Assert.Empty(entries.Faults());
    }

    [SkippableTheory]
    [InlineData("power-on-bounce", EveryLine)]
    [InlineData("serial-in-high", EveryLine)]
    [InlineData("short-clock", EveryLine)]
    [InlineData("set-up-only", "lj4panel:clk=D0:data=D1:cs=D2:load=D3")]
    public void A_rough_capture_is_found_with_each_line_that_moves(string name, string stack)
    {
        using Capture capture = Formats.CaptureFile.Open(Corpus.File($"rough/lj4panel-{name}.sr"));

        Assert.Equal(stack, capture.Taken());
    }

    private static byte[] Line(string text) => [0xE0, .. Encoding.ASCII.GetBytes(text.PadRight(16))];

    /// <summary>Writes a line and polls the keys, once for each state of the keys.</summary>
    private static MemoryCapture Drive(SerialInput input, bool holdsLoad, bool idlesHigh, params byte[] keyStates)
    {
        var random = new Random(165);
        var pen = new SpiPen(idlesHigh);
        int register = 0;

        void SetRegister(int value)
        {
            register = value;
            pen.Set(SpiPen.Reply, (register & 0x80) != 0);
        }

        int SerialBit(bool data) =>
            input switch
            {
                SerialInput.Low => 0,
                SerialInput.High => 1,
                SerialInput.Data => data ? 1 : 0,
                _ => random.Next(2),
            };

        void ShiftRegister(bool data) => SetRegister((register << 1) | SerialBit(data));

        void LowerLoad(byte keys)
        {
            pen.Set(SpiPen.Load, false);
            pen.AfterRise = null;
            SetRegister(keys);
            pen.Wait(10);
        }

        pen.AfterRise = ShiftRegister;
        foreach (byte keys in keyStates)
        {
            pen.Transfer(Line("00 READY"));
            if (holdsLoad)
                LowerLoad(keys);
            pen.Shift(0xBF);
            LowerLoad(keys);

            pen.Set(SpiPen.Load, true);
            pen.AfterRise = ShiftRegister;
            pen.Wait(10);
            pen.Shift(0);
            pen.Wait(30_000);
        }

        return pen.ToCapture();
    }
}
