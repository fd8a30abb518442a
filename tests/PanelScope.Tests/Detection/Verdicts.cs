using PanelScope.Decoders;

namespace PanelScope.Tests;

/// <summary>Judges captures as the command line does, and spells verdicts for comparing.</summary>
internal static class Verdicts
{
    /// <summary>Runs a script, and judges it with every line wired.</summary>
    public static Verdict Of(string instrument, string script, double from = 0, double? to = null)
    {
        MemoryCapture capture = Bus.Synth(instrument, script);
        long rate = capture.RequireSampleRate();
        var window = new DecodeOptions { From = (long)(from * rate), To = (long?)(to * rate) ?? long.MaxValue };
        return Of(capture, Bus.Stack(instrument, capture), window);
    }

    public static Verdict Of(Capture capture, string stack) => Of(capture, Catalogue.BuiltIn.Parse(stack));

    public static Verdict Of(Capture capture, DecoderStack stack, DecodeOptions? window = null)
    {
        var diagnoser = new Diagnoser(capture, stack);
        DecodeOptions options = (window ?? new DecodeOptions()) with { Interpretation = Interpretation.AllBuses };
        DecodePass.Run(capture, [stack], new AnnotationTimeline(diagnoser.Sink), options);
        return diagnoser.Conclude();
    }

    /// <summary>Such as "wrong-rate:warning healthy:good".</summary>
    public static string Codes(this Verdict verdict) =>
        string.Join(' ', verdict.Findings.Select(finding => $"{finding.Code}:{finding.SeverityName}"));

    public static string Words(this Verdict verdict) =>
        string.Join(' ', verdict.Findings.Select(finding => $"{finding.Title} {finding.Evidence} {finding.Advice}"));

    /// <summary>Asserts all the codes with their severities, and some of the words.</summary>
    public static void Is(this Verdict verdict, string codes, string words = "")
    {
        bool isRight = verdict.Codes() == codes && verdict.Words().Contains(words, StringComparison.Ordinal);
        Assert.True(isRight, $"Expected {codes} with \"{words}\", but got {verdict.Codes()}: {verdict.Words()}");
    }
}
