namespace PanelScope.Decoders;

/// <summary>Follows whether one address is acknowledged.</summary>
internal sealed class BackpackAcks(int device)
{
    // A scan of the bus calls each address once, and a library that looks for its backpack may do so twice.
    private const int FewestCalls = 4;

    private bool _hasAnswered;

    public int Device => device;

    /// <summary>The calls since the last one that was acknowledged.</summary>
    public Tally Unanswered { get; private set; } = new();

    public bool IsSilent => Unanswered.Count >= FewestCalls;

    public void Add(I2cByte call)
    {
        _hasAnswered |= call.IsAcked;
        if (!call.IsAcked)
            Unanswered.Add(call.Start);
        else if (!Unanswered.IsEmpty)
            Unanswered = new Tally();
    }

    public ChipFinding Describe(long rate)
    {
        const string CheckPower = "Check the backpack's supply, its cable and the pull-ups.";
        const string CheckAddress = "Its jumpers set 20 to 27 on a PCF8574, and 38 to 3F on a PCF8574A.";
        var finding = new Finding(
            _hasAnswered ? FindingCode.PanelSilent : FindingCode.NeverAcknowledged,
            Severity.Fault,
            _hasAnswered ? "The backpack stops answering." : $"Nothing acknowledges address {device:X2}.",
            $"Address {device:X2} is called in vain {Unanswered.When(rate)}.",
            _hasAnswered ? CheckPower : $"{CheckPower} {CheckAddress}"
        );
        return new ChipFinding(finding.Covering(Unanswered)) { Explains = [FaultCode.NoAck, FaultCode.LostNibble] };
    }
}
