using static PanelScope.Decoders.St7565Protocol;

namespace PanelScope.Decoders;

/// <summary>Follows how the CPU sets an ST7565 up, and finds what it leaves out.</summary>
internal sealed class St7565SetUp(DecoderContext context, PanelOutput output)
{
    // A driver may clear the memory before it powers the glass. The recorded printer's whole set-up takes 0.2 s.
    private const double LongestSetUpSeconds = 0.5;

    private const string CheckStart =
        "Check the display's reset line and the CPU's supply, and record again while you switch on.";

    private readonly long _longestSetUp = context.Samples(LongestSetUpSeconds);
    private long? _firstData;
    private (long Sample, byte Command)? _power;
    private bool _hasDataSincePower;
    private bool _hasAnySetUp;
    private bool _wasSwitchedOn;

    // Whether the bus itself showed a start, so that the whole set-up lies within the capture.
    private bool _hasSeenStart;

    // Lost bytes may have held any command.
    private bool _hasLostBytes;

    public bool IsPowerCut => _power?.Command == Power;

    /// <summary>The chip has just got its supply.</summary>
    public void NoteStart()
    {
        _firstData = null;
        _power = null;
        _hasAnySetUp = false;
        _wasSwitchedOn = false;
        _hasLostBytes = false;
        _hasSeenStart = true;
    }

    public void NoteLoss() => _hasLostBytes = true;

    public void NoteData(long sample)
    {
        _firstData ??= sample;
        _hasDataSincePower = true;
    }

    public void NoteCommand(long sample, byte command)
    {
        St7565Command kind = KindOf(command);
        if (kind == St7565Command.Power)
        {
            _power = (sample, command);
            _hasDataSincePower = false;
        }

        // A reset in the midst of pictures keeps the power as it is, and so starts nothing.
        _hasSeenStart |= kind == St7565Command.Reset && _firstData is null;
        _hasAnySetUp |= kind is St7565Command.Power or St7565Command.Bias or St7565Command.ResistorRatio;
        _wasSwitchedOn |= command == PagedCommands.On;
    }

    /// <summary>Gives the findings. Without data, the capture may just have ended in the midst of the set-up.</summary>
    public void Conclude(long end)
    {
        if (_firstData is not { } firstData)
            return;

        if (_power is { } power && _hasDataSincePower && (power.Command & AllStages) != AllStages)
            output.Conclude(new ChipFinding(StagesOff(power.Command).At(power.Sample)));

        bool isSetUpOver = _wasSwitchedOn || end - firstData > _longestSetUp;
        if (isSetUpOver && !_hasLostBytes && FindOmission() is { } omission)
            output.Conclude(new ChipFinding(omission.At(firstData)) { NeedsPowerUp = !_hasSeenStart });
    }

    private static Finding StagesOff(byte command)
    {
        string off = string.Join(", ", Stages.Lit((ulong)(~command & AllStages)));

        // The datasheet lets an outside supply stand in for the booster, or for that and the regulator.
        bool suitsOutsideSupply = (command & AllStages) is Follower or (Regulator | Follower);
        return new Finding(
            FindingCode.ChargePumpOff,
            Severity.Warning,
            "The charge pump is left off, so the glass stays blank unless its voltage comes from outside.",
            $"The last power command is {command:X2}, where 2F is all on. It leaves off: {off}.",
            "Measure VOUT and V0 at the display's capacitors. If they are there, the board has its own supply."
        )
        {
            RulesOutGood = !suitsOutsideSupply,
        };
    }

    private Finding? FindOmission()
    {
        if (!_hasAnySetUp && !_wasSwitchedOn)
        {
            // Lines also rise when a CPU wakes from sleep, and then the display has kept its set-up.
            return new Finding(
                FindingCode.NeverSetUp,
                _hasSeenStart ? Severity.Fault : Severity.Warning,
                $"The display gets data, but {(_hasSeenStart ? "is never" : "seems never to be")} set up.",
                "Since the start there has been no command for power, bias or display on.",
                CheckStart
            )
            {
                RulesOutGood = true,
            };
        }

        if (_power is null)
        {
            return new Finding(
                FindingCode.ChargePumpOff,
                Severity.Warning,
                "The charge pump is never switched on, so the glass stays blank unless its voltage comes from outside.",
                "Since the start there has been no power command (28 to 2F).",
                CheckStart
            )
            {
                RulesOutGood = true,
            };
        }

        if (_wasSwitchedOn)
            return null;
        return new Finding(
            FindingCode.SwitchedDark,
            Severity.Warning,
            "The display is set up, but never switched on.",
            "Since the start there has been no command for display on (AF).",
            "The display may be sound: find out why the CPU stops there. If the capture is short, record for longer."
        )
        {
            RulesOutGood = true,
        };
    }
}
