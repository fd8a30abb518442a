using System.Globalization;

namespace PanelScope;

/// <summary>An opened recording. It can be read any number of times, and holds no samples in memory.</summary>
public abstract class Capture : IDisposable
{
    /// <summary>An edge has one bit for each channel in use.</summary>
    internal const int MaxChannelsInUse = 64;

    /// <summary>The longest capture. It leaves room in a long for sums of sample numbers.</summary>
    internal const long MaxSamples = 1L << 62;

    private protected Capture(string name) => Name = name;

    /// <summary>The path it was opened with, for messages.</summary>
    public string Name { get; }

    /// <summary>The channels that can be decoded.</summary>
    public abstract IReadOnlyList<CaptureChannel> Channels { get; }

    /// <summary>Samples a second, or null if the file does not say.</summary>
    public abstract long? SampleRate { get; }

    /// <summary>The length in samples, or null while it is still being recorded.</summary>
    public abstract long? Samples { get; }

    /// <summary>What had to be assumed to open it, such as a sample rate found from the times.</summary>
    public virtual IReadOnlyList<string> Notes => [];

    /// <summary>
    /// Whether the file holds only the times of changes, and the sample rate is the coarsest grid that fits them.
    /// </summary>
    internal virtual bool HasFittedGrid => false;

    /// <summary>
    /// Where the samples begin. A trimmed capture may keep the numbers of the whole recording, and has no levels before
    /// this one. <see cref="Samples"/> still counts from 0.
    /// </summary>
    internal virtual long FirstSample => 0;

    /// <summary>What the user marked in the analyzer's own program, in the order of their starts.</summary>
    internal virtual IReadOnlyList<Marker> Markers => [];

    /// <summary>The file format's short name, such as "sr".</summary>
    internal abstract string Format { get; }

    /// <summary>Starts a pass that reports the changes of some channels.</summary>
    /// <param name="channels">
    /// Distinct <see cref="CaptureChannel.Index"/> values, at most 64. Bit i of an edge is channels[i].
    /// </param>
    /// <param name="from">
    /// A hint: the reader may leave out what lies before this sample, and start at or before it.
    /// </param>
    internal abstract EdgeReader Read(IReadOnlyList<int> channels, long from = 0);

    /// <summary>
    /// A pass as the sequence that <see cref="EdgeEnumerator"/> takes: the last edge of each block only marks how far
    /// it reaches.
    /// </summary>
    internal IEnumerable<Edge> Enumerate(IReadOnlyList<int> channels, long from = 0)
    {
        using EdgeReader reader = Read(channels, from);
        // A span cannot be kept across a yield, so each block is copied.
        var block = new List<Edge>();
        ulong? levels = null;
        while (reader.Read(out ReadOnlySpan<Edge> edges))
        {
            block.Clear();
            block.AddRange(edges);
            foreach (Edge edge in block)
            {
                levels = edge.Levels;
                yield return edge;
            }

            if (levels is { } last)
                yield return new Edge(reader.Position, last);
        }
    }

    internal long RequireSampleRate() =>
        SampleRate
        ?? throw new CaptureException(
            Name,
            $"the file stores no sample rate. Give it with {Term.SampleRate}, such as 4M."
        );

    /// <summary>Finds a channel by its name or, failing that, its index.</summary>
    internal CaptureChannel? FindChannel(string nameOrIndex)
    {
        if (Channels.FirstOrDefault(channel => channel.Name == nameOrIndex) is { } named)
            return named;
        bool isIndex = int.TryParse(nameOrIndex, NumberStyles.None, CultureInfo.InvariantCulture, out int index);
        return isIndex ? Channels.FirstOrDefault(channel => channel.Index == index) : null;
    }

    /// <summary>Also finds a channel without the blanks around its name, which nobody can see to type.</summary>
    internal CaptureChannel? FindTypedChannel(string nameOrIndex)
    {
        if (FindChannel(nameOrIndex) is { } exact)
            return exact;
        CaptureChannel[] alike = [.. Channels.Where(channel => channel.Name.Trim() == nameOrIndex.Trim())];
        return alike is [var only] ? only : null;
    }

    internal CaptureChannel RequireChannel(string nameOrIndex)
    {
        if (FindTypedChannel(nameOrIndex) is { } found)
            return found;
        string names = string.Join(", ", Channels.Select(channel => channel.Name));
        throw new CaptureException(Name, $"no channel '{nameOrIndex}'. Use one of: {names}.");
    }

    /// <summary>Makes a capture of any source of edges, such as a reader for a format of your own.</summary>
    /// <param name="name">What messages call it.</param>
    /// <param name="channels">The names of 1 to 64 channels. Bit i of an edge is the i-th.</param>
    /// <param name="sampleRate">Samples a second, if that is known.</param>
    /// <param name="samples">Its length.</param>
    /// <param name="edges">
    /// The levels at sample 0, and then at each change, in order. Each pass enumerates them anew. Where the source is
    /// damaged, they throw a <see cref="DamagedCaptureException"/>, and what came before is used.
    /// </param>
    public static Capture FromEdges(
        string name,
        IReadOnlyList<string> channels,
        long? sampleRate,
        long samples,
        IEnumerable<Edge> edges
    )
    {
        ArgumentOutOfRangeException.ThrowIfZero(channels.Count, nameof(channels));
        ArgumentOutOfRangeException.ThrowIfGreaterThan(channels.Count, MaxChannelsInUse, nameof(channels));
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(sampleRate ?? 1, nameof(sampleRate));
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(samples);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(samples, MaxSamples);
        return new SequenceCapture(name, channels, sampleRate, samples, edges);
    }

    /// <summary>
    /// This capture without its short pulses, on every channel. Disposing of the result closes the file.
    /// </summary>
    /// <param name="seconds">The longest pulse to ignore.</param>
    public Capture Deglitch(decimal seconds)
    {
        // A time of exactly N samples can come out just under N as a double, and must not be rounded down to N - 1.
        const double RoundingAllowance = 1e-6;

        ArgumentOutOfRangeException.ThrowIfNegative(seconds);
        double samples = (double)seconds * RequireSampleRate();
        return new DeglitchedCapture(this, long.CreateSaturating(samples + RoundingAllowance));
    }

    /// <summary>Closes the file.</summary>
    public void Dispose()
    {
        Close();
        GC.SuppressFinalize(this);
    }

    private protected virtual void Close() { }
}

/// <summary>One channel of a capture.</summary>
/// <param name="Index">Its number in the file, from 0. Disabled probes leave gaps.</param>
/// <param name="Name">Its name in the file.</param>
public sealed record CaptureChannel(int Index, string Name)
{
    /// <summary>Whether the file holds volts, which a threshold turns into levels.</summary>
    public bool IsAnalog { get; init; }
}
