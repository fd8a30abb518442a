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
    public void The_input_is_refused_under_another_spelling()
    {
        using var run = ProgramRun.Begin(new Dictionary<Term, string>());
        File.WriteAllText(_folder["in.sr"], "capture");
        File.CreateSymbolicLink(_folder["link.sr"], "in.sr");

        Assert.Throws<PanelScopeException>(() =>
            WholeFile.RequireNotInput(_folder["sub/../link.sr"], _folder["in.sr"])
        );
    }

    [SkippableFact]
    public void A_link_that_goes_up_from_a_linked_folder_leads_where_the_system_says()
    {
        Skip.If(OperatingSystem.IsWindows(), "Making links needs a privilege.");
        Directory.CreateDirectory(_folder["far/deep"]);
        Directory.CreateSymbolicLink(_folder["short"], "far/deep");
        File.CreateSymbolicLink(_folder["link.txt"], "short/../out.txt");
        File.WriteAllText(_folder["out.txt"], "another file");

        WholeFile.WriteText(_folder["link.txt"], "new");

        Assert.Equal("another file", File.ReadAllText(_folder["out.txt"]));
        Assert.Equal("new", File.ReadAllText(_folder["far/out.txt"]));
    }

    [Fact]
    public void Of_files_that_belong_together_none_is_written_if_one_fails()
    {
        Assert.Throws<PanelScopeException>(() =>
            WholeFile.WriteAll([(_folder["a.svg"], WholeFile.Text("picture")), (_folder["a.md"], FillTheDisk)])
        );

        Assert.Empty(Directory.GetFiles(_folder.Root));
    }

    [Theory]
    [InlineData(false, "a.sr")]
    [InlineData(true, "a.part1.sr")]
    public void A_recording_that_fills_the_disk_keeps_what_came_and_the_file_before(bool hasOlder, string kept)
    {
        if (hasOlder)
            File.WriteAllText(_folder["a.sr"], "older");

        var error = Assert.Throws<DamagedCaptureException>(() => WholeFile.Record(_folder["a.sr"], FillTheDisk));

        Assert.Contains($"kept in {_folder[kept]}", error.Message);
        Assert.Equal([1], File.ReadAllBytes(_folder[kept]));
        Assert.Equal(hasOlder ? 2 : 1, Directory.GetFiles(_folder.Root).Length);
    }

    [Fact]
    public void Only_a_full_disk_is_told_to_free_some_space()
    {
        var error = Assert.Throws<PanelScopeException>(() =>
            WholeFile.Write(_folder["a"], _ => throw new IOException("Invalid name"))
        );

        Assert.EndsWith("(Invalid name). Check its name, or write elsewhere.", error.Message);
    }

    private static void FillTheDisk(Stream stream)
    {
        stream.WriteByte(1);
        const int NoSpace = 28;
        throw new IOException("No space left : '.part'", NoSpace);
    }
}
