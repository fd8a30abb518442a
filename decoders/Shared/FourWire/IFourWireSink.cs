namespace PanelScope.Decoders;

/// <summary>What a <see cref="FourWireReader"/> hands to a chip, in the order of time.</summary>
internal interface IFourWireSink
{
    /// <summary>A command, or an argument of one.</summary>
    void OnCommand(long start, long end, byte value);

    void OnData(long start, long end, byte value);

    /// <summary>Some clocks made no whole bytes. None of them was handed on.</summary>
    void OnSlip(long start, long end, string message);

    /// <summary>The capture began inside a byte.</summary>
    void OnCutByStart(long start, long end);

    /// <summary>The capture ended inside a byte.</summary>
    void OnCutByEnd(long start, long end);

    /// <summary>Time has passed: whatever is handed on later starts at this sample or after it.</summary>
    void OnQuietUntil(long sample);

    /// <summary>The capture has ended, and everything has been handed on.</summary>
    void OnEnd(long end);
}
