using static PanelScope.Decoders.Hd44780Protocol;

namespace PanelScope.Decoders;

/// <summary>Finds text that is sent to a chip which was not made ready for it.</summary>
internal sealed class SetUpWatch(long rate)
{
    private const string CheckStart = "Check the CPU's reset, and whether its firmware starts as it should.";

    private readonly Tally _data = new();
    private bool _hasFunctionSet;
    private bool _hasDisplayControl;
    private long? _leftWideAt;

    public void Add(Hd44780Transfer transfer)
    {
        if (transfer is { IsData: true, IsRead: false })
            _data.Add(transfer.Start);
        if (!transfer.IsCommand)
            return;

        _hasFunctionSet |= transfer.IsFunctionSet;
        _hasDisplayControl |= CommandOf(transfer.Value) == Hd44780Command.DisplayControl;
        if (transfer is { IsFunctionSet: true, IsWakeUp: false, Form: not TransferForm.TwoNibbles })
            _leftWideAt = null;
    }

    public void NoteLeftWide(long sample) => _leftWideAt ??= sample;

    public ChipFinding? Find(bool hasSeenPowerUp)
    {
        if (_data.IsEmpty)
            return null;
        if (_leftWideAt is { } since)
            return new ChipFinding(LeftWide(since));

        // The chip powers up switched off. Without a command to set its width, it may still work on 8 bits.
        return _hasDisplayControl ? null : new ChipFinding(NeverSwitchedOn()) { NeedsPowerUp = !hasSeenPowerUp };
    }

    private Finding LeftWide(long since) =>
        new Finding(
            FindingCode.NeverSetUp,
            Severity.Warning,
            "The display seems to be left at 8 bits, while the CPU sends it nibbles.",
            $"It is set to 8 bits before {Units.Time((double)since / rate)}, and never to 4 after that.",
            $"The text shown here is what the CPU meant. Check E and D4 for a bad contact. {CheckStart}"
        )
        {
            RulesOutGood = true,
        }.At(since);

    private Finding NeverSwitchedOn() =>
        new Finding(
            FindingCode.NeverSetUp,
            Severity.Fault,
            _hasFunctionSet ? "The display is never switched on." : "The display is never set up.",
            $"Data is written {_data.When(rate)}, with no command to switch it on since the power came.",
            $"It shows a row of blocks, or nothing. {CheckStart}"
        ).Covering(_data);
}
