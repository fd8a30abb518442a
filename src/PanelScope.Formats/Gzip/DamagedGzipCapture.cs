namespace PanelScope.Formats;

/// <summary>What can be read of the text in a damaged gzip file. Every pass ends by telling of the damage.</summary>
internal sealed class DamagedGzipCapture : FileCapture
{
    // Each attempt reads the text again. This many find the first bad line to within a 4000th of the file.
    private const int MaxAttempts = 12;

    private readonly Capture _readable;
    private readonly GzipDamage _damage;
    private readonly long _samples;

    private DamagedGzipCapture(InputFile text, Capture readable, GzipDamage damage)
        : base(text)
    {
        _readable = readable;
        _damage = damage;

        // A reader of changes may hold its last levels to let a byte end. Before a cut that would make up a byte.
        _samples = readable is LacCapture { Samples: { } samples } ? samples : LastChange(readable) + 1;
    }

    public override IReadOnlyList<CaptureChannel> Channels => _readable.Channels;

    public override long? SampleRate => _readable.SampleRate;

    public override long? Samples => _samples;

    public override IReadOnlyList<string> Notes => _readable.Notes;

    internal override bool HasFittedGrid => _readable.HasFittedGrid;

    internal override string Format => _readable.Format;

    public static DamagedGzipCapture Open(InputFile text, GzipDamage damage, OpenOptions options)
    {
        Capture? readable = TryOpen(text, text.Length, options);
        if (damage == GzipDamage.Corrupt)
            readable ??= OpenLongestStart(text, options);
        if (readable is not null)
            return new DamagedGzipCapture(text, readable, damage);

        throw new CaptureException(
            text.Name,
            $"the compressed archive (gzip) {Cause(damage)}, and no capture can be read from it. Copy it again."
        );
    }

    internal override EdgeReader Read(IReadOnlyList<int> channels, long from = 0) =>
        new EdgeEnumerator(Edges(channels, from));

    private static string Cause(GzipDamage damage) =>
        damage switch
        {
            GzipDamage.Cut => "is cut short",
            GzipDamage.ForeignTail => "goes on with something that is not gzip",
            _ => "is corrupt",
        };

    /// <summary>Corruption garbles the text from some point on, and a reader may refuse it all for that.</summary>
    private static Capture? OpenLongestStart(InputFile text, OpenOptions options)
    {
        Capture? longest = null;
        long readableLength = 0;
        long refusedLength = text.Length;
        for (int attempt = 0; attempt < MaxAttempts; attempt++)
        {
            long length = (readableLength + refusedLength) / 2;
            if (TryOpen(text, length, options) is { } capture)
            {
                longest = capture;
                readableLength = length;
            }
            else
            {
                refusedLength = length;
            }
        }

        return longest;
    }

    private static FileCapture? TryOpen(InputFile text, long length, OpenOptions options)
    {
        try
        {
            return TextCaptures.OpenCut(text.Start(length), options);
        }
        catch (CaptureException)
        {
            return null;
        }
    }

    private static long LastChange(Capture capture)
    {
        long last = 0;
        foreach (int[] channels in capture.Channels.Select(channel => channel.Index).Chunk(MaxChannelsInUse))
            last = Math.Max(last, LastChange(capture, channels));
        return last;
    }

    private static long LastChange(Capture capture, int[] channels)
    {
        long last = 0;
        using EdgeReader reader = capture.Read(channels);
        try
        {
            while (reader.Read(out ReadOnlySpan<Edge> edges))
                last = edges.IsEmpty ? last : edges[^1].Sample;
        }
        catch (DamagedCaptureException)
        {
            // Every pass stops at the same place, and tells of the damage then.
        }

        return last;
    }

    private IEnumerable<Edge> Edges(IReadOnlyList<int> channels, long from)
    {
        using IEnumerator<Edge> edges = _readable.Enumerate(channels, from).GetEnumerator();
        while (MoveNext(edges))
            yield return edges.Current with
            {
                Sample = Math.Min(edges.Current.Sample, _samples),
            };
        throw Damage(flawInText: null);
    }

    /// <summary>A flaw in the text comes from the damage to the gzip, so that is what the user is told.</summary>
    private bool MoveNext(IEnumerator<Edge> edges)
    {
        try
        {
            return edges.MoveNext();
        }
        catch (CaptureException flaw)
        {
            throw Damage(flaw);
        }
    }

    private DamagedCaptureException Damage(CaptureException? flawInText)
    {
        string consequence =
            _damage == GzipDamage.Corrupt
                ? "Its checksum cannot tell where, so any of these results may be wrong; copy the file again."
                : "Only what came before was read; copy the file again for the rest.";
        return new DamagedCaptureException(Name, $"damaged: the gzip {Cause(_damage)}. {consequence}", flawInText);
    }
}
