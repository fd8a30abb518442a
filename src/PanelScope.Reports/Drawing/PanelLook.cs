namespace PanelScope.Reports;

/// <summary>The colours of a kind of display, chosen by eye.</summary>
/// <param name="Glass">The background.</param>
/// <param name="Lit">What is on.</param>
/// <param name="Unknown">What was never written. Its hue is one that the display itself cannot show.</param>
/// <param name="UnlitOpacity">How strong the trace of what is off is.</param>
internal sealed record PanelLook(string Glass, string Lit, string Unknown, double UnlitOpacity)
{
    // The lowest brightness must still be readable.
    private const double DimmestOpacity = 0.3;
    private const double OpacityRange = 0.7;

    private static readonly PanelLook Vfd = new("#071113", "#86ffe9", "#66502c", 0.085) { Glows = true };
    private static readonly PanelLook Lcd = new("#adb8a0", "#161d14", "#b08a5c", 0.07);
    private static readonly PanelLook Oled = new("#04060a", "#c9ecff", "#66502c", 0.07);

    public bool Glows { get; private init; }

    public static PanelLook Of(DisplayTechnology technology) =>
        technology switch
        {
            DisplayTechnology.Vfd => Vfd,
            DisplayTechnology.Oled => Oled,
            _ => Lcd,
        };

    /// <summary>How strongly to draw what is lit on a screen.</summary>
    public static double OpacityOf(Screen screen) =>
        screen.Brightness == 0 ? 0 : DimmestOpacity + (OpacityRange * screen.Brightness);
}
