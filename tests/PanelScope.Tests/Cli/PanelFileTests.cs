using System.Text;
using System.Text.Json;
using System.Xml.Linq;
using PanelScope.Decoders;
using PanelScope.Formats;

namespace PanelScope.Tests;

public sealed class PanelFileTests : IDisposable
{
    private const string Meter = """
        // A meter of two digits.
        {
          "version": 1, "name": "Meter", "chip": "lc75853",
          "cells": [
            { "segments": { "a": 1, "b": 2, "c": 3, "d": 4, "e": 5, "f": 6, "g": 7 }, "marks": { ".": 8 } },
            { "segments": { "a": 11, "b": 12, "c": 13, "d": 14, "e": 15, "f": 16, "g": 17 } },
          ],
          "indicators": [
            { "name": "milli", "label": "m", "bit": 20, "unit": true },
            { "name": "V", "bit": 21, "unit": true },
            { "name": "<script>&", "bit": 22 }
          ],
          "keys": { "Hold": 3 }
        }
        """;

    private const string Wiring = "lc75853:clk=clk:ce=ce:di=di:do=do";

    private readonly TempFolder _folder = new();

    public PanelFileTests() => File.WriteAllText(Panel, Meter);

    private string Panel => _folder["meter.json"];

    private string Stack => $"lc75853:panel={Panel}";

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_file_serves_synth_the_timeline_and_readings()
    {
        string capture = Synth("text 4.7; indicators milli V; key Hold");

        Assert.Matches(@"(?s)│4\.7 *│  \[V milli\].*Hold pressed", Run.Ok(capture, "-P", Stack).Output);
        Assert.EndsWith(",0.0047,V,4.7,ok", Run.Ok("readings", capture, "-P", Stack).Lines[^1].TrimEnd());
    }

    [Fact]
    public void Check_finds_a_file_beside_its_settings()
    {
        string capture = Synth("text 4.7");
        File.WriteAllText(capture + ".check.json", """{ "stacks": ["lc75853:panel=meter.json"] }""");

        Run.Ok("check", _folder.Root, "--accept");

        Assert.Contains("\"4.7\"", File.ReadAllText(capture + ".snapshot"));
    }

    [Fact]
    public void The_library_takes_a_path()
    {
        using Capture capture = CaptureFile.Open(Synth("text 42"));

        Assert.Equal(["42"], capture.Timeline(Catalogue.BuiltIn.Parse(Stack)).Texts());
    }

    [Fact]
    public void Its_text_stays_text_and_a_report_names_no_folder()
    {
        string capture = Synth("text 42; indicators <script>&");

        Run.Ok("report", capture, "-P", Stack, "-o", _folder["a.svg"]);
        Run.Ok("report", capture, "-P", Stack, "-o", _folder["a.html"]);

        Assert.Contains("<script>&", XDocument.Load(_folder["a.svg"]).Descendants().Select(element => element.Value));
        Assert.DoesNotContain("<script>&", File.ReadAllText(_folder["a.html"]));
        Assert.DoesNotContain(_folder.Root, File.ReadAllText(_folder["a.html"]));
    }

    [Fact]
    public void A_pattern_that_is_no_character_is_drawn_as_it_is()
    {
        string capture = Synth("bits 1 3");

        Run.Ok("report", capture, "-P", Stack, "-o", _folder["a.svg"]);

        Assert.Contains("\"<05>\"", Run.Ok("decode", capture, "-P", Stack, "-A", "display").Output);
        Assert.Contains("<use href=\"#ps-d5\"", File.ReadAllText(_folder["a.svg"]));
    }

    [Fact]
    public void New_lists_the_bits_and_keys_in_a_file_that_works()
    {
        string capture = Synth("bits 9; wait 1s; bits 9 100; key 3");

        Run.Ok("panel", "new", capture);

        string made = _folder["a.panel.json"];
        Assert.Matches(
            @"(?s)""bit"": 9 }, // set from 0\.002 s.*""bit"": 100 }, // first changes "
                + @"at 1\.01\d s.*""Key 3"": 3, // first pressed",
            File.ReadAllText(made)
        );
        Assert.Contains("[100 9]", Run.Ok(capture, "-P", $"{Wiring}:panel={made}").Output);
        Run.Cli("panel", "new", capture).Refused(2, "exists already", "--force");
    }

