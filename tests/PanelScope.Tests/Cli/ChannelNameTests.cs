using System.Text.RegularExpressions;
using CsCheck;
using PanelScope.Decoders;

namespace PanelScope.Tests;

/// <summary>Whatever the channels are called, what is printed about them can be pasted back.</summary>
public partial class ChannelNameTests
{
    private const string Traffic = "text FIRST; text SECOND; key Ohm; text THIRD";

    // Few enough that names often repeat, or hide one another's index.
    private static readonly Gen<string> AnyPiece = Gen.OneOf(
        Gen.OneOfConst("0", "1", "2", "~", "a"),
        Gen.OneOfConst("0", "1", "2", "~", "a"),
        Gen.OneOfConst(":", ",", "=", " ", "'", "\"", "\\", "$a", "@", "-", "µ"),
        Gen.OneOfConst("\t", "\n", "\u001B", "\u00A0", "\u200B", "\u202E", "\u3164", "\uFEFF")
    );

    private static readonly Gen<string> AnyName = AnyPiece.Array[0, 3].Select(pieces => string.Concat(pieces));

    [Theory]
    [InlineData("D0", "D0", "D1")]
    [InlineData("CPU ü=1", "CPU ü=1")]
    [InlineData("it's", "it's")]
    [InlineData("~CS", "~CS")]
    [InlineData("1", "1", "0")]
    [InlineData("D", "D", "D")]
    [InlineData("0", "")]
    [InlineData("0", "a ")]
    [InlineData("0", "a  b")]
    [InlineData("0", "a,b")]
    [InlineData("0", "a\u200Bb")]
    [InlineData("00", "a:b", "0")]
    [InlineData("000", "a:b", "0", "00")]
    public void The_first_channel_is_spelled_by_its_name_where_that_works(string spelling, params string[] names)
    {
        MemoryCapture capture = Named(Bus.Of(rate: 1, samples: 1), names);

        Assert.Equal(spelling, new Wire(capture.Channels[0]).Spell(capture));
    }

    [Theory]
    [InlineData("~a", "a")]
    [InlineData("~0", "a", "~a")]
    [InlineData("~00", "a", "~a", "~0")]
    public void A_name_with_a_tilde_hides_no_inverted_channel(string spelling, params string[] names)
    {
        MemoryCapture capture = Named(Bus.Of(rate: 1, samples: 1), names);

        Assert.Equal(spelling, new Wire(capture.Channels[0], IsInverted: true).Spell(capture));
    }

    [Fact]
    public void Any_wire_comes_back_from_a_printed_stack()
    {
        Gen<string[]> anyNames = AnyName.Array[1, 8];

        anyNames.ForAll(2000, names =>
        {
            MemoryCapture capture = Named(Bus.Of(rate: 1, samples: 1), names);
            foreach (CaptureChannel channel in capture.Channels)
            {
                AssertComesBack(capture, new Wire(channel));
                AssertComesBack(capture, new Wire(channel, IsInverted: true));
            }
        });
    }

    [SkippableFact]
    public void Whatever_is_printed_can_be_pasted()
    {
        Run.Tool("bash");
        MemoryCapture meter = Bus.Synth("hp34401a", $"probe none miso ~clk mosi; {Traffic}");

        // In a .sr file, a probe with a blank name is one that was switched off.
        Gen<string> anyStoredName = AnyName.Select(name => string.IsNullOrWhiteSpace(name) ? "x" : name);
        Gen<string[]> anyNames = anyStoredName.Array[meter.Channels.Count];

        anyNames.ForAll(25, names =>
        {
            using var folder = new TempFolder();
            string path = Named(meter, names).Save(folder["a.sr"]);

            AssertAllPastesBack(path, folder);
        });
    }

    [SkippableTheory]
    [InlineData("colon-and-digit.sr")]
    [InlineData("duplicate-names.sr")]
    [InlineData("named-bidi.sr")]
    public void What_is_printed_about_the_files_from_the_field_can_be_pasted(string name)
    {
        using var folder = new TempFolder();

        AssertAllPastesBack(Corpus.File($"field/{name}"), folder);
    }

    [SkippableFact]
    public void A_report_repeats_a_stack_that_was_given_with_unprintable_names()
    {
        using var folder = new TempFolder();
        const string Stack = "hp34970a:rx=it's\u202E0:tx=a\u001B1";
        string path = Named(Bus.Synth("hp34970a", "text A"), "it's\u202E0", "a\u001B1").Save(folder["a.sr"]);

        Run.Ok("report", path, "-P", Stack, "-o", folder["a.md"]);

        Assert.Equal(Stack, StackOfReport(folder["a.md"]));
    }

