using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace PanelScope.Tests;

/// <summary>The page in the system's Chromium.</summary>
public class BrowserTests
{
    private static readonly string[] Offline =
    [
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--disable-quic",
    ];

    [SkippableFact]
    public Task Play_step_and_the_slider_move_the_panel() => Open("hp34970a/faults.sr", new(), async page =>
        {
            Task Shows(string text) =>
                Expect(page.Locator("#display svg"))
                    .ToHaveAttributeAsync("aria-label", $"\"{text}\" ch 104 [CHANNEL CHANNEL-FRAME MON]");
            await Shows("+4.998,21 VDC");
            string drawn = await page.Locator("#display .ps-lit").InnerHTMLAsync();
            await page.ClickAsync("#next");
            await Shows("+4.998,17 VDC");
            Assert.NotEqual(drawn, await page.Locator("#display .ps-lit").InnerHTMLAsync());
            await page.PressAsync("#play", "Enter");
            await Shows("+4.998,22 VDC");
            await page.Locator("#time").FillAsync("4500");
            await Shows("+4.998,09 VDC");
        });

    [SkippableFact]
    public Task Search_filters_and_keys_pick_entries() =>
        Open("hp34970a/faults.sr", new() { ColorScheme = ColorScheme.Dark }, async page =>
        {
            ILocator shown = page.Locator("#entries > div:visible");
            await page.FillAsync("#search", "ANSWER");
            await Expect(shown).ToHaveCountAsync(2);
            await page.PressAsync("#entries", "End");
            await Expect(page.Locator("[aria-selected=true]")).ToContainTextAsync("no-ack");
            await page.UncheckAsync("input[value=fault]");
            await Expect(shown).ToHaveCountAsync(0);
        });

    [SkippableFact]
    public Task The_waveform_opens_on_the_fault_and_zooms() => Open("hp34970a/faults.sr", new(), async page =>
        {
            await Expect(page.Locator("#view")).ToHaveTextAsync("0.036870 s to 0.037223 s");
            byte[] before = await page.Locator("#wave").ScreenshotAsync();
            await page.PressAsync("#wave", "+");
            await Expect(page.Locator("#view")).ToHaveTextAsync("0.036958 s to 0.037135 s");
            Assert.NotEqual(before, await page.Locator("#wave").ScreenshotAsync());
            await page.ClickAsync("#zoom-all");
            await Expect(page.Locator("#view")).ToHaveTextAsync("0.000 s to 0.173 s");
        });

    [SkippableFact]
    public Task Without_scripts_it_shows_the_verdict_and_screens() =>
        Open("lj4panel/faults.sr", new() { JavaScriptEnabled = false }, async page =>
        {
            await Expect(page.Locator("#verdict")).ToContainTextAsync("50 SERVICE");
            await Expect(page.Locator(".still svg:visible")).ToHaveCountAsync(3);
            await Expect(page.Locator("#play")).ToBeHiddenAsync();
        });

    [SkippableTheory]
    [InlineData("hp34970a/measuring.sr", "hp34970a")]
    [InlineData("hp34970a/dead-panel.sr", "hp34970a")]
    [InlineData("hp34401a/menus.sr", "spi:clk=D2:mosi=D0:cpol=1:cpha=1")]
    public Task It_fits_a_phone(string capture, string stack) =>
        Open(
            capture,
            new()
            {
                ViewportSize = new() { Width = 360, Height = 700 },
            },
            async page =>
            {
                await Expect(page.Locator("#wave")).ToBeVisibleAsync();
                Assert.Equal(360, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
            },
            "-P",
            stack
        );

    private static async Task Open(
        string capture,
        BrowserNewPageOptions options,
        Func<IPage, Task> test,
        params string[] flags
    )
    {
        string chromium = Run.Tool("chromium");
        using var folder = new TempFolder();
        Run.Ok(["report", Repository.TestData(capture), "-o", folder["report.html"], .. flags]);
        using IPlaywright playwright = await Playwright.CreateAsync();
        await using IBrowser browser = await playwright.Chromium.LaunchAsync(
            new() { ExecutablePath = chromium, Args = Offline }
        );
        IPage page = await browser.NewPageAsync(options);
        string address = new Uri(folder["report.html"]).AbsoluteUri;
        var trouble = new List<string>();
        page.Console += (_, message) => trouble.Add(message.Text);
        page.PageError += (_, error) => trouble.Add(error);
        page.Request += (_, request) => trouble.AddRange(request.Url == address ? [] : [request.Url]);
        SetDefaultExpectTimeout(30_000);
        await page.GotoAsync(address);
        if (options.JavaScriptEnabled != false)
            await page.WaitForSelectorAsync("html.ready");
        await test(page);
        Assert.Empty(trouble);
    }
}