    [Fact]
    public void New_gives_a_cell_to_each_address_and_refuses_other_chips()
    {
        string radio = Bus.Synth("upd16432b", "repeat 3; send CF; send 40; send 83 48 49 E0; poll; end")
            .Save(_folder["b.sr"]);

        Run.Ok("panel", "new", radio, "-o", _folder["radio.json"]);

        Assert.Contains("HI<E0>", Run.Ok(radio, "-P", $"upd16432b:panel={_folder["radio.json"]}").Output);
        Run.Cli("panel", "new", Repository.TestData("hplcd/measuring.sr"), "-o", "-").Refused(2, "takes no panel file");
    }

    [Fact]
    public void Check_draws_everything_lit()
    {
        Run run = Run.Ok("panel", "check", Panel, "-o", _folder["lit.png"]);

        Assert.StartsWith("Meter, on lc75853: 2 cells, 3 indicators, 1 key.", run.Output);
        Assert.Contains("   ─── .  ───", run.Lines);
        Assert.Equal("PNG"u8.ToArray(), File.ReadAllBytes(_folder["lit.png"])[1..4]);
    }

    [Theory]
    [InlineData("\"indicators\"", "\"indicaters\"", "line 8", "Write \"indicators\"")]
    [InlineData("\"marks\"", "\"Marks\"", "line 5", "Write \"marks\"")]
    [InlineData("lc75853", "lc75835", "line 3", "Write \"lc75853\"")]
    [InlineData("\"g\": 17", "\"g\": 127", "line 6", "1 to 126")]
    [InlineData("\"g\": 17", "\"x\": 17", "line 6", "Use one of: a, b")]
    [InlineData("\"g\": 17", "\"a\": 17", "line 6", "given twice")]
    [InlineData("\"Hold\": 3", "\"Hold\": 31", "line 13", "1 to 30")]
    [InlineData("\"Hold\": 3", "\"Hold\": 3, \"Range\": 3", "line 13", "\"Hold\" already")]
    [InlineData("\"Hold\"", "\"\\u001b[2J\"", "line 13", "cannot be shown")]
    [InlineData("\"Hold\"", "\"\\ud800\"", "line 13", "cannot be shown")]
    [InlineData("\"name\": \"V\"", "\"name\": \"milli\"", "line 10", "two indicators")]
    [InlineData("\"bit\": 21, ", "", "line 10", "\"bit\" is missing")]
    [InlineData("\"bit\": 21,", "\"bit\": 21", "line 10", "missing comma")]
    [InlineData("\"bit\": 21,", "\"bit\": 21, \"x\": 1e99,", "line 10", "a number from -64 to 64")]
    [InlineData("\"version\": 1,", "\"version\": 2, \"novel\": 1,", "line 3", "later PanelScope")]
    [InlineData("\"version\": 1,", "", "line 2", "\"version\" is missing")]
    [InlineData("\"version\": 1,", "\"version\": 1, \"reading\": [2, 3],", "line 3", "from 2 to 2")]
    [InlineData(
        "{ \"segments\": { \"a\": 11",
        "{ \"address\": \"00\" }, { \"segments\": { \"a\": 11",
        "line 6",
        "holds no characters"
    )]
    public void A_mistake_is_named_with_its_line(string right, string wrong, string line, string remedy)
    {
        File.WriteAllText(Panel, Meter.Replace(right, wrong));

        Run.Cli("panel", "check", Panel).Refused(2, $"meter.json: {line}: ", remedy);
    }

    [Theory]
    [InlineData("")]
    [InlineData("[1]")]
    [InlineData("{} {}")]
    [InlineData("[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[")]
    public void What_is_no_panel_file_gets_one_line(string text)
    {
        File.WriteAllText(Panel, text);

        Run.Cli("panel", "check", Panel).Refused(2, "meter.json: line 1: ");
    }

