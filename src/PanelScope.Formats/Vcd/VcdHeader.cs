using System.Text.RegularExpressions;

namespace PanelScope.Formats;

/// <summary>The declarations of a VCD file.</summary>
internal sealed partial class VcdHeader
{
    /// <summary>
    /// Starts the comment that keeps a name which VCD cannot spell. The identifier follows, and then the name,
    /// percent-encoded.
    /// </summary>
    public const string NameComment = "panelscope-name";

    /// <summary>Enough for a note of one line.</summary>
    private const int MaxSkippedNames = 10;

    private readonly VcdTokens _tokens;
    private readonly VcdNames _names;
    private readonly List<VcdBit> _bits = [];

    /// <summary>By identifier, the channels that a name comment may name: single wires with no alias.</summary>
    private readonly Dictionary<string, int> _singleWires = [];

    /// <summary>Reads up to and including $enddefinitions.</summary>
    public VcdHeader(VcdTokens tokens)
    {
        _tokens = tokens;
        _names = new VcdNames(tokens);
        ReadDeclarations();
        if (_bits.Count == 0)
            throw tokens.Problem("it declares no wire or vector. Export it again with the signals selected.");
        Channels = _names.ToChannels();
        Length = tokens.Offset;
    }

    public IReadOnlyList<CaptureChannel> Channels { get; }

    /// <summary>By the channel's index.</summary>
    public IReadOnlyList<VcdBit> Bits => _bits;

    /// <summary>By identifier.</summary>
    public Dictionary<string, VcdSignal> Signals { get; } = [];

    /// <summary>In characters, from the start of the file.</summary>
    public long Length { get; }

    /// <summary>The names of the first few variables that hold reals or strings.</summary>
    public List<string> Skipped { get; } = [];

    /// <summary>Null if the file does not say.</summary>
    public VcdTimescale? Timescale { get; private set; }

    public long TicksPerSecond => (Timescale ?? VcdTimescale.Nanosecond).TicksPerSecond;

    public long TicksPerUnit => (Timescale ?? VcdTimescale.Nanosecond).TicksPerUnit;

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
            List<string> words = _tokens.ReadSection()
                ?? throw _tokens.Problem("the file ends inside a section that has no $end. Export it again.");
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
                _names.OpenScope(words.ElementAtOrDefault(1));
                break;
            case "$upscope":
                _names.CloseScope();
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

    private void ReadVariable(List<string> words)
    {
        if (words is not [var type, var size, var id, _, ..] || KeyFile.ParseCount(size) is not { } statedWidth)
            throw _tokens.Problem("a $var needs a type, a width, an identifier and a name. Export it again.");

        bool holdsBits = type is not ("real" or "realtime" or "shortreal" or "string");
        long width = holdsBits ? statedWidth : 0;
        if (width > Limits.Channels - _bits.Count || Signals.Count > Limits.Channels)
            throw _tokens.Problem($"it declares more than {Limits.Channels} bits. Export fewer signals.");
        Declare(id, JoinName(words[3..]), (int)width);
    }

    private void Declare(string id, string name, int width)
    {
        if (Signals.TryGetValue(id, out VcdSignal? signal))
        {
            _singleWires.Remove(id);
        }
        else
        {
            signal = new VcdSignal(Signals.Count);
            Signals[id] = signal;
            if (width == 1)
                _singleWires[id] = _bits.Count;
        }

        signal.Width = Math.Max(signal.Width, width);
        if (width == 0 && Skipped.Count < MaxSkippedNames)
            Skipped.Add(name);

        _names.AddVariable(name, width);
        for (int position = 0; position < width; position++)
            _bits.Add(new VcdBit(signal, position));
    }

    private void ReadComment(List<string> words)
    {
        switch (words)
        {
            case [NameComment, var id, var encodedName]:
                if (_singleWires.TryGetValue(id, out int channel))
                    _names.SetExactName(channel, Uri.UnescapeDataString(encodedName));
                break;
            case ["Acquisition", .., "at", var number, var unit]:
                Rate = Units.ParseRate(number + unit);
                break;
        }
    }
}
