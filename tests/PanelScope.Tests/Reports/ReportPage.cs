using Microsoft.Playwright;
using PanelScope.Reports;

namespace PanelScope.Tests;

/// <summary>An HTML report that is open in the system's Chromium.</summary>
internal static class ReportPage
{
    // Generous, because a busy machine must not fail a test.
    private const float TimeoutMilliseconds = 30_000;

    private static readonly string[] OfflineFlags =
    [
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--disable-quic",
    ];

    /// <summary>Runs a test on the page, and fails if the page logged, threw or fetched anything meanwhile.</summary>
    public static async Task Test(
        Func<IPage, Task> test,
        string capture,
        BrowserNewPageOptions? options = null,
        params string[] reportFlags
    )
    {
        using var folder = new TempFolder();
        string path = folder["report.html"];
        Run.Ok(["report", Repository.TestData(capture), "-o", path, .. reportFlags]);
        await Open(test, path, options);
    }

    /// <summary>The same for a report that was made by hand.</summary>
    public static async Task Test(Func<IPage, Task> test, Report report, BrowserNewPageOptions? options = null)
    {
        using var folder = new TempFolder();
        string path = folder["report.html"];
        await File.WriteAllTextAsync(path, HtmlReport.Write(report, HandMadeReport.Verdict));
        await Open(test, path, options);
    }

    private static async Task Open(Func<IPage, Task> test, string path, BrowserNewPageOptions? options)
    {
        var launch = new BrowserTypeLaunchOptions { ExecutablePath = Run.Tool("chromium"), Args = OfflineFlags };
        string address = new Uri(path).AbsoluteUri;
        using IPlaywright playwright = await Playwright.CreateAsync();
        await using IBrowser browser = await playwright.Chromium.LaunchAsync(launch);
        IPage page = await browser.NewPageAsync(options);
        List<string> problems = CollectProblems(page, address);
        Assertions.SetDefaultExpectTimeout(TimeoutMilliseconds);
        await page.GotoAsync(address);
        if (options?.JavaScriptEnabled != false)
            await page.WaitForSelectorAsync("html.ready");

        await test(page);

        Assert.Empty(problems);
    }

    private static List<string> CollectProblems(IPage page, string address)
    {
        var problems = new List<string>();
        page.Console += (_, message) => problems.Add(message.Text);
        page.PageError += (_, error) => problems.Add(error);
        page.Request += (_, request) =>
        {
            if (request.Url != address)
                problems.Add(request.Url);
        };
        return problems;
    }
}
