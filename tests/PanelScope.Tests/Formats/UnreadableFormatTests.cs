namespace PanelScope.Tests;

public class UnreadableFormatTests
{
    [Theory]
    [InlineData("377ABCAF271C", "7z", "Unpack")]
    [InlineData("425A6839314159265359", "bzip2", "Unpack")]
    [InlineData("526172211A0700", "RAR", "Unpack")]
    [InlineData("0000000000000001490000", ".fst", "fst2vcd")]
    [InlineData("FE000000000000010000000000000002001F8B08", ".fst", "fst2vcd")]
    [InlineData("7F010A44617461207361766532", ".logicdata", "Export Data")]
    public void A_signature_names_the_format_and_the_way_out(string start, string format, string remedy) =>
        Run.WithInput(Convert.FromHexString(start), "info", "-").Refused(2, format, remedy);

    [Theory]
    [InlineData("a.kvdat", "Kingst")]
    [InlineData("a.FST", "GTKWave")]
    [InlineData("a.logicdata", "Logic 1")]
    public void A_name_counts_only_where_the_content_is_not_understood(string name, string maker)
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder[name], "<?xml version=\"1.0\"?>\n<settings/>\n\0\0\0");
        Run.Cli("info", folder[name]).Refused(2, maker);

        File.WriteAllText(folder[name], OlsFormatTests.Sound);
        Run.Ok("info", folder[name]);
    }
}
