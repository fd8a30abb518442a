using PanelScope.Formats;

namespace PanelScope.Tests;

public class ThresholdTests
{
    [Theory]
    [InlineData(2.1, false, true)]
    [InlineData(0.9, true, false)]
    [InlineData(1.9, false, false)]
    [InlineData(1.1, true, true)]
    [InlineData(1.4, null, false)]
    [InlineData(1.6, null, true)]
    public void Between_the_two_limits_the_level_holds(double volts, bool? before, bool expected) =>
        Assert.Equal(expected, new Threshold(Low: 1, High: 2).Level(volts, before));

    [Theory]
    [InlineData(0, 5, 2, 3)]
    [InlineData(-12, 12, -2.4, 2.4)]
    [InlineData(-8, -4, -6.4, -5.6)]
    [InlineData(0, 0.125, 0.05, 0.075)]
    public void A_signal_switches_a_tenth_of_its_swing_from_the_middle(float low, float high, double fall, double rise)
    {
        ThresholdFinder finder = SquareWave(low, high, samplesPerLevel: 10);

        AssertNear(fall, rise, finder.Find(given: null));
    }

    [Theory]
    [InlineData(0, 0.125, 1)]
    [InlineData(4, 4.125, 10)]
    public void Noise_and_ripple_get_the_limits_of_TTL(float low, float high, int samplesPerLevel)
    {
        ThresholdFinder finder = SquareWave(low, high, samplesPerLevel);

        AssertNear(0.8, 2, finder.Find(given: null));
    }

    [Fact]
    public void A_spike_does_not_move_the_threshold()
    {
        ThresholdFinder finder = SquareWave(0, 5, samplesPerLevel: 10);
        finder.Add(30);

        AssertNear(2, 3, finder.Find(given: null), tolerance: 0.05);
    }

    [Theory]
    [InlineData(3, 2.5, 3.5)]
    [InlineData(0.5, 0.25, 0.75)]
    [InlineData(6, 6, 6)]
    public void A_given_threshold_gets_the_hysteresis_that_fits(double given, double fall, double rise)
    {
        ThresholdFinder finder = SquareWave(0, 5, samplesPerLevel: 10);

        AssertNear(fall, rise, finder.Find(given));
    }

    private static ThresholdFinder SquareWave(float low, float high, int samplesPerLevel)
    {
        var finder = new ThresholdFinder();
        for (int sample = 0; sample < 2000; sample++)
        {
            bool isHigh = sample / samplesPerLevel % 2 == 1;
            finder.Add(isHigh ? high : low);
        }

        return finder;
    }

    private static void AssertNear(double low, double high, Threshold actual, double tolerance = 1e-9)
    {
        Assert.Equal(low, actual.Low, tolerance);
        Assert.Equal(high, actual.High, tolerance);
    }
}
