using Microsoft.Playwright;
using PanelScope.Reports;
using static Microsoft.Playwright.Assertions;

namespace PanelScope.Tests;

/// <summary>The page in the system's Chromium.</summary>
public class BrowserTests
{
    private const string Faults = "hp34970a/faults.sr";

    [SkippableFact]
    public async Task Play_step_and_the_slider_move_the_panel()
    {
        await ReportPage.Test(Check, Faults);

        static async Task Check(IPage page)
        {
            ILocator lit = page.Locator("#display .ps-lit");
            await ExpectOnDisplay(page, "+4.998,21 VDC");
            string firstDrawing = await lit.InnerHTMLAsync();

            await page.ClickAsync("#next");
            await ExpectOnDisplay(page, "+4.998,17 VDC");
            Assert.NotEqual(firstDrawing, await lit.InnerHTMLAsync());

            await page.ClickAsync("#previous");
            await ExpectOnDisplay(page, "+4.998,21 VDC");

            await page.PressAsync("#play", "Enter");
            await ExpectOnDisplay(page, "+4.998,22 VDC");

            await page.Locator("#time").FillAsync("4500");
            await ExpectOnDisplay(page, "+4.998,09 VDC");
        }
    }

    [SkippableFact]
    public async Task Search_filters_and_keys_pick_entries()
    {
        await ReportPage.Test(Check, Faults, new BrowserNewPageOptions { ColorScheme = ColorScheme.Dark });

        static async Task Check(IPage page)
        {
            ILocator visibleRows = page.Locator("#entries > div:visible");
            await page.FillAsync("#search", "ANSWER");
            await Expect(visibleRows).ToHaveCountAsync(2);

            await page.PressAsync("#entries", "End");
            await Expect(page.Locator("[aria-selected=true]")).ToContainTextAsync("no-ack");

            await page.UncheckAsync("input[value=fault]");
            await Expect(visibleRows).ToHaveCountAsync(0);
        }
    }

    [SkippableFact]
    public async Task The_waveform_opens_on_the_fault_and_zooms()
    {
        await ReportPage.Test(Check, Faults);

        static async Task Check(IPage page)
        {
            ILocator readout = page.Locator("#view");
            ILocator canvas = page.Locator("#wave");
            await Expect(readout).ToHaveTextAsync("0.036870 s to 0.037223 s");
            byte[] firstPicture = await canvas.ScreenshotAsync();

            await canvas.PressAsync("+");
            await Expect(readout).ToHaveTextAsync("0.036958 s to 0.037135 s");
            Assert.NotEqual(firstPicture, await canvas.ScreenshotAsync());

            await page.ClickAsync("#zoom-all");
            await Expect(readout).ToHaveTextAsync("0.000 s to 0.173 s");

            await page.ClickAsync("#next-fault");
            await Expect(page.Locator("[aria-selected=true]")).ToHaveClassAsync("fault");
        }
    }

    [SkippableFact]
    public async Task Without_scripts_it_shows_the_verdict_and_screens()
    {
        await ReportPage.Test(Check, "lj4panel/faults.sr", new BrowserNewPageOptions { JavaScriptEnabled = false });

        static async Task Check(IPage page)
        {
            await Expect(page.Locator("#verdict")).ToContainTextAsync("50 SERVICE");
            await Expect(page.Locator(".still svg:visible")).ToHaveCountAsync(3);
            await Expect(page.Locator("#play")).ToBeHiddenAsync();
        }
    }

    [SkippableTheory]
    [InlineData("hp34970a/measuring.sr", "hp34970a")]
    [InlineData("hp34970a/dead-panel.sr", "hp34970a")]
    [InlineData("hp34401a/menus.sr", "spi:clk=D2:mosi=D0:cpol=1:cpha=1")]
    public async Task It_fits_a_phone(string capture, string stack)
    {
        var phone = new ViewportSize { Width = 360, Height = 700 };
        await ReportPage.Test(Check, capture, new BrowserNewPageOptions { ViewportSize = phone }, "-P", stack);

        async Task Check(IPage page)
        {
            await Expect(page.Locator("#wave")).ToBeVisibleAsync();
            int pageWidth = await page.EvaluateAsync<int>("document.documentElement.scrollWidth");
            Assert.Equal(phone.Width, pageWidth);
        }
    }

    [SkippableFact]
    public async Task The_player_draws_pixels_as_the_stills_do_and_nothing_as_known_before_the_first()
    {
        Report report = HandMadeReport.Of(
            HandMadeReport.Oled,
            3000,
            new EventEntry(EventName.PowerOn, "Power on"),
            HandMadeReport.At(1000, HandMadeReport.Pixels("##......?#", ".#.####???")),
            HandMadeReport.At(2000, HandMadeReport.Pixels("#........#", "..........", "##########"))
        );
        await ReportPage.Test(Check, report);

        static async Task Check(IPage page)
        {
            Assert.Equal(await PathsIn(page, ".still:first-child"), await PathsIn(page, "#display"));

            await page.ClickAsync("#next");
            Assert.Equal(["M0 0h1v1h-1zM9 0h1v1h-1zM0 2h10v1h-10z"], await PathsIn(page, "#display"));

            await page.ClickAsync("#e0");
            await Expect(page.Locator("#display svg")).ToHaveAttributeAsync("aria-label", "Not written yet");
            Assert.Equal(["M0 0h10v1h-10zM0 1h10v1h-10zM0 2h10v1h-10z"], await PathsIn(page, "#display"));
        }

        static Task<string[]> PathsIn(IPage page, string parent) =>
            page.Locator($"{parent} path").EvaluateAllAsync<string[]>("all => all.map(path => path.getAttribute('d'))");
    }

    [SkippableFact]
    public async Task Wide_rows_fit_a_phone_and_play_to_the_end()
    {
        var phone = new ViewportSize { Width = 360, Height = 700 };
        IEnumerable<ScreenEntry> screens = Enumerable
            .Range(0, 3)
            .Select(count => HandMadeReport.At(count * 100, HandMadeReport.Rows($"{count, -40}", $"{"END", -40}")));
        Report report = HandMadeReport.Of(HandMadeReport.Lcd, 300, screens);
        await ReportPage.Test(Check, report, new BrowserNewPageOptions { ViewportSize = phone });

        async Task Check(IPage page)
        {
            await page.ClickAsync("#play");
            await Expect(page.Locator("#display svg")).ToHaveAttributeAsync("aria-label", "\"2\" / \"END\"");
            Assert.Equal(phone.Width, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        }
    }

    private static Task ExpectOnDisplay(IPage page, string text)
    {
        string description = $"\"{text}\" ch 104 [CHANNEL CHANNEL-FRAME MON]";
        return Expect(page.Locator("#display svg")).ToHaveAttributeAsync("aria-label", description);
    }
}
