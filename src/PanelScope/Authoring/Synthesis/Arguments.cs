using System.Globalization;

namespace PanelScope.Authoring;

/// <summary>
/// The words after a script line's verb. Each method takes the next word, and throws if it is missing or wrong.
/// The script adds the line's number to the message.
/// </summary>
public sealed class Arguments
{
    // Over eleven days: longer than any capture, so a larger time is a mistake.
    private const int MaxSeconds = 1_000_000;

    private readonly string _usage;
    private readonly IReadOnlyList<string> _words;
    private int _next;

    /// <summary>Some words, to be taken from the first on.</summary>
    /// <param name="usage">How the verb is written, for messages.</param>
    /// <param name="words">The words, without the verb.</param>
    public Arguments(string usage, IReadOnlyList<string> words)
    {
        _usage = usage;
        _words = words;
    }

    /// <summary>Whether any word is left.</summary>
    public bool HasMore => _next < _words.Count;

    /// <summary>Finds a word among some names, in any letter case. An exact match is preferred.</summary>
    internal static string Match(string word, IEnumerable<string> names)
    {
        string[] known = [.. names];
        if (known.Contains(word))
            return word;

        string? match = known.FirstOrDefault(name => name.Equals(word, StringComparison.OrdinalIgnoreCase));
        if (match is null)
            throw new PanelScopeException($"'{word}' is not known here. Use one of: {string.Join(", ", known)}.");
        return match;
    }

    /// <summary>Takes any word.</summary>
    public string Word()
    {
        if (!HasMore)
            throw Wrong("something is missing");

        string word = _words[_next];
        _next++;
        return word;
    }

    /// <summary>Takes one of some names, in any letter case, and gives it as it is spelled there.</summary>
    public string OneOf(params IEnumerable<string> names) => Match(Word(), names);

    /// <summary>Takes the next word only if it is this one, and tells whether it was.</summary>
    public bool Flag(string flag)
    {
        bool isNext = HasMore && _words[_next].Equals(flag, StringComparison.OrdinalIgnoreCase);
        if (isNext)
            _next++;
        return isNext;
    }

    /// <summary>Takes a whole number in a range. A percent sign may follow it.</summary>
    public int Number(int least, int most)
    {
        string word = Word();
        string digits = word.TrimEnd('%');
        bool isNumber = int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int number);
        if (!isNumber || number < least || number > most)
            throw Wrong($"'{word}' is no number from {least} to {most}");
        return number;
    }

    /// <summary>Takes a byte in hex.</summary>
    public byte Hex()
    {
        string word = Word();
        if (!byte.TryParse(word, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out byte value))
            throw Wrong($"'{word}' is no byte in hex");
        return value;
    }

    /// <summary>Takes a time such as 20ms.</summary>
    public double Seconds()
    {
        string word = Word();
        if (Units.ParseTime(word) is not { } seconds || seconds > MaxSeconds)
            throw Wrong($"'{word}' is no time such as 20ms");
        return (double)seconds;
    }

    /// <summary>Calls <paramref name="read"/> until it has taken all the words that are left.</summary>
    public T[] Rest<T>(Func<T> read)
    {
        var values = new List<T>();
        while (HasMore)
            values.Add(read());
        return [.. values];
    }

    /// <summary>An error that gives its cause and then shows how the verb is written.</summary>
    public PanelScopeException Wrong(string cause) => new($"{cause}. Write: {_usage}");
}
