using CsCheck;

namespace PanelScope.Tests;

public class SeededTests
{
    [Fact]
    public void Every_run_checks_the_same_values()
    {
        var first = new List<int>();
        var second = new List<int>();

        Gen.Int[0, 1_000_000].ForAll(20, first.Add);
        Gen.Int[0, 1_000_000].ForAll(20, second.Add);

        Assert.Equal(20, first.Distinct().Count());
        Assert.Equal(first, second);
    }

    [Fact]
    public void A_failure_is_reported_for_the_smallest_value_that_fails()
    {
        var failures = new List<int>();
        void FailFromFifty(int value)
        {
            if (value < 50)
                return;
            failures.Add(value);
            throw new InvalidDataException($"{value} is too large");
        }

        // 10,000 attempts among 201 values miss the smallest less than once in 10^21 runs.
        var report = Assert.Throws<CsCheckException>(() => Gen.Int[0, 200].ForAll(500, FailFromFifty));

        Assert.NotEqual(50, failures[0]);
        Assert.Equal(failures[0], failures[1]);
        Assert.Matches(@"\b50 is too large", report.ToString());
    }

    [Fact]
    public void A_failure_that_does_not_recur_is_still_a_failure()
    {
        int calls = 0;
        void FailOnce(int value)
        {
            calls++;
            if (calls == 1)
                throw new InvalidDataException("only once");
        }

        var report = Assert.Throws<InvalidOperationException>(() => Gen.Int.ForAll(5, FailOnce));

        Assert.Equal("only once", report.InnerException?.Message);
    }
}
