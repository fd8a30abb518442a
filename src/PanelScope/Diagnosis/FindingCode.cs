namespace PanelScope;

/// <summary>The codes of findings. A finding of damage has its <see cref="FaultCode"/> instead.</summary>
public static class FindingCode
{
    /// <summary>The analyzer was too slow for the bus.</summary>
    public const string SampledTooSlowly = "sampled-too-slowly";

    /// <summary>There are spikes on the lines.</summary>
    public const string Glitches = "glitches";

    /// <summary>The file stores no sample rate.</summary>
    public const string NoSampleRate = "no-sample-rate";

    /// <summary>The stretch that was asked for holds no traffic.</summary>
    public const string EmptyWindow = "empty-window";

    /// <summary>No line carries traffic.</summary>
    public const string BusSilent = "bus-silent";

    /// <summary>The CPU speaks, and the panel does not answer.</summary>
    public const string PanelSilent = "panel-silent";

    /// <summary>The panel speaks, and the CPU does not answer.</summary>
    public const string CpuSilent = "cpu-silent";

    /// <summary>A line of the bus stays at one level.</summary>
    public const string LineStuck = "line-stuck";

    /// <summary>A side runs too fast or too slowly.</summary>
    public const string WrongRate = "wrong-rate";

    /// <summary>The instrument starts again and again.</summary>
    public const string ResetLoop = "reset-loop";

    /// <summary>A multiplexed display is no longer refreshed.</summary>
    public const string RefreshStopped = "refresh-stopped";

    /// <summary>A key stays down, or keeps repeating.</summary>
    public const string StuckKey = "stuck-key";

    /// <summary>The CPU has switched the display off.</summary>
    public const string SwitchedDark = "switched-dark";

    /// <summary>The display's chip got no set-up after power came on.</summary>
    public const string NeverSetUp = "never-set-up";

    /// <summary>The contrast is set so low that nothing shows.</summary>
    public const string ContrastZero = "contrast-zero";

    /// <summary>The chip's own supply for the glass is left off.</summary>
    public const string ChargePumpOff = "charge-pump-off";

    /// <summary>The display's chip never says that it is ready.</summary>
    public const string AlwaysBusy = "always-busy";

    /// <summary>A data line of a parallel bus stays at one level.</summary>
    public const string StuckDataLine = "stuck-data-line";

    /// <summary>Some cells hold no known character.</summary>
    public const string UnknownCharacters = "unknown-characters";

    /// <summary>The instrument shows an error message.</summary>
    public const string ErrorText = "error-text";

    /// <summary>The instrument lights its error indicator.</summary>
    public const string ErrorIndicator = "error-indicator";

    /// <summary>The CPU shuts the panel down.</summary>
    public const string Shutdown = "shutdown";

    /// <summary>The lines fall with the supply.</summary>
    public const string SupplyOff = "supply-off";

    /// <summary>The bus works and carries text.</summary>
    public const string Healthy = "healthy";

    /// <summary>The lines move, but carry nothing to show.</summary>
    public const string NoText = "no-text";

    /// <summary>Only the panel's line is in the capture.</summary>
    public const string CpuNotProbed = "cpu-not-probed";

    /// <summary>The bus is a plain one, of no known panel.</summary>
    public const string NoPanel = "no-panel";

    /// <summary>SPI's transfers do not end where its words do.</summary>
    public const string PartialWords = EventName.PartialWords;

    /// <summary>A serial line leaves its level of rest for longer than a frame.</summary>
    public const string Break = "break";

    /// <summary>Nothing answers to an I2C address.</summary>
    public const string NeverAcknowledged = "never-acknowledged";

    /// <summary>The start or end of the capture cut a frame.</summary>
    public const string CutFrame = "cut-frame";

    /// <summary>There is too little to tell, but a known bus fits.</summary>
    public const string PossibleBus = "possible-bus";

    /// <summary>No known bus was found.</summary>
    public const string UnknownBus = "unknown-bus";
}
