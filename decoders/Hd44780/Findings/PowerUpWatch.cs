namespace PanelScope.Decoders;

/// <summary>
/// Sees the module get its power. E rests low and cannot show that, but the chip pulls RS and the data lines up, and
/// the CPU then leaves them alone while the chip resets.
/// </summary>
/// <param name="pulledUp">A mask of those lines.</param>
/// <param name="rate">Samples a second.</param>
internal sealed class PowerUpWatch(ulong pulledUp, long rate)
{
    // The datasheet's wait before the first command.
    private const double ResetSeconds = 0.015;

    private State _state = State.NotSeen;
    private long _riseSample;

    private enum State
    {
        Dark,
        Risen,
        Seen,
        NotSeen,
    }

    /// <summary>Whether the lines may still show a power-up, which they cannot after the first strobe.</summary>
    public bool IsWatching => _state is State.Dark or State.Risen;

    public bool HasSeenPowerUp => _state == State.Seen;

    public void Begin(Edge first) => _state = (first.Levels & pulledUp) == 0 ? State.Dark : State.NotSeen;

    public void Take(Edge edge, bool isInPulse)
    {
        if (_state == State.Risen && edge.Sample - _riseSample >= ResetSeconds * rate)
        {
            _state = State.Seen;
        }
        else if (isInPulse)
        {
            _state = State.NotSeen;
        }
        else
        {
            _state = (edge.Levels & pulledUp) == pulledUp ? State.Risen : State.Dark;
            _riseSample = edge.Sample;
        }
    }
}
