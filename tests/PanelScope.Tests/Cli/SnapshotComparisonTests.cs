namespace PanelScope.Tests;

public class SnapshotComparisonTests
{
    [Fact]
    public void A_difference_has_three_lines_on_either_side()
    {
        string[] before = ["1-2 a", "2-3 b", "3-4 c", "4-5 d"];
        string[] after = ["7-8 w", "8-9 x", "9-10 y", "10-11 z"];
        string[] snapshot = [.. before, "6-7 old", .. after];
        string[] decoded = [.. before, "5-6 new", .. after];

        List<string> difference = SnapshotComparison.FirstDifference(snapshot, decoded, rate: 1000);

        Assert.Equal(
            [
                "It differs at 0.005000 s, sample 5 (- snapshot, + now):",
                "  2-3 b",
                "  3-4 c",
                "  4-5 d",
                "- 6-7 old",
                "+ 5-6 new",
                "  7-8 w",
                "  8-9 x",
                "  9-10 y",
            ],
            difference
        );
    }

    [Theory]
    [InlineData("1-2 a\n2-3 b", "1-2 a", "- 2-3 b")]
    [InlineData("1-2 a", "1-2 a\n2-3 b", "+ 2-3 b")]
    public void A_side_that_ends_early_differs(string snapshot, string decoded, string lastLine)
    {
        List<string> difference = SnapshotComparison.FirstDifference(snapshot.Split('\n'), decoded.Split('\n'), null);

        Assert.Equal(["It differs at sample 2 (- snapshot, + now):", "  1-2 a", lastLine], difference);
    }

    [Fact]
    public void Blank_lines_and_trailing_blanks_do_not_matter() =>
        Assert.Empty(SnapshotComparison.FirstDifference(["", "1-2 a \t", " "], ["1-2 a"], rate: null));
}
