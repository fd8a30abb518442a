namespace PanelScope.Tests;

public sealed class WindowTests
{
    [Fact]
    public void A_window_holds_what_starts_at_its_first_sample_and_not_what_starts_at_its_end()
    {
        MemoryCapture capture = Bus.Synth("hp34970a", "text A; text B; text C");
        DecoderStack stack = Bus.Stack("hp34970a", capture);
        long[] starts = [.. capture.Annotations(stack, "frames").Select(frame => frame.Start)];

        var window = new DecodeOptions { From = starts[1], To = starts[2] };

        Assert.Equal(["text \"B\""], capture.Annotations(stack, "frames", window).Select(frame => frame.Text));
    }
}
