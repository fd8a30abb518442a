namespace PanelScope.Formats;

/// <summary>A capture that can give its analog channels as they were recorded.</summary>
internal interface IAnalogSource
{
    /// <summary>Gives one value for each sample, in blocks.</summary>
    IEnumerable<float[]> ReadVolts(int channel);
}
