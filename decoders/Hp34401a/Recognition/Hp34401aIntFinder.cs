namespace PanelScope.Decoders;

/// <summary>
/// Finds INT: the line that falls once before each of the CPU's frames. No source says when it rises again, so it may
/// do so when the panel is ready, or after the frame. What it does after the last frame is left to the verdict.
/// </summary>
/// <param name="exchanges">The frames on the bus, in order.</param>
/// <param name="sampleRate">Samples a second.</param>
internal sealed class Hp34401aIntFinder(IReadOnlyList<Exchange> exchanges, long sampleRate)
{
    // A working panel is ready for a byte in about 1 ms. This is three times that.
    private const double PromptSeconds = 3e-3;

    // A line that has nothing to do with the bus announces one frame in five at best, whatever its rate.
    private const double LeastAnnouncedShare = 0.7;

    // With fewer frames than this, the line must announce them all and do nothing else, but for one last fall.
    private const int FramesThatRuleOutChance = 4;

    private readonly double _prompt = PromptSeconds * sampleRate;

    /// <param name="lines">The lines that have no other role, without spikes.</param>
    public Signal? Find(IEnumerable<Trace> lines)
    {
        // A short pulse before each frame also ends in an edge there, so upside down it fits too, but stays low longer.
        return lines
            .SelectMany(line => line.BothWays)
            .Where(AnnouncesFrames)
            .OrderBy(TimeLowAmongFrames)
            .Cast<Signal?>()
            .FirstOrDefault();
    }

    private static bool IsFromCpu(Exchange exchange) => exchange is { Speaker: Side.Cpu, IsDamaged: false };

    private static int CountFalls(Signal line, long from, long to) => line.Inverse.CountRises(from, to);

    // Only the pulses up to the last frame count, and of those not the chatter of the supply.
    private long TimeLowAmongFrames(Signal line) =>
        line.Pulses(high: false)
            .Where(pulse => pulse.End >= exchanges[0].Start - _prompt && pulse.Start <= exchanges[^1].End)
            .Select(pulse => pulse.End - pulse.Start)
            .DefaultIfEmpty(long.MaxValue)
            .Quantile(0.5);

    private bool AnnouncesFrames(Signal line)
    {
        if (line.Trace.Count == 0)
            return false;

        int frames = 0;
        int announced = 0;
        int framesWhileAlive = 0;
        long lastEdge = line.Trace.Edges[^1];
        long previousEnd = line.Trace.Start;
        foreach (Exchange exchange in exchanges.TakeWhile(exchange => exchange.End < line.Trace.End))
        {
            // The capture may have begun after the first frame was announced.
            bool isCallUnseen = exchange.Start - line.Trace.Start <= _prompt && !line.IsHighAfter(0);
            if (IsFromCpu(exchange) && !isCallUnseen)
            {
                frames++;
                framesWhileAlive += previousEnd <= lastEdge ? 1 : 0;
                announced += Announces(line, previousEnd, exchange) ? 1 : 0;
            }

            previousEnd = exchange.End;
        }

        // The line may stick while the frames go on.
        if (announced >= FramesThatRuleOutChance)
            return announced >= LeastAnnouncedShare * framesWhileAlive;

        int falls = CountFalls(line, line.Trace.Start, line.Trace.End);
        int unreadFrames = exchanges.Count(exchange => exchange.IsDamaged);
        return announced > 0 && announced == frames && falls <= announced + unreadFrames + 1;
    }

    private bool Announces(Signal line, long previousEnd, Exchange frame)
    {
        if (CountFalls(line, previousEnd, frame.Start) != 1 || CountFalls(line, frame.Start + 1, frame.End) > 0)
            return false;

        long promptFrom = frame.Start - (long)_prompt;
        if (CountFalls(line, promptFrom, frame.Start) > 0)
            return true;

        // A slow panel keeps the CPU waiting. Then it is the rise at the frame's end that ties the line to the bus.
        long lastByte = frame.End - (long)(_prompt / 2);
        return !line.IsHighAt(Math.Max(frame.Start, lastByte)) && line.IsHighAt(frame.End + (long)(_prompt / 2));
    }
}
