namespace PanelScope;

/// <summary>Passes on what the instrument says of itself: its error messages, and that it shuts down.</summary>
internal static class OwnReportsRule
{
    public static void Apply(Evidence evidence, FindingList findings)
    {
        if (evidence.Screens.ErrorTexts is { IsEmpty: false } texts)
            findings.Add(ErrorText(texts, evidence.Rate));
        if (evidence.Screens.ErrorIndicators is { IsEmpty: false } indicators)
            findings.Add(ErrorIndicator(indicators, evidence.Rate));
        if (evidence.Traffic.Events(EventName.Shutdown) is { IsEmpty: false } shutdowns)
            findings.Add(Shutdown(shutdowns, evidence.Rate));
    }

    private static Finding ErrorText(Tally texts, long rate) =>
        new Finding(
            FindingCode.ErrorText,
            Severity.Warning,
            $"The display shows an error: \"{texts.Example}\".",
            $"Error text appears {texts.When(rate)}.",
            "Look the message up in the service manual."
        ).Covering(texts);

    private static Finding ErrorIndicator(Tally indicators, long rate) =>
        new Finding(
            FindingCode.ErrorIndicator,
            Severity.Note,
            $"The {indicators.Example} indicator lights.",
            $"It comes on {indicators.When(rate)}.",
            "Read the error queue from the menu or the remote interface."
        ).Covering(indicators);

    private static Finding Shutdown(Tally shutdowns, long rate) =>
        new Finding(
            FindingCode.Shutdown,
            Severity.Note,
            "The CPU shuts the panel down.",
            $"Sent {shutdowns.When(rate)}.",
            "If nobody switched off then, check the power key and the power-fail circuit."
        ).Covering(shutdowns);
}
