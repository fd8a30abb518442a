using PanelScope.Decoders;

namespace PanelScope.Tests;

/// <summary>The chip's commands as its datasheet gives them, and when a screen is complete.</summary>
public class Hd44780Tests
{
    private const string AllLines = "probe e rs rw d0 d1 d2 d3 d4 d5 d6 d7";
    private const string Pause = "wait 100ms";

    [Theory]
    [InlineData("text Hello World", "Hello\nWorld")]
    [InlineData("text ABC; command 02; send 78", "xBC")]
    [InlineData("text ABC; command 10 10; send 78", "AxC")]
    [InlineData("text ABC; command 14; send 78", "ABC x")]
    [InlineData("text ABC DEF; command 18", "BC\nEF")]
    [InlineData("text ABC DEF; command 1C 1C", "  ABC\n  DEF")]
    [InlineData("text ABC; command 18 18 03", "ABC")]
    [InlineData("command 85 04; send 41 42 43", "   CBA")]
    [InlineData("command 04 01; send 41 42", "AB")]
    [InlineData("command 07 D0; send 31 32 33", "\n             123")]
    [InlineData("command A7; send 20 42", "\nB")]
    [InlineData("command E7; send 20 42", "B")]
    [InlineData("command A8; send 42", "\nB")]
    [InlineData("command 20 80; send 41", "A")]
    [InlineData("send 5C 7E 7F B1 DF E4 F4 FF", "¥→←ｱ°µΩ█")]
    [InlineData("probe e rs rw d4 d5 d6 d7; text ABC; command 80; read 2; send 78", "ABx")]
    public void Commands_do_what_the_datasheet_says(string script, string shown) =>
        Assert.Equal(shown, Bus.Timeline("hd44780", script).Texts()[^1]);

    [Theory]
    [InlineData("hd44780", $"{AllLines}; bus 8")]
    [InlineData("hd44780", $"{AllLines}; bus 8; driver polls")]
    [InlineData("hd44780", $"{AllLines}; driver polls")]
    [InlineData("hd44780_i2c", "driver polls")]
    [InlineData("hd44780_i2c", "address 3F")]
    [InlineData("hd44780_i2c", "address 20; pins mjkdz")]
    public void Every_bus_carries_the_same_texts_from_any_start(string form, string bus)
    {
        const string Texts = "text \"Nozzle 210\" \"Bed 60\"; text Printing; text Done";

        Verdicts.Of(form, $"{bus}; {Texts}").Is("healthy:good", "\"Nozzle 210 / Bed 60\"");
        Assert.All(Enumerable.Range(0, 12), step =>
        {
            string late = $"{bus}; command 01; start-recording {2600 + (step * 37)}us; {Texts}";
            List<TimelineEntry> entries = Bus.Timeline(form, late);
            Assert.Equal(["Printing", "Done"], entries.Texts()[^2..]);
            Assert.Empty(entries.Faults());
        });
    }

    [Fact]
    public void Nibbles_come_high_first_and_are_taken_before_E_falls()
    {
        // Lines 0 to 5 are E, RS and D4 to D7. All of them drop in the sample in which E does.
        (bool IsData, int Nibble)[] strobes = [(false, 0x8), (false, 0x1), (true, 0x4), (true, 0xB)];
        IEnumerable<long> Pulses(Func<(bool IsData, int Nibble), bool> isHigh) =>
            strobes
                .Index()
                .Where(at => isHigh(at.Item))
                .SelectMany(at => new[] { 100L * at.Index + 100, 100L * at.Index + 104 });
        MemoryCapture capture = Bus.Of(
            1_000_000,
            100_000,
            [
                (false, Pulses(_ => true)),
                (false, Pulses(strobe => strobe.IsData)),
                .. Enumerable.Range(0, 4).Select(bit => (false, Pulses(strobe => ((strobe.Nibble >> bit) & 1) != 0))),
            ]
        );

        DecoderStack stack = Catalogue.BuiltIn.Parse("hd44780:e=D0:rs=D1:d4=D2:d5=D3:d6=D4:d7=D5");

        Assert.Equal(["░K"], capture.Timeline(stack).Texts());
    }

    [Theory]
    [InlineData("text 0123456789ABCDEF", "16x2")]
    [InlineData("text \"0123456789ABCDEF    \"", "16x2")]
    [InlineData("text 0123456789ABCDEFG", "20x2")]
    [InlineData("text A B C", "20x4")]
    [InlineData("at 4 7 X", "20x4")]
    [InlineData("at 1 1 A; at 1 17 0123456789", "16x4")]
    [InlineData("text 0123456789ABCDEFGHIJKL", "24x2")]
    [InlineData("text 0123456789ABCDEFGHIJKLMNOPQ", "40x2")]
    [InlineData("text 0123456789ABCDEFGHIJKLMNOPQ; command 18", "16x2")]
    [InlineData("command 07; at 2 17 0123456789", "16x2")]
    [InlineData("command 20; text ABC", "16x1")]
    public void The_size_is_inferred_and_said_to_be(string script, string size)
    {
        List<TimelineEntry> entries = Bus.Timeline("hd44780", script);

        Screen last = entries.Screens()[^1];
        Assert.Equal(size, $"{last.Columns}x{last.Rows!.Count}");
        Assert.Contains(size, entries.OfType<EventEntry>().Last(told => told.Name == EventName.GlassInferred).Message);
    }

