using PanelScope.Decoders;

namespace PanelScope.Tests;

public class ForeignBusTests
{
    public static TheoryData<string> Kinds => ForeignBuses.Kinds;

    [Theory]
    [MemberData(nameof(Kinds))]
    public void No_recogniser_claims_another_bus(string kind)
    {
        AssertUnclaimed(kind, seeds: 4, [.. Catalogue.BuiltIn.Decoders]);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Another_clocked_bus_is_no_SPI(string kind) => AssertUnclaimed(kind, seeds: 30, [Spi.Descriptor]);

    private static void AssertUnclaimed(string kind, int seeds, DecoderDescriptor[] decoders)
    {
        IEnumerable<string> Claims(int seed) =>
            Detector
                .Detect(ForeignBuses.Draw(kind, seed), decoders)
                .Candidates.Select(found => $"seed {seed}: {found.Stack}");

        string[] claims = [.. Enumerable.Range(0, seeds).SelectMany(Claims)];
        Assert.True(claims.Length == 0, string.Join('\n', claims));
    }
}
