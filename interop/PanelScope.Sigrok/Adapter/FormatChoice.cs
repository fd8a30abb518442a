namespace PanelScope.Sigrok;

/// <summary>A name with settings in sigrok's syntax, such as <c>binary:numchannels=8</c>.</summary>
internal sealed record FormatChoice(string Id, IReadOnlyDictionary<string, string> Options)
{
    public static FormatChoice Parse(string text)
    {
        string[] idAndSettings = text.Split(':', 2);
        Dictionary<string, string> settings = idAndSettings.Length == 2 ? ParseSettings(idAndSettings[1]) : [];
        return new FormatChoice(idAndSettings[0], settings);
    }

    /// <summary>Reads <c>KEY=VALUE:KEY=VALUE</c>. A key without a value is a switch that is turned on.</summary>
    public static Dictionary<string, string> ParseSettings(string text)
    {
        var settings = new Dictionary<string, string>();
        foreach (string setting in text.Split(':'))
        {
            string[] keyAndValue = setting.Split('=', 2);
            settings[keyAndValue[0]] = keyAndValue.Length == 2 ? keyAndValue[1] : "true";
        }

        return settings;
    }

    /// <summary>A setting as a whole number, which may be written as in 4M. Null if it was not given.</summary>
    public long? Number(string name)
    {
        if (!Options.TryGetValue(name, out string? text))
            return null;

        return Units.ParseRate(text)
            ?? throw new PanelScopeException($"{Id}: {name} cannot be '{text}'. Use a number from 1.");
    }
}
