using PanelScope.Formats;

namespace PanelScope.Tests;

public class TypeForwardingTests
{
    [Theory]
    [InlineData("PanelScope.Formats.CheckResult, PanelScope.Formats", typeof(CheckResult))]
    [InlineData("PanelScope.Formats.CheckOutcome, PanelScope.Formats", typeof(CheckOutcome))]
    public void A_type_that_moved_is_found_in_the_assembly_it_was_released_in(string releasedName, Type type) =>
        Assert.Equal(type, Type.GetType(releasedName));
}
