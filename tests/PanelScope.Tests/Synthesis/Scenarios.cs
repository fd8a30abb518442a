using CsCheck;
using PanelScope.Decoders;

namespace PanelScope.Tests;

/// <summary>A script, in which "; " stands for a new line, and the texts that it sends.</summary>
internal sealed record Scenario(string Script, string[] Texts)
{
    public override string ToString() => Script;
}

/// <summary>Makes random scripts for an instrument. The simplest choice is always first, so that they shrink.</summary>
internal sealed class Scenarios
{
    private const string Cut = "cut";

    // The edges of a poor pull-up, as a share of the shortest pulse. A receiver still reads every bit.
    private const double SlowestRise = 0.2;

    private readonly string _instrument;
    private readonly Hardware _hardware;
    private readonly long _advisedRate;
    private readonly string[] _lines;
    private readonly string[] _defaultLines;
    private readonly string[] _damageKinds;

    public Scenarios(string instrument)
    {
        _instrument = instrument;
        _hardware = Hardware.Of(instrument);

        Instrument described = Catalogue.BuiltIn.Require(instrument).Instrument!;
        var wave = new Waveform();
        _damageKinds = [.. described.CreateEncoder!(wave).DamageKinds.Except(_hardware.HarmlessDamage)];
        _lines = [.. wave.Lines];
        _defaultLines = [.. wave.DefaultLines];
        _advisedRate = described.AdvisedSampleRate;
    }

    /// <summary>A sound instrument, with any mix of the flaws of real hardware.</summary>
    public Gen<Scenario> Sound => AnyPlan.Select(plan => plan.Write());

    /// <summary>The same, with one thing really wrong.</summary>
    public Gen<Scenario> Damaged =>
        Gen.Select(AnyPlan, Gen.OneOf([.. Harms()]), Gen.Int[0, 99], (plan, harm, when) =>
            harm(plan, when % plan.Steps.Length).Write()
        );

    private Gen<Plan> AnyPlan =>
        Gen.Select(AnyRecording, AnySupply("on"), AnyStep.Array[3, 6], AnySupply("off"), (recording, on, steps, off) =>
        {
            string[] greeting = on.Length > 0 ? _hardware.Greeting : [];
            return new Plan([.. recording, on, .. greeting], steps, off);
        });

    private Gen<string[]> AnyRecording =>
        Gen.Int[1, 3]
            .SelectMany(oversampling =>
            {
                long rate = oversampling * _advisedRate;
                return Gen.Select(AnyProbes, AnySpeeds, AnySlowRise, AnyNoise(rate), (probes, speeds, rise, noise) =>
                    new[] { $"rate {rate}", probes, speeds, rise, noise }
                );
            });

    /// <summary>The usual lines, or all and a spare channel, in any order. Their names give nothing away.</summary>
    private Gen<string> AnyProbes =>
        Gen.OneOf(Gen.Shuffle(_defaultLines), Gen.Shuffle(_lines.Append("none").ToArray()))
            .Select(lines => "probe " + string.Join(' ', lines.Select((line, index) => $"{line}=D{index}")));

    private Gen<string> AnySpeeds
    {
        get
        {
            Gen<int> percent = Gen.Int[100 - _hardware.TolerancePercent, 100 + _hardware.TolerancePercent];
            return Maybe(Gen.Select(percent, percent, (cpu, panel) => $"speed cpu {cpu}; speed panel {panel}"));
        }
    }

    private Gen<string> AnySlowRise
    {
        get
        {
            Gen<int> delay = Gen.Int[1, Nanoseconds(SlowestRise * _hardware.ShortestPulseSeconds)];
            return Maybe(Gen.Select(delay, AnyLineOrAll, (time, line) => $"slow-rise {time}ns{line}"));
        }
    }

    private Gen<string> AnyLineOrAll => Maybe(Gen.OneOfConst(_lines).Select(line => $" {line}"));

    private Gen<Step> AnyStep
    {
        get
        {
            Gen<string> text = Gen.String[Gen.Char[_hardware.Alphabet], _hardware.Cells, _hardware.Cells];
            return Gen.Select(AnyPause, text, Gen.OneOfConst(_hardware.Interludes), (pause, shown, interlude) =>
                new Step(pause, shown, interlude)
            );
        }
    }

    private Gen<string> AnyPause
    {
        get
        {
            Gen<int> milliseconds = Gen.Int[1, _hardware.LongestPauseMilliseconds];
            Gen<string> betweenUnits = Gen.Select(milliseconds, AnyPlace, (time, place) => $"pause {time}ms {place}");
            IEnumerable<Gen<string>> others = _hardware.HarmlessDamage.Select(kind =>
                AnyPlace.Select(place => $"damage {kind} {place}")
            );
            return Maybe(Gen.OneOf([betweenUnits, .. others]));
        }
    }

    private Gen<int> AnyPlace => Gen.Int[1, _hardware.UnitsPerText];

    private static Gen<string> Maybe(Gen<string> flaw) =>
        Gen.Bool.SelectMany(isThere => isThere ? flaw : Gen.Const(""));

    private static int Nanoseconds(double seconds) => (int)(seconds * 1e9);