    [Theory]
    [InlineData("20x4", "text A B C D", "A\nB\nC\nD")]
    [InlineData("16x4", "at 1 17 C; at 2 17 D", "\n\nC\nD")]
    [InlineData("16x1", "text 01234567 89", "0123456789")]
    public void A_size_that_is_given_is_kept(string size, string script, string shown)
    {
        List<TimelineEntry> entries = Bus.Timeline($"hd44780:size={size}", script);

        Assert.Equal([shown], entries.Texts());
        Assert.Empty(entries.Events());
    }

    [Fact]
    public void User_characters_have_the_shape_that_was_sent()
    {
        Screen screen = LastScreen("command 48; send 10 00 00 00 00 00 00 01; command 80; send 01 09 02");

        ulong corners = MatrixFont.Dot(column: 0, row: 0) | MatrixFont.Dot(column: 4, row: 7);
        Assert.Equal([corners, corners, null], screen.Cells.Take(3).Select(cell => cell.Pattern));
        Assert.Equal("<01><09><02>", screen.Rows![0]);
    }

    [Theory]
    [InlineData("0C", CellStyle.None, 1)]
    [InlineData("0E", CellStyle.Cursor, 1)]
    [InlineData("0D", CellStyle.Blinking, 1)]
    [InlineData("0F", CellStyle.Cursor | CellStyle.Blinking, 1)]
    [InlineData("08", CellStyle.None, 0)]
    public void The_cursor_stands_after_the_text(string command, CellStyle style, double brightness)
    {
        Screen screen = LastScreen($"text AB; command {command}");

        Assert.Equal(style, screen.Cells[2].Style);
        Assert.Equal(brightness, screen.Brightness);
    }

    [Fact]
    public void Cells_that_the_capture_never_wrote_are_unwritten()
    {
        Screen screen = LastScreen("text OLD; start-recording; wait 1ms; send 58; at 2 3 NEW");

        Assert.Equal([new string('░', 16), "░░NEW" + new string('░', 11)], screen.Rows);
    }

    [Theory]
    [InlineData($"text A; command 01; wait 40ms; send 42; {Pause}", "A|B")]
    [InlineData($"text A; command 01; {Pause}; send 42", "A||B")]
    [InlineData("text AB; at 1 1 \"  \"; at 1 1 CD", "AB|CD")]
    [InlineData("at 1 1 12; at 2 1 34; at 1 1 56; at 2 1 78", "12\n34|56\n78")]
    [InlineData("send 41; command 01; send 42; command 01; send 43", "A|B|C")]
    public void A_screen_is_given_when_a_redraw_is_complete(string script, string screens) =>
        Assert.Equal(screens.Split('|'), Bus.Timeline("hd44780", script).Texts());

    [Fact]
    public void A_loop_that_is_joined_in_its_middle_is_torn_only_at_first()
    {
        IEnumerable<string> rounds = Enumerable.Range(1, 4).Select(round => $"at 1 1 A{round}; at 2 1 B{round}");

        string[] texts = Bus.Timeline("hd44780", $"at 2 1 B0; {string.Join("; ", rounds)}").Texts();

        Assert.Equal(["A2\nB2", "A3\nB3", "A4\nB4"], texts[^3..]);
    }

    [Fact]
    public void A_lost_nibble_is_resynced_and_the_displays_nonsense_is_told()
    {
        // 41 42 43 with its last nibble lost leaves 4 over. The display then reads C0 44 45 as 4C 04 44.
        string script =
            $"command 80; damage lost-nibble 3; send 41 42 43; {Pause}; at 2 1 DE; {Pause}; set-up; text OK";

        List<TimelineEntry> entries = Bus.Timeline("hd44780", script);

        Assert.Equal([FaultCode.LostNibble], entries.Faults());
        Assert.Equal(["AB", "AB\nDE", "OK"], entries.Texts());
        Assert.Equal([false, true, false], entries.Screens().Select(screen => screen.IsUncertain));
        EventEntry told = entries.OfType<EventEntry>().Single(each => each.Name == Hd44780Display.OutOfStepEvent);
        Assert.EndsWith("\"AB\" / \"\"", told.Message);
    }

