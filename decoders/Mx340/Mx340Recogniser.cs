namespace PanelScope.Decoders;

/// <summary>
/// Reads each line by itself, and takes the CPU's and the panel's that say most together. Either may be missing: the
/// other side may be the very fault that the user is looking for.
/// </summary>
internal sealed class Mx340Recogniser : IRecogniser
{
    // With fewer samples than this to a bit, bytes cannot be read.
    private const double FewestSamplesPerBit = 2;

    // The panel has 30 bytes of 256. The rest is room for damage.
    private const double MinPanelShare = 0.8;

    // Another device may send 80 now and then, but hardly this often at the panel's pace and rate.
    private const int ReportsToTell = 8;

    // Each is two bytes of set values, so chance gives one now and then, and two never.
    private const int SignsToTell = 2;

    // These only rank candidates: one sign gives 0.6.
    private const double DoubtOfOneSign = 0.4;

    public IEnumerable<Candidate> Recognise(Survey survey)
    {
        if (survey.SampleRate < FewestSamplesPerBit * Mx340.BaudRate)
            return [];

        Mx340Line[] lines =
        [
            .. survey.Signals().Select(signal => Mx340Line.Read(signal, survey.SampleRate)).OfType<Mx340Line>(),
        ];
        Mx340Line[] panels = Array.FindAll(lines, line => line.PanelShare >= MinPanelShare);
        IEnumerable<Link> links =
            from cpu in lines.Except(panels).Prepend(null)
            from panel in panels.Prepend(null)
            where cpu?.Signal.Trace != panel?.Signal.Trace
            select Weigh(cpu, panel);
        Link? best = links.Where(link => link.Signs > 0).MaxBy(link => (link.Signs, link.LineCount));
        return best is null ? [] : [ToCandidate(survey, best)];
    }

    private static Link Weigh(Mx340Line? cpu, Mx340Line? panel)
    {
        // An address has four bytes, and so counts twice.
        int ofCpu = cpu is null ? 0 : (2 * cpu.CountAddresses()) + cpu.CountLoneGreetings();
        int reports = panel?.CountPacedReports() ?? 0;
        int ofPanel = SignsToTell * reports / ReportsToTell;
        int answered = cpu is null || panel is null ? 0 : cpu.CountAnsweredBy(panel);

        // Many links answer with one fixed byte, so answers count only beside a sign of either side's own.
        bool hasOwnSign = ofCpu > 0 || reports > 0;
        bool hasIdleLine = cpu is not null && ofCpu + answered == 0;
        int signs = hasOwnSign && !hasIdleLine ? ofCpu + ofPanel + answered : 0;
        return new Link(cpu, panel, signs);
    }

    private static Candidate ToCandidate(Survey survey, Link link)
    {
        // Both lines share one baud rate. It is the CPU's, so that the pictures are whole whatever the panel does.
        Mx340Line first = link.Cpu ?? link.Panel!;
        var wiring = new UartWiring(link.Cpu?.Signal, link.Panel?.Signal, first.BaudRate);
        DecoderStack stack = survey.Stack(Mx340.Descriptor, wiring.Lines, wiring.Options);
        bool isCertain = link.Signs >= SignsToTell;
        return new Candidate(stack, first.CleanShare * (1 - (DoubtOfOneSign / link.Signs)))
        {
            Strength = isCertain ? Strength.Certain : Strength.Possible,
            Explained = first.CleanShare,
            IsSettled = isCertain && link.LineCount == 2,
        };
    }

    /// <summary>One or both lines, and how much they show that chance would not.</summary>
    private sealed record Link(Mx340Line? Cpu, Mx340Line? Panel, int Signs)
    {
        public int LineCount => Cpu is null || Panel is null ? 1 : 2;
    }
}
