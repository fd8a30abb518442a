namespace PanelScope.Tests;

public class UnitsTests
{
    [Theory]
    [InlineData("2min", 120)]
    [InlineData("1.5s", 1.5)]
    [InlineData(" 200 MS ", 0.2)]
    [InlineData("3us", 3e-6)]
    [InlineData("3\u00B5s", 3e-6)]
    [InlineData("3\u03BCs", 3e-6)]
    [InlineData("500ns", 5e-7)]
    [InlineData("7ps", 7e-12)]
    [InlineData("1e-3", 0.001)]
    [InlineData("0", 0)]
    public void A_time_is_read_in_each_unit(string text, double seconds) =>
        Assert.Equal((decimal)seconds, Units.ParseTime(text));

    [Theory]
    [InlineData("")]
    [InlineData("ms")]
    [InlineData("-1s")]
    [InlineData("1,5s")]
    [InlineData("2h")]
    [InlineData("7e28min")]
    public void Anything_else_is_no_time(string text) => Assert.Null(Units.ParseTime(text));

    [Theory]
    [InlineData("1", 1)]
    [InlineData("9600.6 Hz", 9601)]
    [InlineData("187.5k", 187_500)]
    [InlineData(" 24 MHz ", 24_000_000)]
    [InlineData("2 mHz", 2_000_000)]
    [InlineData("1.5ghz", 1_500_000_000)]
    [InlineData("2T", 2_000_000_000_000)]
    [InlineData("3 PHz", 3_000_000_000_000_000)]
    public void A_rate_is_read_in_each_unit(string text, long hertz) => Assert.Equal(hertz, Units.ParseRate(text));

    [Theory]
    [InlineData("")]
    [InlineData("fast")]
    [InlineData("0.9")]
    [InlineData("-4M")]
    [InlineData("1e19")]
    [InlineData("7e28P")]
    public void Anything_else_is_no_rate(string text) => Assert.Null(Units.ParseRate(text));

    [Theory]
    [InlineData(999, "999 Hz")]
    [InlineData(1e3, "1 kHz")]
    [InlineData(187_500, "187.5 kHz")]
    [InlineData(1e6, "1 MHz")]
    [InlineData(1_234_567, "1.23457 MHz")]
    [InlineData(1e9, "1 GHz")]
    [InlineData(1e12, "1 THz")]
    public void A_rate_is_written_to_six_digits(double hertz, string text) => Assert.Equal(text, Units.Rate(hertz));

    [Theory]
    [InlineData(999, "999 Hz")]
    [InlineData(1_001, "1.001 kHz")]
    [InlineData(1_000_000, "1 MHz")]
    [InlineData(1_234_567, "1.234567 MHz")]
    [InlineData(1_000_000_001, "1.000000001 GHz")]
    public void An_exact_rate_reads_back(long hertz, string text)
    {
        Assert.Equal(text, Units.ExactRate(hertz));
        Assert.Equal(hertz, Units.ParseRate(text));
    }

    [Theory]
    [InlineData(0, "0 s")]
    [InlineData(1, "1 s")]
    [InlineData(90.1234, "90.123 s")]
    [InlineData(0.00125, "1.25 ms")]
    [InlineData(-0.001, "-1 ms")]
    [InlineData(1e-6, "1 µs")]
    [InlineData(2.5e-10, "0.25 ns")]
    public void A_time_is_written_in_the_unit_that_suits_it(double seconds, string text) =>
        Assert.Equal(text, Units.Time(seconds));

    [Theory]
    [InlineData(187_512, 4, 187_500)]
    [InlineData(0.012_68, 2, 0.013)]
    [InlineData(-996, 2, -1000)]
    public void Rounding_counts_significant_digits(double value, int digits, double rounded) =>
        Assert.Equal(rounded, Units.Round(value, digits));

    [Theory]
    [InlineData(0, "0 frames")]
    [InlineData(1, "1 frame")]
    [InlineData(1200, "1200 frames")]
    public void Only_one_is_singular(long count, string text) => Assert.Equal(text, Units.Count(count, "frame"));
}
