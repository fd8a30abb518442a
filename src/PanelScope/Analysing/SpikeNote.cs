namespace PanelScope;

/// <summary>Counts the spikes of a pass that prints no verdict, so that the user still hears of them.</summary>
internal sealed class SpikeNote(DecodeSink inner) : ForwardingSink(inner)
{
    private long _ignored;
    private long _doubtful;

    public IEnumerable<string> Lines()
    {
        if (_ignored > 0)
            yield return $"{Spikes(_ignored)} ignored. {Term.Verdict} says where.";
        if (_doubtful > 0)
            yield return $"{Spikes(_doubtful)} too long to ignore, and may have changed the text.";
    }

    public override void OnSpike(Spike spike)
    {
        if (spike.IsIgnored)
            _ignored++;
        else
            _doubtful++;
        base.OnSpike(spike);
    }

    private static string Spikes(long count) => $"{Units.Count(count, "spike")} {(count == 1 ? "was" : "were")}";
}
