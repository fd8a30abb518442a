using PanelScope.Sigrok;

namespace PanelScope.Tests;

public class PulseViewSessionTests
{
    [Fact]
    public void Setup_writes_a_session_that_reads_back_and_replaces_none_unasked()
    {
        using var folder = new TempFolder();
        const string Script = "probe \"rx=CPU ü=1\" ~tx=Panel; text ONE; key Mon";
        string capture = Bus.Synth("hp34970a", Script).Save(folder["a.sr"]);
        string session = folder["a.pvs"];

        Run.Ok("pulseview", "setup", capture);

        // 187500 baud is 0x02DC6C, and 0x6C is an l.
        Assert.Contains(@"decoder0\option0\value=@ByteArray(l\xdc\x2\0\0\0\0\0)", File.ReadAllText(session));
        Assert.Equal(Run.Ok(capture).Output, Run.Ok(capture, "--pvs", session).Output);

        Run.Cli("pulseview", "setup", capture).Refused(2, "a.pvs", "--force");
        Run.Ok("pulseview", "setup", capture, "--force");
    }

    [Theory]
    [InlineData("CS #1", "CS #1")]
    [InlineData(" x ", @"\x20x\x20")]
    [InlineData("a=1g", @"a\x3d\x31g")]
    [InlineData("even\0", @"even\0")]
    public void A_value_is_escaped_so_that_Qt_reads_it_back(string value, string expected) =>
        Assert.Equal(expected, QtIni.Escape(value));

    [Theory]
    [InlineData(@"\a\b\f\n\r\t\v", "\a\b\f\n\r\t\v")]
    [InlineData(@"\x41\101\0", "AA\0")]
    [InlineData(@"""a, \""b\"" \\""", @"a, ""b"" \")]
    public void Every_escape_of_Qt_is_read(string written, string expected) =>
        Assert.Equal(expected, QtIni.Parse($"[D%200]\nname={written}\n")["D 0"]["name"]);

    [Theory]
    [InlineData("Whole", "9600", "x", "8025000000000000")]
    [InlineData("Real", "1.5", "d", "000000000000F83F")]
    [InlineData("Text", "odd", "s", "6F646400")]
    public void An_option_is_stored_as_a_GVariant(string optionType, string text, string variantType, string hex)
    {
        StoredVariant stored = StoredVariant.Of(Enum.Parse<OptionType>(optionType), text);

        Assert.Equal(variantType, stored.Type);
        Assert.Equal(hex, Convert.ToHexString(stored.Bytes));
        Assert.Equal(text, new StoredVariant(variantType, Convert.FromHexString(hex)).ToText());
    }
}
