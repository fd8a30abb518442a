namespace PanelScope.Tests;

/// <summary>The findings that a script can bring about, and the harmless cases nearest to each.</summary>
public class DiagnosisTests
{
    public static TheoryData<string> Instruments => Bus.Instruments;

    [Theory]
    [MemberData(nameof(Instruments))]
    public void A_clean_capture_is_only_healthy(string instrument) =>
        Verdicts.Of(instrument, "text READY; text \"1.234 V\"").Is("healthy:good");

    [Theory]
    [InlineData("hp34970a", "text A; text B", "healthy:good", "The panel answers 2 frames")]
    [InlineData("hp34970a", "probe rx; text A", "healthy:good", "The panel was not seen to answer")]
    [InlineData("hp34970a", "probe rx none=tx; text A", "healthy:good", "not probed")]
    [InlineData("hp34401a", "probe clk mosi; text A", "healthy:good", "(SO) was not probed")]
    [InlineData("lj4panel", "text A; key KEY1", "healthy:good", "2 frames of its own")]
    [InlineData("hp53131a", "text A", "healthy:good", "sends nothing back")]
    [InlineData("hplcd", "text A", "healthy:good", "contacts")]
    [InlineData("hp34970a", "probe tx; text AB; text CD", "cpu-not-probed:warning", "CPU's line")]
    [InlineData("hp34970a", "indicators SCAN; wait 3s", "no-text:warning", "no text")]
    [InlineData("hp34970a", "text A; send 07 01 02", "healthy:good unknown-command:note", "need be no fault")]
    [InlineData("hp34970a", "send 00 8F 90 91", "unknown-characters:warning", "only unknown")]
    [InlineData(
        "hp34970a",
        "text A; send 00 8F 90; send 00 91 92; send 00 93 94",
        "unknown-characters:warning",
        "turns into"
    )]
    [InlineData("hp34970a", "text A; send 00 8F 90; text B", "healthy:good", "")]
    [InlineData("hp34970a", "send 00 41 42 8F", "healthy:good", "")]
    public void Healthy_says_only_what_was_seen(string instrument, string script, string codes, string words) =>
        Verdicts.Of(instrument, script).Is(codes, words);

    [Theory]
    [InlineData("lj4panel", "text A; display dark", "switched-dark:warning", "by command")]
    [InlineData("lj4panel", "text A; display dark; wait 1s; display normal", "healthy:good", "")]
    [InlineData("hp34970a", "text A; text \" \"; wait 3s", "switched-dark:warning", "leaves the display blank")]
    [InlineData("hp34401a", "text A; power-on; wait 3s", "switched-dark:warning", "blank")]
    [InlineData("hp34970a", "text \" \"; wait 3s", "switched-dark:warning", "blank")]
    [InlineData("hp34970a", "repeat 3; text A; wait 500ms; text \" \"; wait 500ms; end", "healthy:good", "")]
    [InlineData("hp34970a", "text A; text \" \"; shutdown; wait 3s", "healthy:good shutdown:note", "")]
    [InlineData("hp34970a", "text A; text \" \"; supply off; wait 3s", "healthy:good supply-off:note", "")]
    [InlineData(
        "hp34970a",
        "text A; text \" \"; wait 5s; supply off",
        "switched-dark:warning supply-off:note",
        "switched off"
    )]
    [InlineData("hp34970a", "text A; shutdown; wait 1s; power-on", "healthy:good shutdown:note", "")]
    public void A_display_that_the_CPU_leaves_dark_is_not_healthy(
        string instrument,
        string script,
        string codes,
        string words
    ) => Verdicts.Of(instrument, script).Is(codes, words);

    [Theory]
    [InlineData(
        "hp34970a",
        "dead panel; repeat 1000; text A; end",
        "panel-silent:fault",
        "never answers. No answer 1000 times"
    )]
    [InlineData("hp34970a", "text A; dead panel; text A; text A", "panel-silent:fault", "stops answering")]
    [InlineData("hp34970a", "text A; dead panel; text A; dead none; text A", "panel-silent:fault", "misses some")]
    [InlineData(
        "hp34970a",
        "dead panel; text A; dead none; repeat 200; text A; end",
        "panel-silent:warning",
        "The bus works"
    )]
    [InlineData("hp34970a", "dead cpu; repeat 5; power-on; end", "cpu-silent:fault", "CPU never answers")]
    [InlineData("hp34970a", "probe rx none=tx; dead panel; text A; text A", "panel-silent:fault", "stuck low")]
    [InlineData("hp34970a", "wait 1s", "bus-silent:fault", "stays high")]
    [InlineData("hp34970a", "supply on bounce 3; wait 1s", "bus-silent:fault", "The supply comes on")]
    [InlineData("hp34401a", "text A; dead panel; text B; text C", "panel-silent:fault", "stops answering")]
    [InlineData("hp34401a", "probe clk mosi miso int; text A; hang 2s", "panel-silent:fault", "(INT) for 2")]
    [InlineData("hp34401a", "probe clk mosi miso int; wait 10ms; hang 2s", "panel-silent:fault", "never answers")]
    [InlineData("hp34401a", "probe clk mosi miso int; text A; hang 2s; text B", "healthy:good", "")]
    [InlineData("hp34401a", "probe clk mosi miso int; text A; hang 50ms", "healthy:good", "")]
    [InlineData("hp34401a", "probe none=clk mosi; text A", "line-stuck:fault", "(SCK) is stuck low")]
    public void A_silent_side_is_one_finding(string instrument, string script, string codes, string words) =>
        Verdicts.Of(instrument, script).Is(codes, words);

