using Microsoft.Playwright;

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
        var launch = new BrowserTypeLaunchOptions { ExecutablePath = Run.Tool("chromium"), Args = OfflineFlags };
        using var folder = new TempFolder();
        string path = folder["report.html"];
        string address = new Uri(path).AbsoluteUri;
        Run.Ok(["report", Repository.TestData(capture), "-o", path, .. reportFlags]);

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
