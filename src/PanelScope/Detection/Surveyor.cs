using System.Numerics;

namespace PanelScope;

/// <summary>Reads a capture only as far as it is asked to, and keeps the first edges of each channel.</summary>
internal static class Surveyor
{
    private const int FirstLook = 1000;

    // A free-running clock fills its trace at once. Past this many more edges, it is cheaper to read on without it.
    private const int WastedEdges = 100_000;

    /// <summary>
    /// Gives a survey whenever a channel has shown enough to be worth a look, and a last one at the end.
    /// </summary>
    public static IEnumerable<(Survey Survey, bool IsLast)> Look(
        Capture capture,
        long from,
        CancellationToken cancellation
    )
    {
        CaptureChannel[] channels = [.. capture.Channels.Take(Capture.MaxChannelsInUse)];
        var traces = new List<Trace>();
        int looks = 0;
        for (Trace[] open = []; traces.Count == 0 || open.Length > 0; open = [.. traces.Where(trace => !trace.IsFull)])
        {
            using EdgeReader reader = capture.Read(
                [
                    .. (traces.Count == 0 ? channels : open.Select(trace => trace.Channel)).Select(channel =>
                        channel.Index
                    ),
                ],
                from
            );
            var pass = new Pass(reader, channels, traces, open, from);
            while (pass.Wasted < WastedEdges)
            {
                cancellation.ThrowIfCancellationRequested();
                if (!pass.Step())
                {
                    yield return (new Survey(capture, traces), true);
                    yield break;
                }

                int due = traces.Sum(trace =>
                    trace.IsFull ? 2
                    : trace.Count >= FirstLook ? 1
                    : 0
                );
                if (due > looks)
                    yield return (new Survey(capture, traces), false);
                looks = due;
            }

            from = reader.Position - 1;
        }

        yield return (new Survey(capture, traces), true);
    }

    /// <summary>
    /// One reading of some channels. The first makes the traces, from the levels at <paramref name="from"/>.
    /// </summary>
    private sealed class Pass(EdgeReader reader, CaptureChannel[] channels, List<Trace> all, Trace[] open, long from)
    {
        private Trace[] _open = open;
        private ulong? _levels;

        public int Wasted { get; private set; }

        public bool Step()
        {
            ReadOnlySpan<Edge> edges;
            try
            {
                if (!reader.Read(out edges))
                    return false;
            }
            catch (DamagedCaptureException)
            {
                // The pass that decodes meets the same damage, and reports it.
                return false;
            }

            int skipped = Math.Max(edges.CountBefore(from + 1), _levels is null && !edges.IsEmpty ? 1 : 0);
            _levels = skipped > 0 ? edges[skipped - 1].Levels : _levels;
            if (_levels is not { } levels || reader.Position <= from)
                return true;
            if (all.Count == 0)
                all.AddRange(
                    _open = [.. channels.Select((channel, bit) => new Trace(channel, from, ((levels >> bit) & 1) != 0))]
                );
            foreach (Edge edge in edges[skipped..])
            {
                for (ulong changed = edge.Levels ^ _levels.Value; changed != 0; changed &= changed - 1)
                {
                    Trace trace = _open[BitOperations.TrailingZeroCount(changed)];
                    Wasted += trace.IsFull ? 1 : 0;
                    trace.Add(edge.Sample);
                }

                _levels = edge.Levels;
            }

            Array.ForEach(_open, trace => trace.Reach(reader.Position));
            return true;
        }
    }
}
