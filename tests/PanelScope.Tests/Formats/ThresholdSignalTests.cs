using PanelScope.Formats;

namespace PanelScope.Tests;

/// <summary>The automatic threshold on seeded synthetic lines, whose true edges are known.</summary>
public class ThresholdSignalTests
{
    private const int Seeds = 40;

    [Theory]
    [InlineData(3.3, 0)]
    [InlineData(0, 5)]
    [InlineData(1.8, 0)]
    [InlineData(0, 1.2)]
    [InlineData(-9, 9)]
    [InlineData(0, -5)]
    [InlineData(24, 0.5)]
    [InlineData(2.5, 3.5)]
    [InlineData(0.33, 0)]
    public void A_signal_keeps_its_edges_however_rare_it_is(double idle, double active)
    {
        for (int seed = 0; seed < Seeds; seed++)
        {
            var random = new Random(seed);
            int pulses = random.Next(5, 40);
            int idleSamples = seed == 0 ? 500_000 : random.Next(10, 5000);
            double[] line = Pulses(random, idle, active, pulses, idleSamples);
            AddNoise(random, line, deviation: Math.Abs(active - idle) * 0.05 * random.NextDouble());

            AssertEdges(2 * pulses, line, seed);
        }
    }

    [Theory]
    [InlineData(3.3, 0, 8.4)]
    [InlineData(0, 3.3, 8.4)]
    [InlineData(3.3, 0, 6.5)]
    [InlineData(0, 3.3, -7)]
    [InlineData(3.3, 0, -4)]
    [InlineData(5, 0, 9.9e37)]
    [InlineData(0, 0.33, 5)]
    public void Outliers_do_not_hide_a_signal(double idle, double active, double outlier)
    {
        for (int seed = 0; seed < Seeds; seed++)
        {
            var random = new Random(seed);
            int pulses = random.Next(20, 60);
            double[] line = Pulses(random, idle, active, pulses, idleSamples: random.Next(100, 5000));
            AddNoise(random, line, deviation: Math.Abs(active - idle) * 0.02);

            // They replace samples on their own side, so that they add no true edge.
            double middle = (idle + active) / 2;
            int[] places = [.. Enumerable.Range(0, line.Length).Where(i => (line[i] > middle) == (outlier > middle))];
            bool isBurst = seed % 2 == 0;
            int count = random.Next(1, 13);
            for (int i = 0; i < count; i++)
                line[places[isBurst ? i : random.Next(places.Length)]] = outlier;

            AssertEdges(2 * pulses, line, seed);
        }
    }

    [Theory]
    [InlineData(3.3, 0)]
    [InlineData(0, 5)]
    [InlineData(-12, 12)]
    public void Overshoot_and_ringing_add_no_edges(double idle, double active)
    {
        for (int seed = 0; seed < Seeds; seed++)
        {
            var random = new Random(seed);
            double[] line = Pulses(random, idle, active, pulses: 20, idleSamples: random.Next(10, 5000));
            AddRinging(line, overshoot: 0.3 + (0.3 * random.NextDouble()), period: random.Next(2, 7));
            AddNoise(random, line, deviation: 0.03);

            AssertEdges(40, line, seed);
        }
    }

    [Theory]
    [InlineData(3.3, 0)]
    [InlineData(0, 5)]
    [InlineData(1.8, 0)]
    [InlineData(0.33, 0)]
    public void Slow_edges_are_followed(double idle, double active)
    {
        for (int seed = 0; seed < Seeds; seed++)
        {
            var random = new Random(seed);
            double[] line = Pulses(random, idle, active, pulses: 20, idleSamples: random.Next(10, 5000));
            double lag = 0.6 * random.NextDouble();
            for (int i = 1; i < line.Length; i++)
                line[i] += lag * (line[i - 1] - line[i]);
            AddNoise(random, line, deviation: Math.Abs(active - idle) * 0.02);

            AssertEdges(40, line, seed);
        }
    }

    [Theory]
    [InlineData(0, 3.3)]
    [InlineData(5, 0)]
    public void Busy_crosstalk_does_not_hide_a_rare_signal(double idle, double active)
    {
        for (int seed = 0; seed < Seeds; seed++)
        {
            var random = new Random(seed);
            int pulses = random.Next(2, 6);
            double[] line = Pulses(random, idle, active, pulses, idleSamples: 5000);
            double crosstalk = 0.6 * random.NextDouble();
            for (int i = 0; i < line.Length; i++)
                line[i] += crosstalk * (i / 10 % 2);
            AddNoise(random, line, deviation: 0.02);

            AssertEdges(2 * pulses, line, seed);
        }
    }

    [Theory]
    [InlineData(0, 0.3, 0.08)]
    [InlineData(5, 0.3, 0.2)]
    [InlineData(12, 1, 0.4)]
    public void Hum_on_a_rail_has_no_edges(double rail, double amplitude, double step)
    {
        for (int seed = 0; seed < Seeds; seed++)
        {
            var random = new Random(seed);
            int period = random.Next(20, 1000);
            double[] line = [.. Enumerable.Range(0, 3000).Select(i => amplitude * Math.Sin(Math.Tau * i / period))];
            AddNoise(random, line, deviation: step * random.NextDouble());

            AssertEdges(0, [.. line.Select(hum => Math.Round((rail + hum) / step) * step)], seed);
        }
    }

