using System.Globalization;

namespace PanelScope;

/// <summary>The words after a script line's verb, taken in order. A wrong one throws; the script adds the line's number.</summary>
internal sealed class Arguments(string usage, IReadOnlyList<string> words)
{
    private int _next;

    public bool HasMore => _next < words.Count;

    public string Word() => HasMore ? words[_next++] : throw Wrong("something is missing");

    /// <summary>One of some names, in any letter case.</summary>
    public string OneOf(params IEnumerable<string> names)
    {
        string word = Word();
        return names.FirstOrDefault(name => name == word)
            ?? names.FirstOrDefault(name => name.Equals(word, StringComparison.OrdinalIgnoreCase))
            ?? throw new PanelScopeException($"'{word}' is not known here. Use one of: {string.Join(", ", names)}.");
    }

    /// <summary>Takes the next word if it is this one.</summary>
    public bool Flag(string flag) =>
        HasMore && words[_next].Equals(flag, StringComparison.OrdinalIgnoreCase) && Word().Length > 0;

    public int Number(int least, int most)
    {
        string word = Word();
        return
            int.TryParse(word.TrimEnd('%'), NumberStyles.None, CultureInfo.InvariantCulture, out int number)
            && number >= least
            && number <= most
            ? number
            : throw Wrong($"'{word}' is no number from {least} to {most}");
    }

    public byte Hex()
    {
        string word = Word();
        return byte.TryParse(word, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out byte value)
            ? value
            : throw Wrong($"'{word}' is no byte in hex");
    }

    public double Seconds()
    {
        string word = Word();
        return Units.ParseTime(word) is { } seconds and <= 1_000_000
            ? (double)seconds
            : throw Wrong($"'{word}' is no time such as 20ms");
    }

    /// <summary>Reads all the words that are left.</summary>
    public T[] Rest<T>(Func<T> read)
    {
        var values = new List<T>();
        while (HasMore)
            values.Add(read());
        return [.. values];
    }

    public PanelScopeException Wrong(string cause) => new($"{cause}. Write: {usage}");
}
