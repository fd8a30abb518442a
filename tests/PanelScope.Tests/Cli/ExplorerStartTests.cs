using System.ComponentModel;
using System.Text;
using PanelScope.Cli;

namespace PanelScope.Tests;

/// <summary>A double click on the program, and captures dropped on it.</summary>
public sealed class ExplorerStartTests : IDisposable
{
    private static readonly ConsoleFacts OwnWindow = new(ProcessCount: 1, HasWindow: true, IsRedirected: false);

    private readonly TempFolder _folder = new();
    private readonly MemoryStream _window = new();
    private readonly List<string> _opened = [];
    private readonly string _capture;
    private bool _hasWaited;

    public ExplorerStartTests()
    {
        _capture = _folder["dark meter.sr"];
        File.Copy(Repository.TestData("hp34970a/dead-panel.sr"), _capture);
    }

    private string Shown => Encoding.UTF8.GetString(_window.ToArray());

    public void Dispose()
    {
        _window.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public void A_drop_and_a_double_click_are_recognised()
    {
        Assert.True(ExplorerStart.IsRecognised([_capture], OwnWindow));
        Assert.True(ExplorerStart.IsRecognised([], OwnWindow));
    }

    [Fact]
    public void Shells_scripts_and_typed_commands_are_no_drop()
    {
        Assert.False(ExplorerStart.IsRecognised([_capture], OwnWindow with { ProcessCount = 2 }));
        Assert.False(ExplorerStart.IsRecognised([_capture], OwnWindow with { ProcessCount = 0 }));
        Assert.False(ExplorerStart.IsRecognised([_capture], OwnWindow with { HasWindow = false }));
        Assert.False(ExplorerStart.IsRecognised([_capture], OwnWindow with { IsRedirected = true }));
        Assert.False(ExplorerStart.IsRecognised(["info", _capture], OwnWindow));
        Assert.False(ExplorerStart.IsRecognised(["capture.sr"], OwnWindow));
    }

    [Fact]
    public void A_drop_opens_the_report_and_lets_the_window_close()
    {
        Assert.Equal(ExitCode.Done, Drop(_opened.Add, _capture));

        Assert.Equal([_folder["dark meter.sr.html"]], _opened);
        Assert.StartsWith("<!doctype html>", File.ReadAllText(_opened[0]));
        Assert.False(_hasWaited);
    }

    [Fact]
    public void A_drop_replaces_no_file()
    {
        File.WriteAllText(_folder["dark meter.sr.html"], "mine");

        Drop(_opened.Add, _capture);

        Assert.Equal("mine", File.ReadAllText(_folder["dark meter.sr.html"]));
        Assert.Equal([_folder["dark meter.sr (2).html"]], _opened);
    }

    [Fact]
    public void An_error_keeps_the_window_open_and_the_other_captures_are_reported()
    {
        Assert.Equal(ExitCode.BadInput, Drop(_opened.Add, _folder["gone.sr"], _capture));

        Assert.Contains("gone.sr", Shown);
        Assert.Equal([_folder["dark meter.sr.html"]], _opened);
        Assert.True(_hasWaited);
    }

    [Fact]
    public void Without_a_browser_the_window_says_where_the_report_is()
    {
        Assert.Equal(ExitCode.BadInput, Drop(_ => throw new Win32Exception(), _capture));

        Assert.Contains("dark meter.sr.html: Windows could not open it", Shown);
        Assert.True(_hasWaited);
    }

    [Fact]
    public void A_double_click_says_how_to_use_the_program()
    {
        Assert.Equal(ExitCode.Done, Drop(_opened.Add));

        Assert.Contains("Drop a capture on panelscope.exe", Shown);
        Assert.True(_hasWaited);
    }

    private int Drop(Action<string> open, params string[] captures)
    {
        var terminal = new Terminal(PressEnter, _window, _window);
        return new ExplorerStart(terminal, args => CommandLine.Run(args, terminal), open).Run(captures);
    }

    private MemoryStream PressEnter()
    {
        _hasWaited = true;
        return new MemoryStream("\r\n"u8.ToArray());
    }
}
