namespace PanelScope.Tests;

/// <summary>The real I2C captures, and how they were wired.</summary>
public static class I2cCorpus
{
    private static readonly Dictionary<string, string> UnusualWiring = new()
    {
        ["i2c-atsha204a_snippet.sr"] = "scl=D1:sda=D0",
        ["i2c-braintechnology_usb_lps_powerup.sr"] = "scl=PB2/SCL:sda=PB1/SDA",
        ["i2c-gigabyte_6vle_vxl_i2c.sr"] = "scl=0:sda=3",
        ["i2c-melexis_mlx90614_5s_24deg.sr"] = "scl=5:sda=7",
        ["ssd1306-i2c-setup.sr"] = "scl=D0:sda=D1",
    };

    public static TheoryData<string> Files
    {
        get
        {
            IEnumerable<string> strangers = Corpus.Files("strangers", "i2c-*.sr");
            IEnumerable<string> displays = Corpus.Files("displays", "ssd1306-i2c*.sr");
            return [.. strangers.Union(displays)];
        }
    }

    public static string StackOf(string file) =>
        $"i2c:{UnusualWiring.GetValueOrDefault(Path.GetFileName(file), "scl=SCL:sda=SDA")}";
}
