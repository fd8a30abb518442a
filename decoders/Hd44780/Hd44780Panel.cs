namespace PanelScope.Decoders;

/// <summary>All that follows from the chip's bytes, on any bus: rows, screens, faults and findings.</summary>
internal sealed class Hd44780Panel : IHd44780Sink
{
    // A CPU that is reset leaves a stray strobe or two. More than that are traffic.
    private const int HalfBytesOfTraffic = 8;

    private readonly PanelOutput _output;
    private readonly Hd44780Frames _frames;
    private readonly Hd44780Display _display;
    private readonly BusyWatch _busy;
    private readonly StuckLineWatch _stuckLines;
    private readonly SetUpWatch _setUp;
    private long _halfBytes;
    private bool _hasTraffic;

    public Hd44780Panel(DecoderContext context, PanelOutput output)
    {
        long rate = context.SampleRate;
        _output = output;
        _frames = new Hd44780Frames(context, output);
        _display = new Hd44780Display(output, rate, Hd44780Size.Named(context.Text(Hd44780.Size)));
        _busy = new BusyWatch(rate);
        _stuckLines = new StuckLineWatch(rate);
        _setUp = new SetUpWatch(rate);
    }

    public bool HasLostNibble { get; private set; }

    /// <summary>Whether the bus itself showed that the capture holds all that was ever sent.</summary>
    public bool HasSeenPowerUp { get; set; }

    public void SetAnswered(bool isAcked) => _frames.IsAnswered = isAcked ? true : null;

    public void BeginBacklight(bool isOn) => _display.BeginBacklight(isOn);

    public void SwitchBacklight(long sample, bool isOn) => _display.SwitchBacklight(sample, isOn);

    /// <summary>No other byte begins before this sample.</summary>
    public void Idle(long sample)
    {
        if (_display.HasPausedBy(sample))
            Publish(isLooping: false);
    }

    public void OnTransfer(Hd44780Transfer transfer)
    {
        Idle(transfer.FirstFall);
        _hasTraffic = true;
        if (transfer.Form == TransferForm.HighHalf && !transfer.IsFunctionSet)
        {
            OnHalfByte(transfer);
            return;
        }

        _halfBytes = 0;
        _stuckLines.Add(transfer, _display.Chip.IsAtUserCharacter);
        _setUp.Add(transfer);
        if (transfer.IsFunctionSet && transfer.Form != TransferForm.TwoNibbles)
            _display.RegainStep();
        if (transfer.Form == TransferForm.HighHalf)
        {
            _frames.AddSetUpNibble(transfer);
            return;
        }

        if (_display.IsRestartedBy(transfer))
            Publish(isLooping: true);
        _busy.Add(transfer);
        _frames.Add(transfer, _display.Chip.IsAtUserCharacter);
        _display.Take(transfer);
    }

    public void OnOrphan(Strobe nibble, OrphanCause cause)
    {
        if (cause == OrphanCause.WrongStart && !_hasTraffic)
            _output.CutByStart(nibble.Start, nibble.End);
        if (cause != OrphanCause.Lost)
            return;

        Idle(nibble.End);
        _frames.EndRun();
        HasLostNibble = true;
        string what = nibble.IsData ? "data" : "a command";
        _output.Damaged(nibble.Start, nibble.End, Side.Cpu, "half a byte");
        _output.Fault(nibble.Start, nibble.End, FaultCode.LostNibble, $"A nibble of {what} is left over");
        _display.LoseStep(nibble.Value);
    }

    /// <summary>The CPU sends nibbles from this sample on, to a chip that it has told to expect whole bytes.</summary>
    public void OnLeftWide(long sample) => _setUp.NoteLeftWide(sample);

    /// <param name="end">The end of the capture.</param>
    /// <param name="pending">The first nibble of a byte that it cut.</param>
    public void Finish(long end, Strobe? pending)
    {
        _frames.EndRun();
        _display.Finish(pending?.End ?? end);
        if ((_display.CutSince ?? pending?.Start) is { } start)
            _output.CutByEnd(start, Math.Max(start, end - 1));

        // A stuck line garbles the set-up and the busy flag too, so it is then the only finding.
        ChipFinding?[] findings = _stuckLines.Find() is { } stuck
            ? [stuck]
            : [_setUp.Find(HasSeenPowerUp), _busy.Find()];
        foreach (ChipFinding finding in findings.OfType<ChipFinding>())
            _output.Conclude(finding);
    }

    private void Publish(bool isLooping)
    {
        _frames.EndRun();
        _display.Publish(isLooping);
    }

    private void OnHalfByte(Hd44780Transfer transfer)
    {
        _halfBytes++;
        if (_halfBytes != HalfBytesOfTraffic)
            return;
        const string Message = "The bus seems to be 8 bits wide, and d0 to d3 are not wired";
        _output.Damaged(transfer.Start, transfer.End, Side.Cpu, "half a byte");
        _output.Fault(transfer.Start, transfer.End, FaultCode.Settings, Message);
    }
}
