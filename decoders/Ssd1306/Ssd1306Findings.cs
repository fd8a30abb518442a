using static PanelScope.Decoders.Ssd1306Protocol;

namespace PanelScope.Decoders;

/// <summary>Watches the commands for the reasons why a sound OLED stays dark.</summary>
internal sealed class Ssd1306Findings(PanelOutput output)
{
    private long? _firstData;
    private bool _hasSeenOnOrOff;
    private bool _isPumpOn;
    private bool _isConverterOn;
    private (long Sample, string Command)? _pumpOff;

    public void NoteData(long start) => _firstData ??= start;

    public void NoteCommand(long start, ReadOnlySpan<byte> command)
    {
        switch (command)
        {
            case [PagedCommands.On or PagedCommands.Off]:
                _hasSeenOnOrOff = true;
                break;
            case [ChargePump, var setting]:
                _isPumpOn = (setting & PumpBit) != 0;
                NotePump(start, command);
                break;
            case [Converter, ConverterOn or ConverterOff]:
                _isConverterOn = command[1] == ConverterOn;
                NotePump(start, command);
                break;
        }
    }

    public void Conclude(PixelLook look)
    {
        if (_firstData is { } firstData && !_hasSeenOnOrOff)
            output.Conclude(new ChipFinding(NeverSetUp().At(firstData)) { NeedsPowerUp = true });

        // A driver that puts the display to sleep stops the pump as well.
        if (_pumpOff is { } pumpOff && !look.IsOff)
            output.Conclude(new ChipFinding(ChargePumpOff(pumpOff.Command).At(pumpOff.Sample)));
    }

    // The lines also wake when the CPU alone restarts, beside a display that keeps its settings.
    private static Finding NeverSetUp() =>
        new(
            FindingCode.NeverSetUp,
            Severity.Warning,
            "The display gets pictures, but seems never to be set up.",
            "The lines wake as when the supply comes on. No command then switches the display on (AF), "
                + "and it starts switched off.",
            "Unless the display kept its supply, find out why the CPU skips the set-up, or sends it too early."
        )
        {
            RulesOutGood = true,
        };

    private static Finding ChargePumpOff(string command) =>
        new(
            FindingCode.ChargePumpOff,
            Severity.Warning,
            "The charge pump is off, so the display is dark unless it has a high voltage from outside.",
            $"The command {command} switches the pump off, and none switches it on again.",
            "Measure VCC at the glass, which needs 7 V or more. If nothing supplies it, the firmware is for another "
                + "module."
        )
        {
            RulesOutGood = true,
        };

    /// <summary>A driver for both chips sends both commands, so one that is on is enough.</summary>
    private void NotePump(long start, ReadOnlySpan<byte> command)
    {
        if (_isPumpOn || _isConverterOn)
            _pumpOff = null;
        else
            _pumpOff ??= (start, $"{command[0]:X2} {command[1]:X2}");
    }
}