    [Fact]
    public void A_session_reads_back_unless_PulseView_cannot_tell_the_channels_apart()
    {
        MemoryCapture unit = Bus.Synth("hp34970a", "probe rx tx");

        Gen<string[]> anyNames = AnyName.Array[2, 4];

        anyNames.ForAll(500, names =>
        {
            MemoryCapture capture = Named(unit, names);
            string rx = new Wire(capture.Channels[0]).Spell(capture);
            string tx = new Wire(capture.Channels[1]).Spell(capture);
            DecoderStack stack = DecoderStack.Of(Hp34970a.Descriptor, ("rx", rx), ("tx", tx));
            bool areDistinct = names[..2].All(name => name.Length > 0 && names.Count(other => other == name) == 1);

            if (areDistinct)
                Assert.Equal(stack.Wiring, ThroughSession(capture, stack).Wiring);
            else
                Assert.Contains("only by name", Record.Exception(() => ThroughSession(capture, stack))?.Message);
        });
    }

    [Fact]
    public void Namesakes_get_a_session_once_they_are_renamed_as_advised()
    {
        using var folder = new TempFolder();
        string path = Named(Bus.Synth("hp34970a", "text ONE; text TWO"), "D", "D").Save(folder["a.sr"]);

        Run.Cli("pulseview", "setup", path).Refused(2, "only by name", "channel 1, 'D'", "-C 0=CH0,1=CH1");
        Run.Ok("convert", path, folder["b.sr"], "-C", "0=CH0,1=CH1");
        Run.Ok("pulseview", "setup", folder["b.sr"]);

        Assert.False(File.Exists(folder["a.pvs"]));
        Assert.Equal(Timeline(path), Timeline(folder["b.sr"], "--pvs", folder["b.pvs"]));
    }

    [Fact]
    public void A_session_that_names_namesakes_is_refused()
    {
        using var folder = new TempFolder();
        MemoryCapture unit = Bus.Synth("hp34970a", "text ONE; text TWO");
        Run.Ok("pulseview", "setup", unit.Save(folder["a.sr"]));
        string path = Named(unit, "rx", "rx").Save(folder["b.sr"]);

        Run.Cli(path, "--pvs", folder["a.pvs"]).Refused(2, "a.pvs", "channels 0 and 1 are both called 'rx'");
    }

    private static MemoryCapture Named(MemoryCapture capture, params string[] names) =>
        new(capture.Name, names, capture.SampleRate, capture.Edges, capture.Samples!.Value);

    private static void AssertComesBack(Capture capture, Wire wire)
    {
        DecoderStack stack = DecoderStack.Of(Uart.Descriptor, ("rx", wire.Spell(capture)));

        DecoderStack pasted = Catalogue.BuiltIn.Parse(SafeText.Printable(stack.ToString()));

        Assert.Equal(wire, Wire.Resolve(capture, pasted.Wiring["rx"]));
    }

    /// <summary>Each place that prints the detected stack gives one that decodes the same.</summary>
    private static void AssertAllPastesBack(string path, TempFolder folder)
    {
        Run detected = Run.Ok(path, "--format", "jsonl");
        Run.Ok("report", path, "-o", folder["a.md"]);
        string[] stacks =
        [
            StackIn(detected.Error),
            StackIn(Run.Ok("info", path).Output),
            Run.Ok("info", path, "--format", "json").Json.GetProperty("detected")[0].GetProperty("stack").GetString()!,
            StackOfReport(folder["a.md"]),
        ];

        Assert.Contains("\"screen\"", detected.Output);
        Assert.All(stacks.Distinct(), stack => Assert.Equal(detected.Output, Timeline(path, "-P", stack)));
    }

    private static string Timeline(params string[] args) => Run.Ok([.. args, "--format", "jsonl"]).Output;

    private static string StackOfReport(string path) =>
        StackIn(File.ReadLines(path).Single(line => line.StartsWith("panelscope report", StringComparison.Ordinal)));

    /// <summary>The word after the first -P of a text, as a real shell reads it.</summary>
    private static string StackIn(string text)
    {
        string pasted = AfterStackFlag().Match(text).Groups[1].Value;
        return Run.Process(Run.Tool("bash"), ["-c", $"set -- {pasted}; printf %s \"$1\""]).Succeeded().Output;
    }

    private static DecoderStack ThroughSession(Capture capture, DecoderStack stack)
    {
        string session = Sigrok.PulseViewSession.Write(capture, [stack]);
        return Sigrok.PulseViewSession.Read("a.pvs", session, capture, Catalogue.BuiltIn, Assert.Fail).Single();
    }

    [GeneratedRegex(" -P (.*)")]
    private static partial Regex AfterStackFlag();
}
