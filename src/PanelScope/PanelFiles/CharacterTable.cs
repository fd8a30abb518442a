using System.Globalization;

namespace PanelScope;

/// <summary>Reads a panel file's characters. They are ASCII from 20 to 7E, unless the file says otherwise.</summary>
internal static class CharacterTable
{
    public static Dictionary<int, char> Read(JsonPart? table)
    {
        Dictionary<int, char> characters = Enumerable
            .Range(' ', '~' - ' ' + 1)
            .ToDictionary(code => code, code => (char)code);
        foreach (JsonPart entry in table?.Members ?? [])
        {
            foreach ((int code, char character) in ReadEntry(entry))
                characters[code] = character;
        }

        return characters;
    }

    private static IEnumerable<(int Code, char Character)> ReadEntry(JsonPart entry)
    {
        string text = entry.Text;
        if (
            text.Length == 0
            || text.Any(character => char.IsSurrogate(character) || character is Cell.Unknown or Cell.Unwritten)
        )
            throw entry.Mistake("these are no characters that a cell can show. Use letters, digits and common signs.");

        int?[] codes = Array.ConvertAll(entry.Name.Split('-'), ParseCode);
        return codes switch
        {
            [{ } first] when first + text.Length <= byte.MaxValue + 1 => text.Select(
                (character, place) => (first + place, character)
            ),
            [{ } first, { } last] when first <= last && text.Length == 1 => Enumerable
                .Range(first, last - first + 1)
                .Select(code => (code, text[0])),
            _ => throw entry.Mistake(
                "give a code in hex with the characters from there up to FF, as in \"E0\": \"ABC\"; "
                    + "or a range with one character, as in \"10-1F\": \" \"."
            ),
        };
    }

    private static int? ParseCode(string text) =>
        byte.TryParse(text, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out byte code) ? code : null;
}
