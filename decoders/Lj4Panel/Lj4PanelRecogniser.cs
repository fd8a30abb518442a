namespace PanelScope.Decoders;

/// <summary>
/// Every byte means something to an M66004, so any SPI bus decodes. This takes a bus for the panel only if it sets
/// positions and then writes text, and does little else.
/// </summary>
internal sealed class Lj4PanelRecogniser : IRecogniser
{
    public IEnumerable<Candidate> Recognise(Survey survey) =>
        (
            from clock in survey.Signals()
            where clock.Trace.Count >= 64
            from selected in survey.Signals(clock)
            where clock.RisesPerPulse(selected).Share(count => count > 0 && count % 8 == 0) >= 0.7
            from data in survey.Signals(clock, selected)
            let trial = survey.Try(
                Lj4Panel.Descriptor,
                [(Lj4Panel.Clock, clock), (Lj4Panel.Data, data), (Lj4Panel.Select, selected.Inverse)]
            )
            let proofs = Proofs(trial)
            where proofs > 0
            // qh echoes the data, and the wrong edge may read it too, but in both cases it changes with the clock.
            orderby clock.Coincidence(data.Trace) > 0.05, proofs descending, trial.Faults
            select (clock, data, selected, proofs)
        )
            .Take(1)
            .Select(found => AddKeys(survey, found.clock, found.data, found.selected, found.proofs));

    private static double Proofs(Trial trial)
    {
        Exchange[] lines = [.. trial.Whole.Where(exchange => exchange.Name == "text")],
            settings = [.. trial.Whole.Where(exchange => exchange.Name == "setting")];
        string text = string.Concat(lines.Select(line => line.Detail[1..^1]));
        (int readable, int positions) = (
            text.Count(c => char.IsAsciiLetterOrDigit(c) || " .,:-+*/=%?!".Contains(c)),
            trial.Count("position")
        );
        bool writesText = readable >= Math.Max(4, 0.7 * text.Length) && positions >= Math.Max(1, lines.Length / 16);
        bool doesLittleElse =
            settings.Length <= 12 + (text.Length / 2) && trial.Count("user-character") <= (7 * 16) + (text.Length / 4);

        // Other data is full of 00, which sets nine digits, and its "settings" fall in the middle of lines.
        bool setsWithPurpose =
            settings.Count(setting => setting.Detail == "9 digits") <= positions
            && settings.Share(setting => lines.Any(line => line.Start < setting.Start && setting.Start < line.End))
                <= 0.4;
        return writesText && doesLittleElse && setsWithPurpose ? Math.Min(positions, readable / 4.0) : 0;
    }

    private static Candidate AddKeys(Survey survey, Signal clock, Signal data, Signal selected, double proofs)
    {
        (DecoderChannel, Signal)[] display =
        [
            (Lj4Panel.Clock, clock),
            (Lj4Panel.Data, data),
            (Lj4Panel.Select, selected.Inverse),
        ];
        Signal[] loads =
        [
            .. survey
                .Signals(clock, data, selected)
                .Where(load => IsLoad(load, clock, selected) && ReadsKeys(load, clock)),
        ];
        Trial? withKeys = (
            from load in loads
            from keys in survey.Signals(clock, data, selected, load)
            where IsKeyData(keys.Trace, clock, load)
            let trial = survey.Try(Lj4Panel.Descriptor, [.. display, (Lj4Panel.Load, load), (Lj4Panel.KeyData, keys)])
            orderby trial.Count("key"), load.IsInverted
            select trial
        ).FirstOrDefault();
        return (
            withKeys
            ?? survey.Try(Lj4Panel.Descriptor, [.. display, .. loads.Take(1).Select(load => (Lj4Panel.Load, load))])
        ).ToCandidate(proofs, hasEveryLine: withKeys is not null);
    }

    /// <summary>It rises outside the display's select, and always after whole bytes.</summary>
    private static bool IsLoad(Signal load, Signal clock, Signal selected)
    {
        long[] rises = [.. load.Rises().Where(rise => rise < clock.Trace.End && rise < selected.Trace.End)];
        int[] clocks = [.. rises.Zip(rises.Skip(1), (from, to) => clock.CountRises(from + 1, to))];
        return rises.Share(rise => !selected.IsHighAt(rise - 1)) >= 0.9
            && (
                clocks.Length == 0
                    ? clock.CountRises(clock.Trace.Start, rises[0]) % 8 == 0 && load.Trace.Count <= 3
                    : clocks.Share(count => count > 0 && count % 8 == 0) >= 0.7
            );
    }

    /// <summary>Upside down, a load pulse would hold no clocks.</summary>
    private static bool ReadsKeys(Signal load, Signal clock)
    {
        int[] rises = clock.RisesPerPulse(load);
        return rises.Length > 0
            ? rises.Any(count => count >= 8)
            : clock.RisesPerPulse(load.Inverse).All(count => count == 0);
    }

    /// <summary>
    /// It changes just after the clock rises or load falls, or by a key while load is low; but then not with the clock.
    /// </summary>
    private static bool IsKeyData(Trace keys, Signal clock, Signal load)
    {
        long lag = 1 + (long)(Timing.ClockPeriod(clock.Trace).Samples / 4);
        return keys.Edges[..keys.CountUpTo(Math.Min(clock.Trace.End, load.Trace.End))]
                .ToArray()
                .Share(edge =>
                    load.IsHighAt(edge) && load.IsHighAt(edge - 1)
                        ? clock.CountRises(edge - lag, edge) > 0
                        : clock.CountRises(edge - 1, edge) == 0
                ) >= 0.9;
    }
}