    [Theory]
    [InlineData("hp34970a", "repeat 9; text ABC; end; damage parity 4; text ABC", "parity:fault", "(10 per 100)")]
    [InlineData(
        "hp34970a",
        "repeat 2000; text A; end; damage parity 4; text ABC",
        "parity:warning",
        "The bus works, but once"
    )]
    [InlineData("hp34970a", "text A; repeat 9; damage parity 4; text ABC; end", "parity:fault", "most of the traffic")]
    [InlineData(
        "hp34970a",
        "text A; damage parity 4; text ABC; text B; damage cut 4; text ABC; text B",
        "parity:fault truncated:fault",
        ""
    )]
    [InlineData("hp34401a", "text AB; damage extra-clock 3; text CD", "bit-slip:fault", "The clock measures 100")]
    [InlineData("hp34401a", "text A; damage bad-ack 5; text B; text C", "bad-ack:fault", "Some answers are wrong")]
    public void Damage_is_worded_by_its_share(string instrument, string script, string codes, string words) =>
        Verdicts.Of(instrument, script).Is(codes, words);

    [Theory]
    [InlineData(
        "hp34970a",
        "speed 104; text ABCDEF; text GHIJKL",
        "wrong-rate:warning healthy:good",
        "from the nominal 187500"
    )]
    [InlineData(
        "hp34970a",
        "speed panel 107; repeat 5; text ABCDEF; end",
        "wrong-rate:fault",
        "of the panel is too high"
    )]
    [InlineData(
        "hp34970a",
        "speed panel 93; repeat 5; text ABCDEF; end",
        "wrong-rate:fault",
        "of the panel is too low"
    )]
    [InlineData("hp34970a", "speed cpu 93; repeat 5; text ABCDEF; end", "wrong-rate:fault", "of the CPU is too low")]
    [InlineData(
        "hp34970a",
        "probe tx=rx rx=tx; speed panel 107; repeat 5; text ABCDEF; end",
        "wrong-rate:fault",
        "of the panel"
    )]
    [InlineData("hp34970a", "speed panel 102; repeat 5; text ABCDEF; end", "healthy:good", "")]
    [InlineData("hp34970a", "rate 12M; slow-rise 1500ns; repeat 5; text ABCDEF; end", "healthy:good", "measures 187")]
    [InlineData("hp34401a", "speed 40; text ABCDEF", "healthy:good", "The clock measures 40")]
    [InlineData("hp53131a", "rate 2M; speed 20; text ABCDEF", "healthy:good", "")]
    public void Each_serial_line_has_its_own_rate(string instrument, string script, string codes, string words) =>
        Verdicts.Of(instrument, script).Is(codes, words);

