using static PanelScope.Decoders.Ks0108Protocol;

namespace PanelScope.Decoders;

/// <summary>Reads the strobes, works out which halves each is for, and follows the reset line.</summary>
internal sealed class Ks0108Decoder : LogicDecoder
{
    // The shortest reset that the controller is sure to take. A shorter dip is more likely a spike.
    private const double ShortestResetSeconds = 1e-6;

    // E must stay at each level for 450 ns. No driver that works comes down to a quarter of that.
    private const double LongestSpikeSeconds = 112e-9;

    private readonly StrobeReader _reader;
    private readonly Line _reset;
    private readonly bool _hasLeftSelect;
    private readonly bool _hasRightSelect;
    private readonly bool _areSelectsActiveLow;
    private readonly long _shortestReset;
    private readonly AnnotationOutput _commands;
    private readonly AnnotationOutput _data;
    private readonly AnnotationOutput _statuses;
    private readonly AnnotationOutput _reads;
    private readonly Ks0108Display _display;
    private readonly Ks0108Findings _findings;
    private readonly long _longestSpike;
    private long? _resetSince;
    private long? _lastFall;

    public Ks0108Decoder(DecoderContext context)
    {
        Line leftSelect = context.Line(Ks0108.LeftSelect);
        Line rightSelect = context.Line(Ks0108.RightSelect);
        Line[] data = [.. Ks0108.Data.Select(context.Line)];
        Line registerSelect = context.Line(Ks0108.RegisterSelect);
        Line readWrite = context.Line(Ks0108.ReadWrite);
        _reset = context.Line(Ks0108.Reset);
        _reader = new(context.Line(Ks0108.Enable), registerSelect, readWrite, data, leftSelect, rightSelect);
        _hasLeftSelect = leftSelect.IsConnected;
        _hasRightSelect = rightSelect.IsConnected;
        _areSelectsActiveLow = context.Text(Ks0108.SelectLevel) == Ks0108.ActiveLow;
        _longestSpike = (long)(LongestSpikeSeconds * context.SampleRate);
        _shortestReset = Math.Max(1, context.Samples(ShortestResetSeconds));

        _commands = context[Ks0108.CommandByte];
        _data = context[Ks0108.DataByte];
        _statuses = context[Ks0108.StatusByte];
        _reads = context[Ks0108.ReadByte];
        var output = new PanelOutput(context);
        _display = new Ks0108Display(context, output);
        _findings = new Ks0108Findings(context, output, _display);
    }

    public override void Begin(Edge first)
    {
        _reader.Begin(first);
        if (_reset.IsConnected && !_reset.IsHigh(first.Levels))
            _resetSince = first.Sample;
    }

    public override void Decode(ReadOnlySpan<Edge> edges, long end)
    {
        foreach (Edge edge in edges)
        {
            bool hasResetMoved = _reset.IsHigh(_reader.Levels ^ edge.Levels);
            if (_reader.Take(edge) is { } strobe)
                TakeUnlessSpike(strobe);
            if (hasResetMoved)
                FollowReset(edge);
        }

        _display.Advance(_reader.IsInPulse ? _reader.PulseStart : end);
    }

    public override void Finish(long end)
    {
        // Some drivers keep E high while they wait for the busy flag to clear.
        if (_reader.Unfinished(end) is { IsRead: true, IsData: false } poll && IsStatus(poll.Value))
        {
            Take(poll);
            _findings.NoteEndlessPoll(HalvesOf(poll));
        }

        _display.Finish(end);
        _findings.Conclude();
    }

    /// <summary>A dip in a pulse of E makes two strobes of it, of which the second is the spike's.</summary>
    private void TakeUnlessSpike(Strobe strobe)
    {
        bool isSpike = strobe.End - strobe.Start <= _longestSpike || strobe.Start - _lastFall <= _longestSpike;
        _lastFall = strobe.End;
        if (isSpike)
            _display.TellSpike(strobe);
        else
            Take(strobe);
    }

    private void Take(Strobe strobe)
    {
        Ks0108Halves halves = HalvesOf(strobe);
        _display.Advance(strobe.Start);
        Annotate(strobe, halves);

        bool isInReset = strobe.End - _resetSince >= _shortestReset;
        _findings.Note(strobe, halves, isInReset);
        if (halves != Ks0108Halves.None && !isInReset)
            _display.Take(strobe, halves);
    }

    /// <summary>The reset counts as it ends, since the line also falls with the supply.</summary>
    private void FollowReset(Edge edge)
    {
        if (!_reset.IsHigh(edge.Levels))
        {
            _resetSince = edge.Sample;
            return;
        }

        if (edge.Sample - _resetSince >= _shortestReset)
        {
            _display.Reset(_reader.IsInPulse ? _reader.PulseStart : edge.Sample);
            _findings.NoteResetEnded();
        }

        _resetSince = null;
    }

    /// <summary>With one select, the other half is taken to be selected whenever that one is not.</summary>
    private Ks0108Halves HalvesOf(Strobe strobe)
    {
        var high = (Ks0108Halves)strobe.Selects;
        Ks0108Halves active = _areSelectsActiveLow ? high ^ Ks0108Halves.Both : high;
        return (_hasLeftSelect, _hasRightSelect) switch
        {
            (true, true) => active,
            (true, false) => (active & Ks0108Halves.Left) != 0 ? Ks0108Halves.Left : Ks0108Halves.Right,
            (false, true) => (active & Ks0108Halves.Right) != 0 ? Ks0108Halves.Right : Ks0108Halves.Left,
            (false, false) => Ks0108Halves.Left,
        };
    }

    private void Annotate(Strobe strobe, Ks0108Halves halves)
    {
        long start = strobe.Start;
        long end = strobe.End;
        byte value = strobe.Value;
        switch (strobe)
        {
            case { IsRead: false, IsData: false }:
                _commands.Put(start, end, $"{halves.Name()}: {DescribeCommand(value)}", $"{value:X2}");
                break;
            case { IsRead: false, IsData: true }:
                _data.Put(start, end, $"{halves.Name()}: data {value:X2}", $"{value:X2}");
                break;
            case { IsRead: true, IsData: false }:
                _statuses.Put(start, end, $"{halves.Name()}: {DescribeStatus(value)}", $"{value:X2}");
                break;
            default:
                _reads.Put(start, end, $"{halves.Name()}: read {value:X2}", $"{value:X2}");
                break;
        }
    }
}
