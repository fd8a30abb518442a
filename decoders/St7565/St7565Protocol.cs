namespace PanelScope.Decoders;

/// <summary>What a command byte does, where it is not one of <see cref="PagedCommands"/>.</summary>
internal enum St7565Command
{
    Unknown,
    Shared,
    Contrast,
    ResistorRatio,
    Power,
    Bias,
    Oscillator,
    IndicatorOff,
    IndicatorOn,
    ReadModifyWrite,
    EndReadModifyWrite,
    Reset,
    NoOperation,
    BoosterRatio,

    /// <summary>The UC1701's temperature compensation and wrap-around.</summary>
    AdvancedControl,
}

internal static class St7565Protocol
{
    public const byte ResistorRatio = 0x20;
    public const byte Power = 0x28;
    public const byte BiasOneNinth = 0xA2;
    public const byte Reset = 0xE2;

    // The bits of the power command. Each switches on one stage of the supply for the glass.
    public const int Booster = 4;
    public const int Regulator = 2;
    public const int Follower = 1;
    public const int AllStages = Booster | Regulator | Follower;

    public const int ContrastMask = 0x3F;

    private const int RatioMask = 7;

    public static FlagNames Stages { get; } = new("booster", "regulator", "follower");

    public static St7565Command KindOf(byte command) =>
        command switch
        {
            <= 0x1F or (>= 0x40 and <= 0x7F) or (>= 0xB0 and <= 0xCF) => St7565Command.Shared,
            0xA0 or 0xA1 or (>= 0xA4 and <= 0xA7) or 0xAE or 0xAF => St7565Command.Shared,
            PagedCommands.Contrast => St7565Command.Contrast,
            >= ResistorRatio and < Power => St7565Command.ResistorRatio,
            >= Power and <= 0x2F => St7565Command.Power,
            BiasOneNinth or 0xA3 => St7565Command.Bias,
            0xAB => St7565Command.Oscillator,
            0xAC => St7565Command.IndicatorOff,
            0xAD => St7565Command.IndicatorOn,
            0xE0 => St7565Command.ReadModifyWrite,
            Reset => St7565Command.Reset,
            0xE3 => St7565Command.NoOperation,
            0xEE => St7565Command.EndReadModifyWrite,
            0xF8 => St7565Command.BoosterRatio,
            0xFA => St7565Command.AdvancedControl,
            _ => St7565Command.Unknown,
        };

    public static bool HasArgument(St7565Command kind) =>
        kind
            is St7565Command.Contrast
                or St7565Command.IndicatorOn
                or St7565Command.BoosterRatio
                or St7565Command.AdvancedControl;

    /// <summary>A command in words, without any argument.</summary>
    public static string Describe(byte command) =>
        KindOf(command) switch
        {
            St7565Command.Shared or St7565Command.Contrast => PagedCommands.Describe(command)!,
            St7565Command.ResistorRatio => $"resistor ratio {command & RatioMask}",
            St7565Command.Power => $"power {Stages.Describe((ulong)(command & AllStages))}",
            St7565Command.Bias => command == BiasOneNinth ? "bias 0" : "bias 1",
            St7565Command.Oscillator => "oscillator on",
            St7565Command.IndicatorOff => "indicator off",
            St7565Command.IndicatorOn => "indicator on",
            St7565Command.ReadModifyWrite => "read-modify-write",
            St7565Command.EndReadModifyWrite => "end read-modify-write",
            St7565Command.Reset => "reset",
            St7565Command.NoOperation => "no operation",
            St7565Command.BoosterRatio => "booster ratio",
            St7565Command.AdvancedControl => "advanced control",
            _ => $"unknown {command:X2}",
        };
}
