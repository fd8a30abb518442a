using System.Globalization;
using System.Text.RegularExpressions;

namespace PanelScope.Formats;

/// <summary>A variable's bits as channels: its lowest bit is <paramref name="First"/>. One that holds no bits has no width.</summary>
internal readonly record struct VcdVariable(int First, int Width);

/// <summary>The declarations of a VCD file.</summary>
internal sealed partial class VcdHeader
{
    /// <summary>Starts the comment that keeps a name which VCD cannot spell: then come the identifier and the name, percent-encoded.</summary>
    public const string NameComment = "panelscope-name";

    private readonly List<(string Scope, string Name)> _bits = [];
    private readonly List<string> _scopes = [];

    /// <summary>Reads up to and including $enddefinitions.</summary>
    public VcdHeader(VcdTokens tokens)
    {
        while (
            tokens.MoveNext()
                ? tokens.Current is not "$enddefinitions"
                : throw tokens.Problem("the file ends before $enddefinitions. Export it again.")
        )
        {
            if (tokens.Current[0] == '$' && tokens.Current.ToString() is var keyword and not "$end")
                Read(keyword, tokens.ReadSection(), tokens);
        }

        tokens.ReadSection();
        if (_bits.Count == 0)
            throw tokens.Problem("it declares no wire or vector. Export it again with the signals selected.");

        // Scopes are spelt out only where a name needs them.
        HashSet<string> repeated =
        [
            .. _bits.CountBy(bit => bit.Name).Where(pair => pair.Value > 1).Select(pair => pair.Key),
        ];
        Channels =
        [
            .. _bits.Select(
                (bit, index) => new CaptureChannel(index, repeated.Contains(bit.Name) ? bit.Scope + bit.Name : bit.Name)
            ),
        ];
    }

    public IReadOnlyList<CaptureChannel> Channels { get; }

    /// <summary>By identifier. Several names may share one.</summary>
    public Dictionary<string, List<VcdVariable>> Variables { get; } = [];

    /// <summary>The names of the variables that hold reals or strings.</summary>
    public List<string> Skipped { get; } = [];

    /// <summary>The power of ten that a tick is in seconds, if the file says.</summary>
    public int? Exponent { get; private set; }

    /// <summary>From the comment that sigrok writes.</summary>
    public long? Rate { get; private set; }

    public static bool Starts(string text) => Opening().IsMatch(text);

    [GeneratedRegex(@"\A(?>\s*)(?>[^$\n]*\n\s*){0,5}\$(date|version|comment|timescale|scope|var)\s")]
    private static partial Regex Opening();

    private void Read(string keyword, List<string> words, VcdTokens tokens)
    {
        switch (keyword, words)
        {
            case ("$timescale", _):
                string scale = string.Concat(words).ToLowerInvariant(),
                    unit = scale.TrimStart([.. "0123456789."]);
                int prefix = Array.IndexOf(["s", "ms", "us", "ns", "ps", "fs"], unit),
                    zeros = Array.IndexOf(
                        ["1", "10", "100"],
                        scale[..^unit.Length].Replace(".0", "", StringComparison.Ordinal)
                    );
                Exponent =
                    prefix >= 0 && zeros >= 0
                        ? zeros - (3 * prefix)
                        : throw tokens.Problem(
                            $"the timescale {TextFile.Quote(scale)} is not 1, 10 or 100 of s, ms, us, ns, ps or fs. Correct it."
                        );
                break;
            case ("$scope", _):
                _scopes.Add(
                    _scopes.Count < 256
                        ? words is [_, var scope, ..]
                            ? scope + "."
                            : ""
                        : throw tokens.Problem("scopes go more than 256 deep. Export fewer signals.")
                );
                break;
            case ("$upscope", _) when _scopes.Count > 0:
                _scopes.RemoveAt(_scopes.Count - 1);
                break;
            case ("$var", [var type, var size, var id, _, ..]) when KeyFile.ParseCount(size) is { } width:
                Declare(id, type is "real" or "realtime" or "shortreal" or "string" ? 0 : width, words[3..], tokens);
                break;
            case ("$var", _):
                throw tokens.Problem("a $var needs a type, a width, an identifier and a name. Export it again.");
            case ("$comment", [NameComment, var id, var name])
                when Variables.GetValueOrDefault(id) is [{ Width: 1 } variable]:
                _bits[variable.First] = ("", Uri.UnescapeDataString(name));
                break;
            case ("$comment", ["Acquisition", .., "at", var number, var hertz]):
                Rate = Units.ParseRate(number + hertz);
                break;
        }
    }

    private void Declare(string id, long width, List<string> words, VcdTokens tokens)
    {
        if (_bits.Count + width > Limits.Channels || Variables.Count > Limits.Channels)
            throw tokens.Problem($"it declares more than {Limits.Channels} bits. Export fewer signals.");
        string name = string.Concat(words.Select((word, place) => place == 0 || word[0] == '[' ? word : " " + word));
        (Variables.GetValueOrDefault(id) ?? (Variables[id] = [])).Add(new VcdVariable(_bits.Count, (int)width));
        if (width == 0 && Skipped.Count < 10)
            Skipped.Add(name);

        (long lowest, int step) = (0, 1);
        int open = name.LastIndexOf('[');
        bool isRange =
            open > 0
            && name[^1] == ']'
            && name[(open + 1)..^1].Split(':') is [var left, var right]
            && long.TryParse(left, CultureInfo.InvariantCulture, out long highest)
            && long.TryParse(right, CultureInfo.InvariantCulture, out lowest)
            && (step = highest < lowest ? -1 : 1) != 0;
        string scope = string.Concat(_scopes);
        for (int bit = 0; bit < width; bit++)
            _bits.Add(
                (
                    scope,
                    width == 1 && !isRange
                        ? name
                        : FormattableString.Invariant($"{(isRange ? name[..open] : name)}[{lowest + (step * bit)}]")
                )
            );
    }
}
