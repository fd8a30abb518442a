using System.Text.Json;
using System.Text.Json.Nodes;

namespace PanelScope.Tests;

/// <summary>A second <c>-P</c> changes nothing about the first.</summary>
public sealed class SeveralStacksTests
{
    private const string Panel = "hp34970a:rx=D0:tx=D1";
    private const string WrongUart = "uart:rx=D0:baudrate=9600";
    private const string CpuUart = "uart:rx=D0:baudrate=187500:parity=even";
    private const string PanelUart = "uart:rx=D1:baudrate=187500:parity=even";

    private static readonly string Measuring = Repository.TestData("hp34970a/measuring.sr");

    [Theory]
    [InlineData(Panel, WrongUart)]
    [InlineData(WrongUart, Panel)]
    [InlineData(CpuUart, PanelUart)]
    [InlineData(Panel, Panel)]
    [InlineData(Panel, Panel, "--from", "0.5s")]
    public void Each_stack_has_the_timeline_that_it_has_alone(string first, string second, params string[] window)
    {
        JsonElement[] both = Timeline(["-P", first, "-P", second, .. window]);

        Assert.Equal(OfStack(Timeline(["-P", first, .. window]), 0), OfStack(both, 0));
        Assert.Equal(OfStack(Timeline(["-P", second, .. window]), 0), OfStack(both, 1));
        long[] starts = [.. both.Select(entry => entry.GetProperty("start").GetInt64())];
        Assert.Equal(starts.Order(), starts);
    }

    [Fact]
    public void Each_stack_has_the_findings_that_it_has_alone_and_the_panel_gives_the_verdict()
    {
        JsonElement both = Info("-P", WrongUart, "-P", Panel);
        JsonElement panelAlone = Info("-P", Panel);

        Assert.Equal(OfStack(Findings(Info("-P", WrongUart)), 0), OfStack(Findings(both), 0));
        Assert.Equal(OfStack(Findings(panelAlone), 0), OfStack(Findings(both), 1));
        Assert.Equal("healthy", Findings(both)[0].GetProperty("code").GetString());
        Assert.Equal(panelAlone.GetProperty("verdict").GetString(), both.GetProperty("verdict").GetString());
    }

    [Fact]
    public void Text_and_csv_say_whose_each_line_is()
    {
        string text = Run.Ok(Measuring, "-P", Panel, "-P", CpuUart).Output;
        string[] csv = Run.Ok(Measuring, "-P", Panel, "-P", CpuUart, "--format", "csv").Lines;

        Assert.Contains("#0  key    Mon pressed", text);
        Assert.Contains("#1  rx    66 ", text);
        Assert.Contains($"Verdict on #1, {CpuUart}", text);
        Assert.EndsWith(",detail,stack", csv[0]);
        Assert.All(csv.Skip(1), row => Assert.EndsWith(row.Contains(",bytes,") ? ",1" : ",0", row));
    }

    [Fact]
    public void Decode_shows_only_the_top_of_each_stack()
    {
        JsonElement[] rows = Run.Ok("decode", Measuring, "-P", Panel, "-P", PanelUart, "--format", "jsonl").JsonLines;

        IEnumerable<string?> instances = rows.Select(row => row.GetProperty("instance").GetString());
        Assert.Equal(["hp34970a-1", "uart-2"], instances.Distinct().Order());
    }

    [Fact]
    public void A_second_panel_adds_no_readings()
    {
        Assert.Equal(
            Run.Ok("readings", Measuring, "-P", Panel).Output,
            Run.Ok("readings", Measuring, "-P", Panel, "-P", Panel).Output
        );
    }

    [Fact]
    public void A_tilde_inverts_only_the_line_that_has_it()
    {
        string[] Rows(string wiring, string row) =>
            Run.Ok("decode", Measuring, "-P", $"uart:{wiring}:baudrate=187500:parity=even", "-A", row).Lines;

        // The CPU first acknowledges the panel's power-on.
        Assert.EndsWith(" CC", Rows("rx=D0", "rx-data")[0]);
        Assert.Equal(Rows("rx=D0", "rx-data"), Rows("rx=D0:tx=~D0", "rx-data"));
        Assert.Equal(Rows("tx=D0:invert_tx=yes", "tx-data"), Rows("rx=D0:tx=~D0", "tx-data"));
    }

    private static JsonElement[] Timeline(string[] flags) =>
        Run.Ok([Measuring, "--format", "jsonl", .. flags]).JsonLines;

    private static JsonElement Info(params string[] flags) =>
        Run.Ok(["info", Measuring, "--format", "json", .. flags]).Json;

    private static JsonElement[] Findings(JsonElement info) => [.. info.GetProperty("findings").EnumerateArray()];

    /// <summary>One stack's objects, without their number.</summary>
    private static List<string> OfStack(JsonElement[] objects, int stack)
    {
        var texts = new List<string>();
        foreach (JsonElement element in objects.Where(element => element.GetProperty("stack").GetInt32() == stack))
        {
            JsonObject copy = JsonObject.Create(element)!;
            copy.Remove("stack");
            texts.Add(copy.ToJsonString());
        }

        Assert.NotEmpty(texts);
        return texts;
    }
}