    [Theory]
    [InlineData("hp34970a", "repeat 3; power-on; text A; wait 490ms; end", "reset-loop:fault", "3 times")]
    [InlineData("hp34970a", "repeat 2; power-on; text A; wait 490ms; end", "healthy:good", "")]
    [InlineData("hp34970a", "repeat 9; power-on; text A; shutdown; wait 300ms; end", "healthy:good shutdown:note", "")]
    [InlineData(
        "hp34970a",
        "repeat 3; supply on; power-on; text A; wait 500ms; supply off; end",
        "healthy:good supply-off:note",
        ""
    )]
    [InlineData(
        "hp34970a",
        "repeat 5; supply on; power-on; text A; wait 2s; supply off; wait 1s; end",
        "healthy:good supply-off:note",
        ""
    )]
    [InlineData(
        "hp34970a",
        "repeat 5; supply on; power-on; text A; supply off; wait 100ms; end",
        "reset-loop:fault",
        "supply comes and goes"
    )]
    [InlineData(
        "hp34970a",
        "repeat 8; supply on; power-on; text A; supply off; wait 3s; end",
        "reset-loop:fault",
        "8 times"
    )]
    [InlineData(
        "hp34970a",
        "repeat 5; supply on; text A; shutdown; supply off; end",
        "healthy:good shutdown:note supply-off:note",
        ""
    )]
    [InlineData(
        "hp34401a",
        "repeat 5; supply on; power-on; text A; supply off; wait 100ms; end",
        "reset-loop:fault",
        "5 times"
    )]
    [InlineData("hp34401a", "repeat 5; power-on; text A; wait 300ms; end", "reset-loop:fault", "seems to start over")]
    [InlineData("hp34401a", "repeat 5; text A; power-on; text B; wait 300ms; end", "healthy:good", "")]
    [InlineData("hp34401a", "repeat 5; power-on; text A; key Ohm; wait 300ms; end", "healthy:good", "")]
    [InlineData(
        "hp34401a",
        "repeat 3; power-on; text A; wait 300ms; power-on; text B; wait 300ms; end",
        "healthy:good",
        ""
    )]
    public void A_reset_loop_needs_starts_that_nobody_asked_for(
        string instrument,
        string script,
        string codes,
        string words
    ) => Verdicts.Of(instrument, script).Is(codes, words);

    [Theory]
    [InlineData("hp34970a", "text A; press Scan; wait 3s", "stuck-key:warning healthy:good", "Scan")]
    [InlineData(
        "hp34970a",
        "text A; press Scan; wait 11s; release Scan",
        "stuck-key:warning healthy:good",
        "stays down for 11"
    )]
    [InlineData("hp34970a", "text A; press Scan; wait 3s; release Scan", "healthy:good", "")]
    [InlineData("hp34970a", "text A; press Scan; shutdown; wait 3s", "healthy:good shutdown:note", "")]
    [InlineData("hp34401a", "text A; repeat 12; key Ohm; end", "stuck-key:warning healthy:good", "12 times")]
    [InlineData("hp34401a", "repeat 6; key Right; text A; key Right; text B; end", "healthy:good", "")]
    [InlineData("hp34401a", "text A; repeat 12; key Ohm; wait 200ms; end", "healthy:good", "")]
    public void A_key_is_stuck_only_if_no_finger_explains_it(
        string instrument,
        string script,
        string codes,
        string words
    ) => Verdicts.Of(instrument, script).Is(codes, words);

    [Theory]
    [InlineData(
        "hp34970a",
        "text \"ERROR 602\"; indicators ERROR; shutdown",
        "error-text:warning healthy:good error-indicator:note shutdown:note",
        "ERROR 602"
    )]
    [InlineData("hp34970a", "text \"NO ERRORS\"", "healthy:good", "filament")]
    [InlineData("hp34401a", "text \"3: ERROR\"", "healthy:good", "")]
    public void The_instruments_own_reports_are_passed_on(
        string instrument,
        string script,
        string codes,
        string words
    ) => Verdicts.Of(instrument, script).Is(codes, words);

    [Theory]
    [InlineData(
        "hp34970a",
        "rate 12M; crosstalk 20 90ns; repeat 4; text ABCDEF; end",
        "glitches:warning healthy:good",
        "without being asked"
    )]
    [InlineData(
        "hp34401a",
        "rate 4M; crosstalk 100 250ns mosi; repeat 4; text ABCDEF; end",
        "glitches:warning healthy:good",
        "spikes on mosi (SI)"
    )]
    [InlineData(
        "hp34970a",
        "rate 550k; text ABCDEF; text GHIJKL",
        "sampled-too-slowly:warning healthy:good",
        "Record again at 4 MHz or more."
    )]
    public void Spikes_are_a_warning_and_a_slow_capture_is_blamed_first(
        string instrument,
        string script,
        string codes,
        string words
    ) => Verdicts.Of(instrument, script).Is(codes, words);

    [Theory]
    [InlineData("hp34970a", "text A; wait 2s; text B", 0.5, 1.5, "empty-window:warning")]
    [InlineData("hp34401a", "text A; wait 2s; text B", 0.5, 1.5, "empty-window:warning")]
    [InlineData("hp34970a", "text A", 5, 6, "empty-window:warning")]
    [InlineData("hp34970a", "text A; press Scan; wait 4s; release Scan", 0, 3, "healthy:good")]
    [InlineData("hp34401a", "probe clk mosi miso int; text A; hang 4s; text B", 0, 2, "panel-silent:warning")]
    public void A_window_says_nothing_of_what_lies_outside(
        string instrument,
        string script,
        double from,
        double to,
        string codes
    ) => Verdicts.Of(instrument, script, from, to).Is(codes);
}
