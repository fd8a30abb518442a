namespace PanelScope;

/// <summary>The codes of findings. A finding of damage has its <see cref="FaultCode"/> instead.</summary>
internal static class FindingCode
{
    public const string SampledTooSlowly = "sampled-too-slowly";
    public const string Glitches = "glitches";
    public const string NoSampleRate = "no-sample-rate";
    public const string EmptyWindow = "empty-window";

    public const string BusSilent = "bus-silent";
    public const string PanelSilent = "panel-silent";
    public const string CpuSilent = "cpu-silent";
    public const string LineStuck = "line-stuck";
    public const string WrongRate = "wrong-rate";
    public const string ResetLoop = "reset-loop";
    public const string RefreshStopped = "refresh-stopped";

    public const string StuckKey = "stuck-key";
    public const string SwitchedDark = "switched-dark";
    public const string NeverSetUp = "never-set-up";
    public const string ContrastZero = "contrast-zero";
    public const string ChargePumpOff = "charge-pump-off";
    public const string AlwaysBusy = "always-busy";
    public const string StuckDataLine = "stuck-data-line";
    public const string UnknownCharacters = "unknown-characters";
    public const string ErrorText = "error-text";
    public const string ErrorIndicator = "error-indicator";
    public const string Shutdown = "shutdown";
    public const string SupplyOff = "supply-off";

    public const string Healthy = "healthy";
    public const string NoText = "no-text";
    public const string CpuNotProbed = "cpu-not-probed";

    public const string NoPanel = "no-panel";
    public const string PartialWords = EventName.PartialWords;
    public const string Break = "break";
    public const string NeverAcknowledged = "never-acknowledged";
    public const string CutFrame = "cut-frame";
    public const string PossibleBus = "possible-bus";
    public const string UnknownBus = "unknown-bus";
}
