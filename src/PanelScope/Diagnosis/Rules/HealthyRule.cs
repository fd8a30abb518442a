namespace PanelScope;

/// <summary>Judges a panel bus against which nothing speaks. It is healthy only if text was seen to arrive.</summary>
internal static class HealthyRule
{
    private const string NoAnswers = "The display sends nothing back on this bus.";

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

        if (traffic.HasWrittenText && evidence.Screens.Current is { IsBlank: true, Brightness: > 0 })
        {
            return new Finding(
                FindingCode.NoText,
                Severity.Warning,
                "The display is written to, but gets nothing to show before the capture ends.",
                $"It is still blank after {frames}.{BusRate.Describe(evidence)}",
                "Record for longer: the first screen may come later."
            );
        }

        string content = evidence.Stack.Layout?.Shape == CellShape.Pixels ? "picture" : "text";
        return new Finding(
            FindingCode.NoText,
            Severity.Warning,
            $"The lines move, but no {content} reaches the display.",
            $"{frames}.{BusRate.Describe(evidence)}",
            "Record for longer, while you switch on, and check the wiring."
        );
    }

    private static Finding Healthy(Evidence evidence, Instrument instrument, string frames)
    {
        Tally texts = evidence.Screens.Texts;
        PanelLayout layout = evidence.Stack.Layout!;
        bool hasPixels = layout.Shape == CellShape.Pixels;
        string content = hasPixels ? "pictures" : "text";
        string shown = hasPixels
            ? Units.Count(texts.Count, "picture")
            : $"{Units.Count(texts.Count, "text")}; the first is \"{texts.Example}\"";
        if (evidence.Screens.Current?.Memory is not null)
        {
            content = "data for the display";
            shown = Units.Count(texts.Count, "change") + " of its memory";
        }

        string seen = $"{frames} without damage, with {shown}.{BusRate.Describe(evidence)}";
        string checkDisplay = WhatToCheck(layout);

        BusLine? panelLine = instrument.Lines.FirstOrDefault(line => line.Role == LineRole.PanelData);
        if (panelLine is null)
            return WholeBus(content, $"{seen} {DescribePanelsPart(evidence) ?? NoAnswers}", checkDisplay);
        if (DescribePanelsPart(evidence) is { } panelsPart)
            return WholeBus(content, $"{seen} {panelsPart}", checkDisplay);

        return new Finding(
            FindingCode.Healthy,
            Severity.Good,
            $"The CPU's side of the bus is healthy and carries {content}. The panel was not seen to answer.",
            $"{seen} {DescribeUnseenLine(evidence, panelLine)}",
            $"If the display is dark, check the panel's supply and the cable. {checkDisplay}"
        );
    }

    private static string WhatToCheck(PanelLayout layout) =>
        layout switch
        {
            { Technology: DisplayTechnology.Vfd } =>
                "Check the display's driver, its high voltage, the filament and the glass.",
            { Technology: DisplayTechnology.Oled } =>
                "Check the display's supply, its reset, its high voltage and the ribbon to the glass.",
            { Shape: CellShape.Matrix5x8 or CellShape.Pixels, Places: null } =>
                "Check the display's supply, its contrast voltage, the backlight and the contacts to the glass.",
            _ => "Check the display's driver, its supply and contacts, and the glass.",
        };

    private static Finding WholeBus(string content, string seen, string advice)
    {
        string title = $"The bus is healthy and carries {content}, so a dark display lies beyond it.";
        return new Finding(FindingCode.Healthy, Severity.Good, title, seen, advice);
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
