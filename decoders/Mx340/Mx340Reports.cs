using static PanelScope.Decoders.Mx340Protocol;

namespace PanelScope.Decoders;

/// <summary>Turns the panel's reports, which repeat every 9.2 ms, into what has changed.</summary>
internal sealed class Mx340Reports(DecoderContext context, PanelOutput output)
{
    // The recorded CPU greets the panel after its second report. This is fifty.
    private const double LongestWaitSeconds = 0.5;

    private readonly AnnotationOutput _row = context[Mx340.Report];
    private readonly long _longestWait = context.Samples(LongestWaitSeconds);

    // Null before the first report, and after the panel was switched off.
    private int? _lastReport;
    private long? _waitingSince;

    public bool HasAny { get; private set; }

    public void OnReport(UartFrame report)
    {
        HasAny = true;
        _row.Put(report.Start, report.End, $"{NameOf(report.Value)}");
        if (report.Value == _lastReport)
            return;

        if (_lastReport is > NoKey)
            PutKey(report, _lastReport.Value, KeyAction.Release);
        if (report.Value != NoKey)
            PutKey(report, report.Value, KeyAction.Press);
        else if (_lastReport is null)
            output.Exchange(new Exchange(report.Start, report.End, Side.Panel, "report", NameOf(NoKey)));
        _lastReport = report.Value;
    }

    /// <summary>The panel says that it has not been greeted.</summary>
    /// <param name="sent">The byte that says so.</param>
    /// <param name="isPanelDeaf">Whether it left the CPU's last frame unanswered, which clears the CPU.</param>
    public void OnNotGreeted(UartFrame sent, bool isPanelDeaf)
    {
        _row.Put(sent.Start, sent.End, $"not greeted");
        _waitingSince ??= sent.Start;
        if (isPanelDeaf || sent.Start - _waitingSince < _longestWait)
            return;

        _waitingSince = sent.Start;
        var call = new Exchange(sent.Start, sent.End, Side.Panel, "call", "not greeted");
        output.Exchange(call with { Kind = ExchangeKind.Call, IsAnswered = false });
        output.Fault(sent.Start, sent.End, FaultCode.NoAck, "The panel has started, and the CPU does not greet it");
    }

    /// <summary>The panel has answered the CPU, so it waits no more.</summary>
    public void OnAnswer() => _waitingSince = null;

    /// <summary>The CPU's line has fallen, so what the panel reports next is news.</summary>
    public void Forget()
    {
        _lastReport = null;
        _waitingSince = null;
    }

    private static string NameOf(int report)
    {
        if (report == NoKey)
            return "no key";
        return Keys.TryGetValue(report, out string? name) ? name : $"Key {report:X2}";
    }

    private void PutKey(UartFrame report, int key, KeyAction action)
    {
        string words = output.Key(report.Start, report.End, NameOf(key), action);
        output.Exchange(new Exchange(report.Start, report.End, Side.Panel, "key", words) { Kind = ExchangeKind.Key });
    }
}
