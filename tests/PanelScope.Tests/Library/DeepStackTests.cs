using PanelScope.Decoders;

namespace PanelScope.Tests;

/// <summary>Stacks of three decoders, made with nothing but public types.</summary>
public sealed class DeepStackTests
{
    private const string Script = "text \"AB\"; text \"CD\"";

    private static readonly AnnotationClass Result = new("result", "Result");

    private interface INumberSink
    {
        void OnNumber(long start, int number);
    }

    [Fact]
    public void A_third_layer_gets_what_the_second_hands_up_and_brings_both_bases_along()
    {
        DecoderDescriptor negate = Describe("negate", Uart.Descriptor, context => new Negate(context));
        DecoderDescriptor print = Describe("print", negate, context => new Print(context));
        DecoderStack stack = DecoderStack.Of(print, ("rx", "rx"), ("baudrate", "187500"), ("parity", "even"));

        IEnumerable<Annotation> printed = Bus.Synth("hp34970a", Script).Annotations(stack);

        // A text frame begins 66 00 LENGTH, and the letters follow.
        Assert.Equal(["-102", "0", "-2", "-65", "-66"], printed.Take(5).Select(annotation => annotation.Text));
    }

    [Fact]
    public void A_decoder_on_a_panel_gets_its_timeline()
    {
        DecoderDescriptor panel = Catalogue.BuiltIn.Parse("hp34970a").Top;
        DecoderCatalogue catalogue = Catalogue.BuiltIn.With(Describe("print", panel, context => new Print(context)));

        DecoderStack stack = catalogue.Parse("hp34970a:rx=rx:tx=tx,print");
        IEnumerable<Annotation> printed = Bus.Synth("hp34970a", Script).Annotations(stack);

        Assert.Equal(["AB", "CD"], printed.Select(annotation => annotation.Text));
    }

    [Fact]
    public void A_stack_whose_top_would_get_nothing_is_refused()
    {
        DecoderDescriptor mute = Describe("mute", Uart.Descriptor, _ => new Mute());
        DecoderStack stack = DecoderStack.Of(Describe("print", mute, context => new Print(context)), ("rx", "rx"));

        var error = Assert.Throws<PanelScopeException>(() => Bus.Synth("hp34970a", Script).Annotations(stack).ToList());

        Assert.StartsWith("mute hands nothing up", error.Message);
    }

    private static DecoderDescriptor Describe(
        string id,
        DecoderDescriptor lower,
        Func<DecoderContext, ProtocolDecoder> create
    ) =>
        new()
        {
            Id = id,
            Name = id,
            Base = lower,
            Rows = [new("results", "Results", Result)],
            Create = create,
        };

    private sealed class Negate(DecoderContext context) : ProtocolDecoder, IUartSink
    {
        private readonly INumberSink? _above = context.Above<INumberSink>();

        public void OnFrame(UartFrame frame) => _above?.OnNumber(frame.Start, -frame.Value);
    }

    private sealed class Mute : ProtocolDecoder, IUartSink
    {
        public void OnFrame(UartFrame frame) { }
    }

    private sealed class Print(DecoderContext context) : ProtocolDecoder, INumberSink, IPanelSink
    {
        public void OnNumber(long start, int number) => context[Result].Put(start, start, $"{number}");

        public void OnEntry(TimelineEntry entry)
        {
            if (entry is ScreenEntry shown)
                context[Result].Put(entry.Start, entry.End, shown.Screen.Text);
        }
    }
}