    [Theory]
    [InlineData("hd44780", "supply on; set-up skip; text Hello", "never-set-up:fault")]
    [InlineData("hd44780_i2c", "supply on; set-up skip; text Hello", "never-set-up:fault")]
    [InlineData("hd44780", "set-up skip; text Hello", "healthy:good")]
    [InlineData("hd44780", "supply on; text Hello", "healthy:good")]
    [InlineData("hd44780", "text Hello; set-up; text Again", "healthy:good")]
    [InlineData("hd44780", "text Hello; command C0; wait 3s; text Again; command 80; wait 3s", "healthy:good")]
    [InlineData("hd44780", "text Hello; command 08; wait 3s", "switched-dark:warning")]
    [InlineData("hd44780", "driver hasty; text Hello", "written-while-busy:warning")]
    [InlineData("hd44780", $"{AllLines}; driver polls; always-busy; text Hello", "always-busy:fault")]
    [InlineData("hd44780_i2c", "driver polls; text A; always-busy; text Hello", "always-busy:fault")]
    [InlineData("hd44780", "text A; damage lost-nibble 4; text Hello; text B", "lost-nibble:fault")]
    [InlineData("hd44780", "rate 250k; text A; damage lost-nibble 4; text Hello; text B", "sampled-too-slowly:warning")]
    [InlineData("hd44780", "bus 8; text \"Hello, world\"", "settings:warning")]
    [InlineData("hd44780", $"{AllLines}; bus 8; set-up; send 30 31 32 33 34 35 36 37 38 39", "healthy:good")]
    [InlineData("hd44780_i2c", "dead panel; text Hello", "never-acknowledged:fault")]
    [InlineData("hd44780_i2c", "text Hello; dead panel; text World", "panel-silent:fault")]
    [InlineData("hd44780_i2c", "backlight off; text Hello", "healthy:good backlight-off:note")]
    public void Findings_need_their_evidence(string form, string script, string codes) =>
        Verdicts.Of(form, script).Is(codes);

    [Theory]
    [InlineData(4, 4)]
    [InlineData(8, 0)]
    public void A_stuck_data_line_is_found_and_named_with_no_flags(int width, int firstLine)
    {
        string[] lines = [.. Enumerable.Range(firstLine, width).Select(line => $"d{line}")];
        IEnumerable<(string Line, string Level)> faults =
            from line in lines
            from level in (string[])["low", "high"]
            select (line, level);

        Assert.All(faults, fault =>
        {
            string probes = $"probe rs e {string.Join(' ', lines)}; bus {width}";
            string texts = "text \"Ready to print\" \"Nozzle 215 C\"; text \"Heating bed\" \"Please wait\"";
            MemoryCapture capture = Bus.Synth("hd44780", $"{probes}; stuck {fault.Line} {fault.Level}; {texts}");

            Verdict verdict = Verdicts.Of(capture, capture.Taken());

            Finding found = Assert.Single(verdict.Findings, finding => finding.Severity == Severity.Fault);
            Assert.StartsWith($"{fault.Line.ToUpperInvariant()} is stuck {fault.Level}", found.Title);
        });
    }

    [Theory]
    [InlineData("e rs rw d4 d5 d6 d7", "driver polls")]
    [InlineData("d6 e d4 rw d7 rs d5", "driver polls")]
    [InlineData("d7 d6 d5 d4 d3 d2 d1 d0 e rs", "bus 8")]
    [InlineData("d3 rw d0 d6 e d1 d7 d4 rs d2 d5", "bus 8; driver polls")]
    public void The_order_of_the_lines_is_found_from_what_makes_sense(string lines, string bus)
    {
        string[] roles = lines.Split(' ');
        string probes = string.Join(' ', roles.Select((role, channel) => $"{role}=P{channel}"));
        const string Texts = "text \"Ready to print\" \"Nozzle 215 C\"; text \"Heating bed\" \"Please wait\"";
        MemoryCapture capture = Bus.Synth("hd44780", $"probe {probes}; {bus}; {Texts}");

        DecoderStack found = capture.Detect(Catalogue.BuiltIn)[0].Stack;

        Assert.Equal(roles, found.Wiring.OrderBy(wire => int.Parse(wire.Value[1..])).Select(wire => wire.Key));
    }

    [Fact]
    public void The_backlight_is_an_indicator()
    {
        Screen[] screens = Bus.Timeline("hd44780_i2c", "text A; backlight off").Screens();

        Assert.Equal(
            [
                [Hd44780.Backlight],
                [],
            ],
            screens.Select(screen => screen.Indicators)
        );
    }

    [Theory]
    [InlineData("usual", 0x4D)]
    [InlineData("mjkdz", 0x54)]
    public void A_backpack_has_its_pins_where_the_boards_do(string name, byte strobeOfData4)
    {
        BackpackPins pins = BackpackPins.Known.Single(known => known.Name == name);

        Assert.Equal(strobeOfData4, pins.PortFor(0x40, isData: true, isRead: false, isLit: true) | pins.Enable);
    }

    private static Screen LastScreen(string script) => Bus.Timeline("hd44780", script).Screens()[^1];
}
