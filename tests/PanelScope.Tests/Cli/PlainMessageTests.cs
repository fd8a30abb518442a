using System.Text;
using PanelScope.Formats;
using PanelScope.Reports;

namespace PanelScope.Tests;

/// <summary>Input that cannot be used gets a message that tells the real cause.</summary>
public sealed class PlainMessageTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("abc")]
    [InlineData("1.5")]
    [InlineData("99999999999")]
    public void Raw_needs_a_number(string value) =>
        Run.Cli("info", "a.bin", "--raw", value).Refused(2, $"'{value}' is no number of channels");

    [Fact]
    public void An_output_with_too_long_a_name_is_told_so()
    {
        string input = Bus.Synth("hp34970a", "text ONE").Save(_folder["in.vcd"]);

        Run.Cli("convert", input, _folder[new string('a', 253) + ".sr"]).Refused(2, "name is too long");
    }

    [Fact]
    public void Raw_cannot_go_with_another_format() =>
        Run.Cli("info", "a.vcd", "--raw", "8", "-I", "vcd").Refused(2, "--raw", "-I vcd");

    [Theory]
    [InlineData("""{"novel": 1, "stacks": {}, "version": 2}""", "version 2")]
    [InlineData("""{"novel": 1}""", "novel")]
    public void Settings_of_a_later_release_ask_for_it(string json, string cause)
    {
        var error = Assert.Throws<PanelScopeException>(() => CheckSettings.Parse("a.check.json", json));

        Assert.Contains(cause, error.Message);
        Assert.Contains("later PanelScope", error.Message);
    }

    [Fact]
    public void A_sigrok_file_of_a_later_version_asks_for_a_later_release() =>
        Run.WithInput(Zip.Of(("version", "3"), ("metadata", Zip.TwoProbes)), "info", "-")
            .Refused(2, "later PanelScope");

    [Fact]
    public void Damage_is_told_of_when_the_window_lies_beyond_it()
    {
        string whole = Bus.Synth("hp34970a", "text ONE; text TWO").Save(_folder["whole.vcd"]);
        string text = File.ReadAllText(whole);
        File.WriteAllText(_folder["cut.vcd"], text[..(text.LastIndexOf('#') + 1)]);

        Run.Cli(whole, "--from", "9s").Refused(2, "before --from");
        Run.Cli(_folder["cut.vcd"], "--from", "9s").Refused(3, "before --from", "damaged");
    }

    [Theory]
    [InlineData(">", 200, "nested")]
    [InlineData("- a\n", 70_000, "characters")]
    [InlineData("[", 2000, "nested")]
    [InlineData("|a", 3000, "marks")]
    public void Notes_past_a_limit_are_refused(string piece, int count, string cause)
    {
        string notes = string.Concat(Enumerable.Repeat(piece, count)) + "a";

        Assert.Contains(cause, Assert.Throws<PanelScopeException>(() => NotesHtml.Render(notes)).Message);
    }

    [Fact]
    public void Short_rows_under_a_wide_heading_count_as_wide()
    {
        string notes = Repeat("|a", 500) + "\n" + Repeat("|-", 500) + Repeat("\n|a", 500);

        Assert.Contains("cells", Assert.Throws<PanelScopeException>(() => NotesHtml.Render(notes)).Message);
    }

    [Fact]
    public void Notes_may_hold_a_long_rule_a_long_log_and_a_table()
    {
        string log = "```\n" + Repeat("[1] a_b | *\n", 3000) + "```\n\n";
        string table = "|a|b|\n|-|-|\n" + Repeat("|1|2|\n", 200);

        string html = NotesHtml.Render(Repeat("- ", 40) + "\n\n" + log + table);

        Assert.Contains("<hr", html);
        Assert.Contains("<td>2</td>", html);
    }

    [Fact]
    public void One_bad_byte_spoils_no_other_character()
    {
        File.WriteAllBytes(_folder["notes.md"], [.. Encoding.UTF8.GetBytes("40 µs "), 0xEB, .. " ok"u8]);

        Assert.Equal("40 µs \uFFFD ok", TextFile.ReadSmall(_folder["notes.md"]));
    }

    private static string Repeat(string piece, int count) => string.Concat(Enumerable.Repeat(piece, count));
}