    [SkippableFact]
    public void A_link_that_ends_at_no_file_is_refused()
    {
        Skip.If(OperatingSystem.IsWindows(), "Making links needs a privilege.");

        // This is what the system makes of a shell's pipe.
        File.CreateSymbolicLink(_folder["piped.json"], "pipe:[1]");

        Run.Cli("panel", "check", _folder["piped.json"]).Refused(2, "piped.json", "no plain file");
    }

    [Fact]
    public void A_file_is_read_with_any_byte_order_mark_and_refused_in_a_code_page()
    {
        string accented = Meter.Replace("Meter", "Mètre");
        foreach (Encoding encoding in new[] { Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode })
        {
            File.WriteAllText(Panel, accented.ReplaceLineEndings("\r\n"), encoding);
            Assert.StartsWith("Mètre", Run.Ok("panel", "check", Panel).Output);
        }

        File.WriteAllText(Panel, accented, Encoding.Latin1);
        Run.Cli("panel", "check", Panel).Refused(2, "line 3", "Save the file as UTF-8");
    }

    [Theory]
    [InlineData("upd16432b:panel=vw-premum-4", "Write \"vw-premium-4\"")]
    [InlineData(@"upd16432b:panel=C:\my.json:clk=0", @"C:\my.json: there is no such panel file")]
    public void A_name_that_finds_nothing_is_explained(string stack, string message) =>
        Assert.Contains(message, Assert.Throws<PanelScopeException>(() => Catalogue.BuiltIn.Parse(stack)).Message);

    [Fact]
    public void A_file_for_another_chip_is_refused() =>
        Assert.Contains(
            "\"chip\" cannot be \"lc75853\"",
            Assert.Throws<PanelScopeException>(() => Catalogue.BuiltIn.Parse($"upd16432b:panel={Panel}")).Message
        );

    [Fact]
    public void The_schema_has_the_readers_words()
    {
        JsonElement schema = Run.Ok("panel", "schema").Json;
        JsonElement cell = schema.GetProperty("definitions").GetProperty("cell");
        JsonElement indicator = schema.GetProperty("definitions").GetProperty("indicator");

        static IEnumerable<string> KeysOf(JsonElement owner) =>
            owner.GetProperty("properties").EnumerateObject().Select(key => key.Name);
        static IEnumerable<string> ValuesOf(JsonElement owner) =>
            owner.GetProperty("enum").EnumerateArray().Select(value => value.GetString()!);
        JsonElement NamesIn(string key) => cell.GetProperty("properties").GetProperty(key).GetProperty("propertyNames");

        Assert.Equal(PanelFileReader.FileKeys, KeysOf(schema));
        Assert.Equal(PanelFileReader.IndicatorKeys, KeysOf(indicator));
        Assert.Equal(CellReader.Keys, KeysOf(cell));
        Assert.Equal(CellReader.SegmentNames.Keys, ValuesOf(NamesIn("segments")));
        Assert.Equal(CellReader.MarkNames.Keys, ValuesOf(NamesIn("marks")));
        Assert.Equal(
            Catalogue.BuiltIn.MappedChips.Select(chip => chip.Id),
            ValuesOf(schema.GetProperty("properties").GetProperty("chip"))
        );
    }

    [Fact]
    public void The_manuals_example_is_a_panel_file()
    {
        string page = File.ReadAllText(Path.Combine(Repository.Root, "docs", "panel-files.md"));
        File.WriteAllText(Panel, page.Split("```jsonc")[1].Split("```")[0]);

        Assert.Contains("no mistakes", Run.Ok("panel", "check", Panel).Output);
    }

    private string Synth(string script)
    {
        File.WriteAllText(_folder["a.synth"], $"instrument lc75853; panel meter.json; {script}".Replace("; ", "\n"));
        Run.Ok("synth", _folder["a.synth"], "-o", _folder["a.sr"]);
        return _folder["a.sr"];
    }
}