    private static Gen<string> AnySupply(string state) =>
        Maybe(
            Gen.OneOf(
                Gen.Int[0, 5].Select(count => $"supply {state} bounce {count}"),
                Gen.Int[1, 300].Select(count => $"supply {state} chatter {count}")
            )
        );

    /// <summary>Spikes and crosstalk. Real ones last nanoseconds, so none is longer than a sample.</summary>
    private Gen<string> AnyNoise(long rate)
    {
        int sample = Nanoseconds(1.0 / rate);
        Gen<int> width = Gen.Int[sample / 2, sample];
        Gen<string> spikes = Gen.Select(Gen.Int[1, 50], width, AnyLineOrAll, (count, time, line) =>
            $"spikes {count} {time}ns{line}"
        );
        Gen<string> crosstalk = Gen.Select(Gen.Int[1, 100], width, AnyLineOrAll, (percent, time, line) =>
            $"crosstalk {percent} {time}ns{line}"
        );
        return Gen.Select(Gen.Int[1, 999], Maybe(spikes), Maybe(crosstalk), (seed, random, coupled) =>
            Plan.Join([$"seed {seed}", random, coupled])
        );
    }

    /// <summary>The ways to spoil a plan at one of its steps.</summary>
    private IEnumerable<Gen<Func<Plan, int, Plan>>> Harms()
    {
        foreach (string kind in _damageKinds)
            yield return Gen.OneOfConst(PlacesThatMatter(kind)).Select(place => Damage(kind, place));
        if (_hardware.Breakdowns.Length > 0)
            yield return Gen.OneOfConst(_hardware.Breakdowns).Select(Breakdown);
        if (_hardware.Deaths.Length > 0)
            yield return Gen.OneOfConst(_hardware.Deaths).Select(Death);
    }

    /// <summary>Leaves out what leaves no trace, such as a missing answer to a byte that gets none.</summary>
    private int[] PlacesThatMatter(string kind)
    {
        string text = $"text {new string('A', _hardware.Cells)}";
        Edge[] whole = Bus.Synth(_instrument, text).Edges();
        Edge[] silent = Bus.Synth(_instrument, "wait 1ms").Edges();
        return
        [
            .. Enumerable
                .Range(1, _hardware.UnitsPerText)
                .Skip(_hardware.FreePlaces.GetValueOrDefault(kind))
                .Where(LeavesTrace),
        ];

        bool LeavesTrace(int place)
        {
            Edge[] damaged = Bus.Synth(_instrument, $"damage {kind} {place}; {text}").Edges();
            return !damaged.SequenceEqual(whole) && !damaged.SequenceEqual(silent);
        }
    }

    private Func<Plan, int, Plan> Damage(string kind, int place) =>
        (plan, index) =>
        {
            // Where a frame may pause, one that is cut or lacks a clock differs only if it stays unfinished for long.
            Step step = plan.Steps[index];
            bool mayLookPaused = _damageKinds.Contains(Cut) && kind is Cut or SerialPen.MissingClock;
            string after = mayLookPaused ? $"{step.After}; wait 2s" : step.After;
            Plan damaged = plan.With(index, new Step($"damage {kind} {place}", step.Text, after));

            // An extra clock is half as long as a real one. Shaved by noise or a slow rise it is a spike, and ignored.
            return kind == SerialPen.ExtraClock ? damaged.Without("slow-rise", "crosstalk", "spikes") : damaged;
        };

    private static Func<Plan, int, Plan> Breakdown(string line) =>
        (plan, index) =>
        {
            // A broken instrument may never send the byte that a pause was planned for.
            Step[] steps = [.. plan.Steps[..index], .. plan.Steps[index..].Select(step => step with { Before = "" })];
            return (plan with { Steps = steps }).With(index, steps[index] with { Before = line });
        };

    private static Func<Plan, int, Plan> Death(string lines) =>
        (plan, index) => plan with { Steps = [.. plan.Steps[..index], plan.Steps[index] with { After = lines }] };

    /// <summary>A text, with the script lines around it.</summary>
    private sealed record Step(string Before, string Text, string After);

    /// <param name="Opening">How it is recorded and switched on.</param>
    /// <param name="Steps">Its traffic.</param>
    /// <param name="SwitchOff">Empty if the recording ends first.</param>
    private sealed record Plan(string[] Opening, Step[] Steps, string SwitchOff)
    {
        public static string Join(IEnumerable<string> lines) => string.Join("; ", lines.Where(line => line.Length > 0));

        public Plan With(int index, Step step) =>
            this with
            {
                Steps = [.. Steps[..index], step, .. Steps[(index + 1)..]],
            };

        public Plan Without(params string[] verbs)
        {
            IEnumerable<string> lines = Opening.SelectMany(part => part.Split("; "));
            return this with { Opening = [.. lines.Where(line => !verbs.Contains(line.Split(' ')[0]))] };
        }

        public Scenario Write()
        {
            IEnumerable<string> traffic = Steps.SelectMany(step =>
                new[] { step.Before, $"text {step.Text}", step.After }
            );

            // With no silence after it, which a multiplexed display must not have.
            string script = Join([.. Opening, .. traffic, SwitchOff, "stop-recording"]);
            return new Scenario(script, Bus.Runs(Steps.Select(step => step.Text)));
        }
    }
}
