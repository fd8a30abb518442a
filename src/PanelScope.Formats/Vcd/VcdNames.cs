namespace PanelScope.Formats;

/// <summary>Collects the names of a VCD file's channels while its scopes open and close.</summary>
internal sealed class VcdNames(VcdTokens tokens)
{
    /// <summary>For all names together. It gives each channel of the widest file a thousand characters.</summary>
    public const int MaxCharacters = 1000 * Limits.Channels;

    /// <summary>Far above real use.</summary>
    private const int MaxScopeDepth = 256;

    private readonly List<ScopedName> _names = [];
    private Scope? _openScope;
    private long _characters;

    public void OpenScope(string? name)
    {
        int depth = (_openScope?.Depth ?? 0) + 1;
        if (depth > MaxScopeDepth)
            throw tokens.Problem($"scopes go more than {MaxScopeDepth} deep. Export fewer signals.");
        _openScope = new Scope(_openScope, name is null ? "" : name + ".", depth);
    }

    public void CloseScope() => _openScope = _openScope?.Parent;

    public void AddVariable(string name, int width)
    {
        foreach (string bitName in VcdBitNames.Of(name, width))
        {
            CountCharacters(bitName.Length);
            _names.Add(new ScopedName(_openScope, bitName));
        }
    }

    /// <summary>Gives a channel a name that it keeps even if another has the same.</summary>
    public void SetExactName(int channel, string name)
    {
        CountCharacters(name.Length - _names[channel].Name.Length);
        _names[channel] = new ScopedName(Scope: null, name);
    }

    /// <summary>Scopes are spelt out only where two channels would otherwise have the same name.</summary>
    public List<CaptureChannel> ToChannels()
    {
        Dictionary<string, int> usesOfName = _names.CountBy(name => name.Name).ToDictionary();
        var channels = new List<CaptureChannel>();
        foreach ((Scope? scope, string name) in _names)
        {
            string path = usesOfName[name] > 1 ? PathOf(scope) : "";
            channels.Add(new CaptureChannel(channels.Count, path + name));
        }

        return channels;
    }

    private string PathOf(Scope? innermost)
    {
        var prefixes = new Stack<string>();
        for (Scope? scope = innermost; scope is not null; scope = scope.Parent)
        {
            CountCharacters(scope.Prefix.Length);
            prefixes.Push(scope.Prefix);
        }

        return string.Concat(prefixes);
    }

    private void CountCharacters(int count)
    {
        _characters += count;
        if (_characters > MaxCharacters)
        {
            throw tokens.Problem(
                $"the names of its bits have more than {MaxCharacters} characters in all. "
                    + "Shorten them, or export fewer signals."
            );
        }
    }

    /// <param name="Parent">The scope around it.</param>
    /// <param name="Prefix">Its name and a dot, or nothing if it has no name.</param>
    /// <param name="Depth">It is 1 for an outermost scope.</param>
    private sealed record Scope(Scope? Parent, string Prefix, int Depth);

    private readonly record struct ScopedName(Scope? Scope, string Name);
}
