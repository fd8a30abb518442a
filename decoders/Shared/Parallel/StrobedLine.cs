namespace PanelScope.Decoders;

/// <summary>One line of a <see cref="StrobedBus"/>, perhaps upside down.</summary>
/// <param name="Place">Its place in <see cref="StrobedBus.Lines"/>.</param>
/// <param name="IsInverted">Whether it is active while it is recorded low.</param>
internal readonly record struct StrobedLine(int Place, bool IsInverted = false)
{
    public ulong Mask => 1UL << Place;

    public StrobedLine Inverse => this with { IsInverted = !IsInverted };

    public static StrobedLine[] BothWays(int place) => [new(place), new(place, IsInverted: true)];

    public bool IsActive(ulong levels) => ((levels & Mask) != 0) != IsInverted;

    public Signal SignalOn(StrobedBus bus) => new(bus.Lines[Place], IsInverted);
}
