namespace PanelScope;

/// <summary>Judges a panel bus against which nothing speaks. It is healthy only if text was seen to arrive.</summary>
internal static class HealthyRule
{
    public static Finding Find(Evidence evidence, Instrument instrument)
    {
        TrafficLog traffic = evidence.Traffic;
        string frames = Units.Count(traffic.Frames, "frame");
        if (!evidence.Screens.Texts.IsEmpty && !traffic.Whole.IsEmpty)
            return Healthy(evidence, instrument, frames);

        if (!traffic.Cpu.Unheard.IsEmpty && traffic.Cpu.Heard.IsEmpty)
        {
            return new Finding(
                FindingCode.CpuNotProbed,
                Severity.Warning,
                "The panel answers, but the CPU's line was not probed.",
                $"{frames}, seen only from the panel's side.",
                "Clip on to the CPU's line to see the text."
            );
        }

        return new Finding(
            FindingCode.NoText,
            Severity.Warning,
            "The lines move, but no text reaches the display.",
            $"{frames}.{BusRate.Describe(evidence)}",
            "Record for longer, while you switch on, and check the wiring."
        );
    }

    private static Finding Healthy(Evidence evidence, Instrument instrument, string frames)
    {
        Tally texts = evidence.Screens.Texts;
        string carried = $"{frames} without damage, with {Units.Count(texts.Count, "text")}";
        string seen = $"{carried}; the first is \"{texts.Example}\".{BusRate.Describe(evidence)}";
        string checkDisplay =
            evidence.Stack.Layout?.Technology == DisplayTechnology.Lcd
                ? "Check the display's driver, its supply and contacts, and the glass."
                : "Check the display's driver, its high voltage, the filament and the glass.";

        BusLine? panelLine = instrument.Lines.FirstOrDefault(line => line.Role == LineRole.PanelData);
        if (panelLine is null)
            return WholeBus($"{seen} The display sends nothing back on this bus.", checkDisplay);
        if (DescribePanelsPart(evidence) is { } panelsPart)
            return WholeBus($"{seen} {panelsPart}", checkDisplay);

        return new Finding(
            FindingCode.Healthy,
            Severity.Good,
            "The CPU's side of the bus is healthy and carries text. The panel was not seen to answer.",
            $"{seen} {DescribeUnseenLine(evidence, panelLine)}",
            $"If the display is dark, check the panel's supply and the cable. {checkDisplay}"
        );
    }

    private static Finding WholeBus(string seen, string advice)
    {
        const string Title = "The bus is healthy and carries text, so a dark display lies beyond it.";
        return new Finding(FindingCode.Healthy, Severity.Good, Title, seen, advice);
    }

    /// <summary>Null if nothing was seen of the panel.</summary>
    private static string? DescribePanelsPart(Evidence evidence)
    {
        TrafficLog traffic = evidence.Traffic;
        if (!traffic.Cpu.Answered.IsEmpty)
            return $"The panel answers {Units.Count(traffic.Cpu.Answered.Count, "frame")}.";
        if (!traffic.Panel.Heard.IsEmpty)
            return $"The panel sends {Units.Count(traffic.Panel.Heard.Count, "frame")} of its own.";
        return null;
    }

    private static string DescribeUnseenLine(Evidence evidence, BusLine panelLine) =>
        evidence.Lines.WithRole(LineRole.PanelData) switch
        {
            { IsStill: false } moving => $"{moving.Name} moves, but carries no answer and no key.",
            { } still => $"{still.Name} never moves, so it is taken as not probed, and no keys can be seen.",
            null => $"The panel's line ({panelLine.Signal}) was not probed or never moves, so no keys can be seen.",
        };
}
