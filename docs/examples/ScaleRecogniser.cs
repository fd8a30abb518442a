using PanelScope.Authoring;
using PanelScope.Decoders;

namespace PanelScope.Examples;

public sealed class ScaleRecogniser : IRecogniser
{
    // Another bus may give one such text by chance.
    private const int FewestTexts = 3;

    public IEnumerable<Candidate> Recognise(Survey survey)
    {
        DecoderChannel rx = Uart.Descriptor.Channels.Single(channel => channel.Id == "rx");
        foreach (Signal signal in survey.Signals())
        {
            Trial trial = survey.Try(Scale.Descriptor, [(rx, signal)]);
            int texts = trial.Count(ExchangeKind.Text);
            if (texts >= FewestTexts)
                yield return trial.ToCandidate(Strength.Certain, texts, hasEveryLine: true);
        }
    }
}