    [Theory]
    [InlineData(9.55, 0.15, 0.4, true)]
    [InlineData(24, 0.6, 0.8, true)]
    [InlineData(5, 0.2, 0.04, true)]
    [InlineData(3.3, 0.3, 0.2, true)]
    [InlineData(1.8, 0.2, 0.01, true)]
    [InlineData(0.1, 0.12, 0.4, false)]
    [InlineData(0, 0.02, 0.04, false)]
    [InlineData(0, 0.4, 0.01, false)]
    [InlineData(-12, 0.3, 0.4, false)]
    public void Noise_on_a_rail_has_no_edges(double rail, double deviation, double step, bool isHigh)
    {
        for (int seed = 0; seed < Seeds; seed++)
        {
            var random = new Random(seed);
            double[] line = [.. Enumerable.Repeat(rail, random.Next(100, 5000))];
            AddNoise(random, line, deviation, memory: seed % 2 == 0 ? 0 : 0.8);

            List<bool> levels = Levels([.. line.Select(volts => Math.Round(volts / step) * step)]);

            Assert.True(levels.SequenceEqual([isHigh]), $"Seed {seed}: {levels.Count - 1} edges");
        }
    }

    [Theory]
    [InlineData(3.3, 8.4, 4)]
    [InlineData(3.3, 8.4, 100)]
    [InlineData(0, -3, 4)]
    public void Outliers_on_a_rail_are_no_signal(double rail, double outlier, int count)
    {
        double[] line = [.. Enumerable.Repeat(outlier, count), .. Enumerable.Repeat(rail, 2000)];

        Assert.Equal([rail > 2], Levels(line));
    }

    [Theory]
    [InlineData(0, 3.3, 1)]
    [InlineData(1.8, 0, 3)]
    public void One_short_pulse_of_logic_size_is_a_signal(double idle, double active, int width)
    {
        double[] line = [.. Enumerable.Repeat(idle, 50_000)];
        Array.Fill(line, active, startIndex: 1000, width);
        AddNoise(new Random(1), line, deviation: 0.05);

        AssertEdges(2, line, seed: 1);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1.65)]
    public void A_clock_that_is_rounded_to_a_sine_is_a_signal(double middle)
    {
        double[] line = [.. Enumerable.Range(0, 1000).Select(i => middle + (1.65 * Math.Cos(Math.Tau * i / 20)))];

        AssertEdges(100, line, seed: 0);
    }

    [SkippableTheory]
    [InlineData("scope-outlier-threshold.csv", 56)]
    [InlineData("idle-rail-noise.csv", 0)]
    public void Scope_files_of_the_corpus_start_high_and_have_their_edges(string file, int edgeCount)
    {
        using Capture capture = CaptureFile.Open(Corpus.File($"field/{file}"));

        Edge[] edges = capture.Edges();

        Assert.Equal(new Edge(0, 1), edges[0]);
        Assert.Equal(edgeCount, edges.Length - 1);
    }

    private static double[] Pulses(Random random, double idle, double active, int pulses, int idleSamples)
    {
        int samplesPerBit = random.Next(4, 20);
        var line = new List<double>(Enumerable.Repeat(idle, idleSamples));
        for (int pulse = 0; pulse < pulses; pulse++)
        {
            line.AddRange(Enumerable.Repeat(active, samplesPerBit * random.Next(1, 4)));
            line.AddRange(Enumerable.Repeat(idle, samplesPerBit * random.Next(1, 4)));
        }

        return [.. line];
    }

    /// <summary>Adds Gaussian noise. Its memory is the share that each sample keeps of the last.</summary>
    private static void AddNoise(Random random, double[] line, double deviation, double memory = 0)
    {
        double noise = 0;
        for (int i = 0; i < line.Length; i++)
        {
            double radius = Math.Sqrt(-2 * Math.Log(1 - random.NextDouble()));
            double fresh = radius * Math.Cos(Math.Tau * random.NextDouble());
            noise = (memory * noise) + (Math.Sqrt(1 - (memory * memory)) * fresh);
            line[i] += deviation * noise;
        }
    }

    /// <summary>After each edge the line rings, and each swing is 0.6 of the one before.</summary>
    private static void AddRinging(double[] line, double overshoot, int period)
    {
        double level = line[0];
        double step = 0;
        int edge = 0;
        for (int i = 0; i < line.Length; i++)
        {
            if (line[i] != level)
            {
                step = line[i] - level;
                level = line[i];
                edge = i;
            }

            double cycles = (double)(i - edge) / period;
            line[i] += step * overshoot * Math.Pow(0.6, 2 * cycles) * Math.Cos(Math.Tau * cycles);
        }
    }

    private static void AssertEdges(int expected, double[] line, int seed)
    {
        int edges = Levels(line).Count - 1;
        Assert.True(edges == expected, $"Seed {seed}: {edges} edges, not {expected}");
    }

    /// <summary>The first level, and the level after each edge.</summary>
    private static List<bool> Levels(double[] line)
    {
        var finder = new ThresholdFinder();
        foreach (double volts in line)
            finder.Add((float)volts);
        Threshold threshold = finder.Find(given: null);

        List<bool> levels = [threshold.Level(line[0], before: null)];
        foreach (double volts in line)
        {
            if (threshold.Level(volts, levels[^1]) != levels[^1])
                levels.Add(!levels[^1]);
        }

        return levels;
    }
}
