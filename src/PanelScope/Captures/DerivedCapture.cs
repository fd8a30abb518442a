namespace PanelScope;

/// <summary>A view of another capture, which it owns. It overrides what it changes.</summary>
internal abstract class DerivedCapture(Capture source) : Capture(source.Name)
{
    public override IReadOnlyList<CaptureChannel> Channels => source.Channels;

    public override long? SampleRate => source.SampleRate;

    public override long? Samples => source.Samples;

    public override IReadOnlyList<string> Notes => source.Notes;

    public Capture Source => source;

    internal override bool HasFittedGrid => source.HasFittedGrid;

    internal override long FirstSample => source.FirstSample;

    internal override IReadOnlyList<Marker> Markers => source.Markers;

    internal override string Format => source.Format;

    private protected override void Close() => source.Dispose();
}
