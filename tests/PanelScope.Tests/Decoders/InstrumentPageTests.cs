using System.Text.RegularExpressions;
using PanelScope.Decoders;

namespace PanelScope.Tests;

/// <summary>
/// Keeps each page in docs/instruments equal to its decoder's <see cref="Instrument"/>, so that the page and the
/// program's help never give a repairer different pins or warnings.
/// </summary>
public partial class InstrumentPageTests
{
    private const string ClippingOnHeading = "## Clipping on";

    public static TheoryData<string> PanelDecoders =>
        [.. Catalogue.BuiltIn.PanelForms.Select(form => form.Id).Distinct()];

    [Theory]
    [MemberData(nameof(PanelDecoders))]
    public void A_page_gives_the_hazard_and_the_pins_of_its_descriptor(string id)
    {
        string expected = ClippingOn(InstrumentsOf(id));
        string actual = SectionUnder(ClippingOnHeading, ReadPage(id));

        Assert.True(
            actual == expected,
            $"docs/instruments/{id}.md differs from its descriptor. Up to the next heading, it must read:\n\n"
                + $"{ClippingOnHeading}\n\n{expected}\n"
        );
    }

    [Theory]
    [MemberData(nameof(PanelDecoders))]
    public void A_page_gives_the_credit_of_its_descriptor(string id)
    {
        string withoutLinks = WebLink().Replace(ReadPage(id), "${text}");
        string prose = withoutLinks.ReplaceLineEndings(" ");

        foreach (Instrument instrument in InstrumentsOf(id))
        {
            Assert.True(
                prose.Contains(instrument.Credit, StringComparison.Ordinal),
                $"docs/instruments/{id}.md must say: The protocol is from {instrument.Credit}."
            );
        }
    }

    [Theory]
    [MemberData(nameof(PanelDecoders))]
    public void A_page_links_to_a_source(string id) =>
        Assert.True(WebLink().IsMatch(ReadPage(id)), $"docs/instruments/{id}.md must link to a source on the web.");

    /// <summary>One for each bus that the decoder reads.</summary>
    private static Instrument[] InstrumentsOf(string id) =>
        [.. Catalogue.BuiltIn.PanelForms.Where(form => form.Id == id).Select(form => form.Instrument!)];

    private static string ReadPage(string id)
    {
        string path = Path.Combine(Repository.Root, "docs", "instruments", $"{id}.md");
        Assert.True(
            File.Exists(path),
            $"Write docs/instruments/{id}.md, with this in it:\n\n"
                + $"{ClippingOnHeading}\n\n{ClippingOn(InstrumentsOf(id))}\n"
        );
        return File.ReadAllText(path).ReplaceLineEndings("\n");
    }

    /// <summary>The text between a heading and the next, or nothing if the page lacks that heading.</summary>
    private static string SectionUnder(string heading, string page)
    {
        IEnumerable<string> afterHeading = page.Split('\n').SkipWhile(line => line != heading).Skip(1);
        IEnumerable<string> section = afterHeading.TakeWhile(line => !line.StartsWith('#'));
        return string.Join('\n', section).Trim();
    }

    /// <summary>The hazards come first, so that they are read before any pin is.</summary>
    private static string ClippingOn(Instrument[] instruments)
    {
        IEnumerable<string> hazards = instruments.Select(instrument => instrument.Hazard).OfType<string>().Distinct();
        IEnumerable<string> warnings = hazards.Select(hazard => $"**{hazard}**");
        return string.Join("\n\n", warnings.Concat(instruments.Select(Connection)));
    }

    private static string Connection(Instrument instrument)
    {
        string[] lines =
        [
            $"Clip on at {instrument.Connector}. Sample at {Units.Rate(instrument.AdvisedSampleRate)} or more.",
            "",
            "| Signal | Pin | Decoder channel |",
            "|---|---|---|",
            .. instrument.Lines.Select(TableRow),
        ];
        return string.Join('\n', lines);
    }

    private static string TableRow(BusLine line)
    {
        string channel = line.Channel is null ? "none" : $"`{line.Channel}`";
        return $"| {line.Signal} | {line.Pin} | {channel} |";
    }

    [GeneratedRegex(@"\[(?<text>[^\]]+)\]\(https?://[^)\s]+\)")]
    private static partial Regex WebLink();
}
