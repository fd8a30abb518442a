namespace PanelScope.Cli;

/// <summary>A name with settings in sigrok's syntax, such as <c>binary:numchannels=8</c>.</summary>
internal sealed record FormatChoice(string Id, IReadOnlyDictionary<string, string> Options)
{
    public static FormatChoice? Parse(string? text)
    {
        if (text?.Split(':') is not [var id, .. var settings])
            return null;
        var options = new Dictionary<string, string>();
        foreach (string[] setting in settings.Select(setting => setting.Split('=', 2)))
            options[setting[0]] = setting is [_, var value] ? value : "true";
        return new FormatChoice(id, options);
    }

    public long? Number(string name) =>
        !Options.TryGetValue(name, out string? text)
            ? null
            : Units.ParseRate(text)
                ?? throw new PanelScopeException($"{Id}: {name} cannot be '{text}'. Use a number from 1.");
}
