namespace PanelScope.Tests;

public sealed class WholeFileTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Text_replaces_the_file_as_UTF8_with_no_byte_order_mark()
    {
        string path = _folder["out.txt"];
        File.WriteAllText(path, "an older and longer text");

        WholeFile.WriteText(path, "µs");

        Assert.Equal([0xC2, 0xB5, 0x73], File.ReadAllBytes(path));
        Assert.Equal([path], Directory.GetFiles(_folder.Root));
    }

    [Fact]
    public void A_failed_write_keeps_the_old_file_and_leaves_no_other()
    {
        string path = _folder["out.txt"];
        File.WriteAllText(path, "old");

        var error = Assert.Throws<PanelScopeException>(() => WholeFile.Write(path, FillTheDisk));

        Assert.Equal($"{path}: cannot be written (No space left). Free some space, or write elsewhere.", error.Message);
        Assert.Equal("old", File.ReadAllText(path));
        Assert.Equal([path], Directory.GetFiles(_folder.Root));
    }

    [Theory]
    [InlineData("", "this is a folder. Name a file to write.")]
    [InlineData("missing/out.txt", "its folder does not exist. Create it, or write elsewhere.")]
    public void A_wrong_path_gets_its_cause_and_remedy(string name, string problem)
    {
        string path = _folder[name];

        var error = Assert.Throws<PanelScopeException>(() => WholeFile.WriteText(path, "text"));

        Assert.Equal($"{path}: {problem}", error.Message);
    }

    [Fact]
    public void The_input_is_refused_under_another_spelling() =>
        Assert.Throws<PanelScopeException>(() => WholeFile.RequireNotInput(_folder["sub/../in.sr"], _folder["in.sr"]));

    private static void FillTheDisk(Stream stream)
    {
        stream.WriteByte(1);
        throw new IOException("No space left : '.part'");
    }
}
