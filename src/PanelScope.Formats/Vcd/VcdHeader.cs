using System.Text.RegularExpressions;

namespace PanelScope.Formats;

/// <summary>A variable's bits as a run of channels.</summary>
/// <param name="FirstChannel">The channel of its rightmost bit.</param>
/// <param name="Width">Zero for a real or a string.</param>
internal readonly record struct VcdVariable(int FirstChannel, int Width);

/// <summary>The declarations of a VCD file.</summary>
internal sealed partial class VcdHeader
{
    /// <summary>
    /// Starts the comment that keeps a name which VCD cannot spell. The identifier follows, and then the name,
    /// percent-encoded.
    /// </summary>
    public const string NameComment = "panelscope-name";

    /// <summary>Far above real use. It keeps a broken file from making huge names.</summary>
    private const int MaxScopeDepth = 256;

    /// <summary>Enough for a note of one line.</summary>
    private const int MaxSkippedNames = 10;

    private readonly VcdTokens _tokens;
    private readonly List<Bit> _bits = [];

    /// <summary>The open scopes from the outermost, each with the dot that follows it.</summary>
    private readonly List<string> _scopes = [];

    /// <summary>Reads up to and including $enddefinitions.</summary>
    public VcdHeader(VcdTokens tokens)
    {
        _tokens = tokens;
        ReadDeclarations();
        if (_bits.Count == 0)
            throw tokens.Problem("it declares no wire or vector. Export it again with the signals selected.");
        Channels = NameChannels();
    }

    public IReadOnlyList<CaptureChannel> Channels { get; }

    /// <summary>By identifier. Several variables may share one.</summary>
    public Dictionary<string, List<VcdVariable>> Variables { get; } = [];

    /// <summary>The names of the first few variables that hold reals or strings.</summary>
    public List<string> Skipped { get; } = [];

    /// <summary>Null if the file does not say.</summary>
    public VcdTimescale? Timescale { get; private set; }

    /// <summary>From the comment that sigrok writes.</summary>
    public long? Rate { get; private set; }

    /// <summary>Whether a file that starts with this text is VCD.</summary>
    public static bool Starts(string text) => Opening().IsMatch(text);

    /// <summary>A header keyword at the start of a line, after at most five lines of other text.</summary>
    [GeneratedRegex(@"\A(?>\s*)(?>[^$\n]*\n\s*){0,5}\$(date|version|comment|timescale|scope|var)\s")]
    private static partial Regex Opening();

    /// <summary>A name may hold spaces, but one before a range, as in "bus [7:0]", is no part of it.</summary>
    private static string JoinName(List<string> words) =>
        string.Join(' ', words).Replace(" [", "[", StringComparison.Ordinal);

    private void ReadDeclarations()
    {
        while (_tokens.MoveNext())
        {
            if (_tokens.Current[0] != '$' || _tokens.Current is "$end")
                continue;

            string keyword = _tokens.Current.ToString();
            List<string> words = _tokens.ReadSection();
            if (keyword == "$enddefinitions")
                return;
            ReadDeclaration(keyword, words);
        }

        throw _tokens.Problem("the file ends before $enddefinitions. Export it again.");
    }

    private void ReadDeclaration(string keyword, List<string> words)
    {
        switch (keyword)
        {
            case "$timescale":
                ReadTimescale(words);
                break;
            case "$scope":
                OpenScope(words);
                break;
            case "$upscope" when _scopes.Count > 0:
                _scopes.RemoveAt(_scopes.Count - 1);
                break;
            case "$var":
                ReadVariable(words);
                break;
            case "$comment":
                ReadComment(words);
                break;
        }
    }

    private void ReadTimescale(List<string> words)
    {
        string text = string.Concat(words).ToLowerInvariant();
        Timescale = VcdTimescale.Parse(text);
        if (Timescale is null)
        {
            throw _tokens.Problem(
                $"the timescale {TextFile.Quote(text)} is not 1, 10 or 100 of s, ms, us, ns, ps or fs. Correct it."
            );
        }
    }

    private void OpenScope(List<string> words)
    {
        if (_scopes.Count >= MaxScopeDepth)
            throw _tokens.Problem($"scopes go more than {MaxScopeDepth} deep. Export fewer signals.");
        _scopes.Add(words is [_, var name, ..] ? name + "." : "");
    }

    private void ReadVariable(List<string> words)
    {
        if (words is not [var type, var size, var id, _, ..] || KeyFile.ParseCount(size) is not { } statedWidth)
            throw _tokens.Problem("a $var needs a type, a width, an identifier and a name. Export it again.");

        bool holdsBits = type is not ("real" or "realtime" or "shortreal" or "string");
        long width = holdsBits ? statedWidth : 0;
        if (width > Limits.Channels - _bits.Count || Variables.Count > Limits.Channels)
            throw _tokens.Problem($"it declares more than {Limits.Channels} bits. Export fewer signals.");
        Declare(id, JoinName(words[3..]), (int)width);
    }

    private void Declare(string id, string name, int width)
    {
        Variables.TryAdd(id, []);
        Variables[id].Add(new VcdVariable(_bits.Count, width));
        if (width == 0 && Skipped.Count < MaxSkippedNames)
            Skipped.Add(name);

        string scope = string.Concat(_scopes);
        foreach (string bitName in VcdBitNames.Of(name, width))
            _bits.Add(new Bit(scope, bitName));
    }

    private void ReadComment(List<string> words)
    {
        switch (words)
        {
            case [NameComment, var id, var encodedName]:
                if (Variables.GetValueOrDefault(id) is [{ Width: 1 } wire])
                    _bits[wire.FirstChannel] = new Bit(Scope: "", Uri.UnescapeDataString(encodedName));
                break;
            case ["Acquisition", .., "at", var number, var unit]:
                Rate = Units.ParseRate(number + unit);
                break;
        }
    }

    /// <summary>Scopes are spelt out only where two bits would otherwise have the same name.</summary>
    private List<CaptureChannel> NameChannels()
    {
        Dictionary<string, int> usesOfName = _bits.CountBy(bit => bit.Name).ToDictionary();
        var channels = new List<CaptureChannel>();
        foreach (Bit bit in _bits)
        {
            string name = usesOfName[bit.Name] > 1 ? bit.Scope + bit.Name : bit.Name;
            channels.Add(new CaptureChannel(channels.Count, name));
        }

        return channels;
    }

    private readonly record struct Bit(string Scope, string Name);
}
