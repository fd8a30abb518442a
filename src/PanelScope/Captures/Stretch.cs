namespace PanelScope;

/// <summary>A part of a capture that was asked for by its times.</summary>
/// <param name="From">Its first sample.</param>
/// <param name="To">The sample after its last, or the largest number if no end was given.</param>
internal readonly record struct Stretch(long From, long To)
{
    /// <summary>The stretch between two times in seconds. One that holds no sample is refused.</summary>
    public static Stretch Of(Capture capture, decimal? fromSeconds, decimal? toSeconds)
    {
        long from = fromSeconds is null ? 0 : SampleAt(capture, fromSeconds.Value);
        long to = toSeconds is null ? long.MaxValue : SampleAt(capture, toSeconds.Value);
        if (from >= to)
            throw new PanelScopeException($"{Term.To} must be later than {Term.From}.");
        if (from > 0 && from >= capture.Samples)
            throw TooLate(capture, Term.From);
        if (to <= capture.FirstSample)
        {
            string start = Units.Time((double)capture.FirstSample / capture.RequireSampleRate());
            throw new CaptureException(
                capture.Name,
                $"it was trimmed, and begins at {start}. Give a later time for {Term.To}."
            );
        }

        return new Stretch(from, to);
    }

    /// <summary>The first sample that is not before a time.</summary>
    public static long SampleAt(Capture capture, decimal seconds)
    {
        if (seconds < 0)
            return 0;

        // The limit is tested with doubles, because a huge time would overflow the exact product.
        long rate = capture.RequireSampleRate();
        if ((double)seconds * rate >= Capture.MaxSamples)
            return Capture.MaxSamples;
        return (long)Math.Ceiling(seconds * rate);
    }

    /// <summary>The error for a time that lies past the end of the capture.</summary>
    public static CaptureException TooLate(Capture capture, Term time)
    {
        string end = Units.Time((double)capture.Samples!.Value / capture.RequireSampleRate());
        if (DamageAtEnd(capture) is not { } damage)
            return new CaptureException(capture.Name, $"it ends at {end}, before {time}. Give an earlier time.");

        string problem = $"what can be read ends at {end}, before {time}: {damage.Problem}";
        return new DamagedCaptureException(capture.Name, problem, damage);
    }

    /// <summary>A reader tells of the damage that shortens a capture only when it gets there.</summary>
    private static DamagedCaptureException? DamageAtEnd(Capture capture)
    {
        int[] channels = [.. capture.Channels.Take(Capture.MaxChannelsInUse).Select(channel => channel.Index)];
        try
        {
            using EdgeReader reader = capture.Read(channels, from: Math.Max(0, capture.Samples!.Value - 1));
            bool hasMore;
            do
            {
                hasMore = reader.Read(out _);
            } while (hasMore);
            return null;
        }
        catch (DamagedCaptureException damage)
        {
            return damage;
        }
    }
}
