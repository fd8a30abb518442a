using System.Text;
using PanelScope.Formats;

namespace PanelScope.Tests;

public class TextHelperTests
{
    [Theory]
    [InlineData(" a b ", @"\sa b\s")]
    [InlineData("a\nb", @"a\nb")]
    [InlineData("a\rb", @"a\rb")]
    [InlineData("a\tb", @"a\tb")]
    [InlineData(@"a\n", @"a\\n")]
    public void Key_files_use_the_escapes_of_GLib(string value, string escaped)
    {
        Assert.Equal(escaped, KeyFile.Escape(value));
        Assert.Equal(value, KeyFile.Parse($"[device 1]\nprobe1 = {escaped}\n")["device 1"]["probe1"]);
    }

    [Fact]
    public void Numbered_keys_come_in_numeric_order_and_without_comments()
    {
        const string Text = "[a]\nprobe10=TX\n#probe3=old\nprobes=2\nprobe9=RX\n";

        Dictionary<string, string> section = KeyFile.Parse(Text)["a"];

        Assert.Equal(3, section.Count);
        Assert.Equal([(9, "RX"), (10, "TX")], KeyFile.Numbered(section, "probe"));
    }

    [Fact]
    public void Text_that_is_not_UTF_8_is_Windows_1252()
    {
        byte[] bytes = [0x35, 0x80, 0x20, 0xB5, 0x73];

        Assert.Equal("5€ µs", TextEncodings.Detect(bytes).GetString(bytes));
    }

    [Theory]
    [InlineData(4_000_000, 1, 0, "0.000000250")]
    [InlineData(4_000_000, 5, 6, "1.250")]
    [InlineData(16_000_000, 1, 0, "0.0000000625")]
    [InlineData(24_000_000, 1, 0, "0.0000000417")]
    [InlineData(24_000_000, 24_000_000_000_001, 0, "1000000.0000000417")]
    public void Exact_times_are_rounded_to_a_hundredth_of_a_sample_or_better(
        long rate,
        long sample,
        int shift,
        string time
    )
    {
        Assert.Equal(time, TimeFormat.Exact(rate, shift).ToString(sample));
    }

    [Theory]
    [InlineData("plain", "\"plain\"")]
    [InlineData("a\"b", "\"a\\\"b\"")]
    [InlineData("a\\b", "\"a\\\\b\"")]
    [InlineData("µ\n", "\"µ\\n\"")]
    public void JSON_strings_are_escaped(string text, string json)
    {
        using var stream = new MemoryStream();

        new Utf8Output(stream).Json(text).Flush();

        Assert.Equal(json, Encoding.UTF8.GetString(stream.ToArray()));
    }
}
