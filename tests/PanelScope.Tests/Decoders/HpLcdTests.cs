namespace PanelScope.Tests;

public class HpLcdTests
{
    [Fact]
    public void A_real_6060Bs_bytes_read_as_stated() =>
        Assert.Equal(
            ["  0.01  -0.01"],
            Bus.Timeline(
                    "hplcd",
                    "send FC:FD B8 0A:10,00,0D,10,00,00 1A:32,73,22,32,73,22 BC:40,F8 2A:00,00,00,00,00,00 C8"
                )
                .Texts()
        );

    [Theory]
    [InlineData("hplcd", "1 12")]
    [InlineData("hplcd:model=3457a", "SHIFT SMPL")]
    [InlineData("hplcd:model=3478a", "SHIFT SRQ")]
    public void The_model_names_the_annunciators(string stack, string names) =>
        Assert.Equal(names, string.Join(' ', Bus.Timeline(stack, "send BC:01,08").Screens()[0].Indicators));

    [Fact]
    public void One_plane_or_part_of_one_changes_only_its_cells() =>
        Assert.Equal(
            ["AAAAAAAAAAAA", "AAAAAAAAAACB", "AAAAAAAAAACb"],
            Bus.Timeline("hplcd", "text AAAAAAAAAAAA; send 0A:32; send 2A:01").Texts()
        );

    [Fact]
    public void Another_devices_payloads_are_not_shown() =>
        Assert.Equal(["AB"], Bus.Timeline("hplcd", "text AB; send FC:11 0A:00,00,00,00,00,00").Texts());

    [Fact]
    public void A_shifting_write_leaves_the_screen_uncertain_until_it_is_written_again() =>
        Assert.Equal(
            [false, true, false],
            Bus.Timeline("hplcd", "text A; send 3A:00; text A").Screens().Select(screen => screen.IsUncertain)
        );
}
