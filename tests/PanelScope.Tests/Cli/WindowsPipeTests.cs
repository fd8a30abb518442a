using PanelScope.Cli;

namespace PanelScope.Tests;

/// <summary>What a pipe gets on Windows, and what happens when it closes.</summary>
public class WindowsPipeTests
{
    // Code page 850 has no omega.
    [Theory]
    [InlineData(437, "B3E6EA")]
    [InlineData(850, "B3E63F")]
    [InlineData(65001, "E29482C2B5CEA9")]
    [InlineData(0, "E29482C2B5CEA9")]
    public void Text_arrives_in_the_code_page_even_when_a_write_splits_a_character(int codePage, string expected)
    {
        var pipe = new MemoryStream();
        using Stream text = CodePageText.Into(pipe, codePage);

        foreach (byte each in "│µΩ"u8)
            text.Write([each]);

        Assert.Equal(expected, Convert.ToHexString(pipe.ToArray()));
    }

    [Theory]
    [InlineData(0x8007006D)]
    [InlineData(0x800700E8)]
    [InlineData(0x800700E9)]
    public void A_closed_pipe_is_no_error(uint result)
    {
        using var pipe = new ClosedPipe(unchecked((int)result));
        var error = new MemoryStream();
        var terminal = new Terminal(() => Stream.Null, pipe, error);

        Assert.Equal(ExitCode.Done, CommandLine.Run(["decoders"], terminal));
        Assert.Equal(0, error.Length);
    }

    [Theory]
    [InlineData("timeline", "text", true)]
    [InlineData("info", "text", true)]
    [InlineData("decode", "text", true)]
    [InlineData("timeline", "jsonl", false)]
    [InlineData("info", "json", false)]
    [InlineData("decode", "csv", false)]
    public void Only_text_for_people_follows_the_code_page(string command, string format, bool isForPeople)
    {
        var data = new MemoryStream();
        var text = new MemoryStream();
        var terminal = new Terminal(() => Stream.Null, data, Stream.Null, textOutput: text);

        CommandLine.Run([command, Repository.TestData("hp34970a/menus.sr"), "--format", format], terminal);

        Assert.Equal(isForPeople, text.Length > 0);
        Assert.Equal(!isForPeople, data.Length > 0);
    }

    private sealed class ClosedPipe(int result) : WriteOnlyStream
    {
        public override void Write(ReadOnlySpan<byte> buffer) => throw new IOException("closed", result);

        public override void Flush() { }
    }
}
