namespace PanelScope.Tests;

public sealed class ReadingsAndDiffTests : IDisposable
{
    private const string Good =
        "power-on; text HELLO; text \"+1.000,1 VDC\"; text \"+1.000,2 VDC\"; key Scan; text DONE";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("hp34970a", "channel 101; text \"+1.234,567 VDC\"", "101,1.234567,V,\"'+1.234,567 VDC\",ok")]
    [InlineData("hp34970a", "chain; text \"2.500,00 KOHM\"; channel 207", "207,2500,Ohm,\"2.500,00 KOHM\",ok")]
    [InlineData("hp34970a", "text \"+023.150 C\"", ",23.15,°C,'+023.150 C,ok")]
    [InlineData("hp34401a", "text \"-000.509 mVDC\"", ",-0.000509,V,'-000.509 mVDC,ok")]
    [InlineData(
        "hp34401a",
        "text \" 1.5 MOHM\"; text \" 1.5 MOHM\"",
        ",1500000,Ohm, 1.5 MOHM,ok|,1500000,Ohm, 1.5 MOHM,ok"
    )]
    [InlineData(
        "hp34401a",
        "text \"100.01 uSEC\"; text \"-3.01 dBm\"",
        ",0.00010001,s,100.01 uSEC,ok|,-3.01,dBm,'-3.01 dBm,ok"
    )]
    [InlineData("hp34401a", "text \"OVL.D\"; text \" OVLD mADC\"", ",,,OVL.D,overload|,,A, OVLD mADC,overload")]
    [InlineData("hp34401a", "text \"A: MEAS MENU\"; text 34401; menu enter; text \"10.0 mSEC\"", "")]
    [InlineData(
        "hplcd",
        "text \"-O12.34O MVDC\"; text \" O.VLD KOHM\"",
        ",-0.01234,V,'-O12.34O MVDC,ok|,,Ohm, O.VLD KOHM,overload"
    )]
    [InlineData("hp53131a", "indicators M Hz; text \"10.000,001\"; refresh 3", ",10000001,Hz,\"10.000,001\",ok")]
    public void Readings_are_in_base_units(string instrument, string script, string rows)
    {
        MemoryCapture capture = Bus.Synth(instrument, script);
        string[] lines = Run.Ok(
            "readings",
            capture.Save(_folder["a.sr"]),
            "-P",
            Bus.Stack(instrument, capture).ToString()
        ).Lines;
        Assert.Equal("time,channel,value,unit,text,status", lines[0]);
        Assert.Equal(rows, string.Join('|', lines.Skip(1).Select(line => line.Split(',', 2)[1])));
    }

    [Theory]
    [InlineData("rate 1M; speed 101; wait 2s; probe ~tx=A none rx=B; " + Good)]
    [InlineData("probe rx; " + Good)]
    [InlineData("power-on; text HELLO; text \"-9.999,9 VDC\"; key Scan; text DONE")]
    public void Clocks_wiring_and_digits_are_no_difference(string other) =>
        Assert.StartsWith("No difference", Diff(other).Succeeded().Output);

    [Theory]
    [InlineData(
        "power-on; text HELLO; text \"+1.000,1 VDC\"; text \"+1.000,3 VDC\"; key Scan; text DONE",
        "--digits",
        "after 3 exchanges alike",
        "+1.000,3"
    )]
    [InlineData("power-on; text HELLO; text \"OVLD VDC\"; key Scan; text DONE", "", "after 2 exchanges alike", "OVLD")]
    [InlineData("power-on; dead panel; repeat 9; text HELLO; end", "", "after 1 exchange alike", "(9 times)")]
    [InlineData(
        "power-on; damage parity 5; text HELLO; text \"+1.000,1 VDC\"; key Scan; text DONE",
        "",
        "after 1 exchange alike",
        "parity"
    )]
    [InlineData("wait 1s", "", "at the end of", "HELLO")]
    public void A_difference_is_placed_and_shown(string other, string flag, string where, string what)
    {
        Run run = Diff(other, flag.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        Assert.Equal(1, run.ExitCode);
        Assert.Contains(where, run.Lines[0]);
        Assert.Contains(what, run.Output);
    }

    private Run Diff(string other, params string[] flags) =>
        Run.Cli([
            "diff",
            Bus.Synth("hp34970a", Good).Save(_folder["good.sr"]),
            Bus.Synth("hp34970a", other).Save(_folder["bad.vcd"]),
            .. flags,
        ]);
}
