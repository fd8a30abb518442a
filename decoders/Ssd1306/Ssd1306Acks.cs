namespace PanelScope.Decoders;

/// <summary>Judges the calls on I2C that the display leaves without an acknowledge.</summary>
internal sealed class Ssd1306Acks(PanelOutput output)
{
    // Fewer calls in a row are damage, and no sign that the display has stopped working.
    private const int MinCallsOfSilence = 3;

    private const string Advice =
        "Check the display's supply and reset, the pin that chooses between 3C and 3D, and both lines up to the glass.";

    private int _device;
    private long _firstUnanswered;
    private long _lastUnanswered;
    private bool _isCarriedOn;

    public bool HasAnswered { get; private set; }

    /// <summary>The calls since the last that was acknowledged.</summary>
    public long UnansweredCalls { get; private set; }

    public void NoteCall(I2cAddress address, I2cByte sent)
    {
        if (sent.IsAcked)
        {
            HasAnswered = true;
            UnansweredCalls = 0;
            return;
        }

        if (UnansweredCalls == 0)
        {
            _device = address.Device;
            _firstUnanswered = sent.Start;
        }

        _lastUnanswered = sent.Start;
        UnansweredCalls++;
    }

    /// <summary>The CPU sends bytes although its call was not acknowledged.</summary>
    public void NoteCarryingOn() => _isCarriedOn = true;

    public void Conclude()
    {
        if (UnansweredCalls < (HasAnswered ? MinCallsOfSilence : 1))
            return;
        Finding finding = HasAnswered ? StopsAnswering() : NeverAnswers();
        Finding counted = finding with { Count = UnansweredCalls, First = _firstUnanswered, Last = _lastUnanswered };
        output.Conclude(new ChipFinding(counted) { Explains = [FaultCode.NoAck] });
    }

    private string Calls() => $"{Units.Count(UnansweredCalls, "call")} to {_device:X2}";

    private Finding StopsAnswering() =>
        new(
            FindingCode.PanelSilent,
            Severity.Fault,
            "The display stops acknowledging.",
            $"It answers at first, and then none of the last {Calls()}.",
            Advice
        );

    private Finding NeverAnswers()
    {
        // The chip acknowledges on a pin of its own, D2, which some modules leave open.
        string doubt = _isCarriedOn
            ? " The CPU sends its bytes regardless, and some modules work without being wired to acknowledge."
            : "";
        return new Finding(
            FindingCode.NeverAcknowledged,
            _isCarriedOn ? Severity.Warning : Severity.Fault,
            "The display never acknowledges its address.",
            $"No acknowledge in {Calls()}.{doubt}",
            Advice
        )
        {
            RulesOutGood = true,
        };
    }
}
