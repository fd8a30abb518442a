using System.Globalization;
using System.Text;
using System.Text.Json;

namespace PanelScope;

/// <summary>A JSON value that knows its line, so that a mistake in it can be named.</summary>
internal sealed class JsonPart
{
    // A panel file nests five deep. The limit also bounds the recursion here.
    private const int MaxDepth = 16;

    // Enough to find the place, and short enough to keep a message on one line.
    private const int MaxQuotedLength = 40;

    private readonly string _file;
    private readonly JsonTokenType _kind;
    private readonly string _text;
    private readonly List<JsonPart> _children = [];

    private JsonPart(string file, int line, string name, JsonTokenType kind, string text)
    {
        _file = file;
        Line = line;
        Name = name;
        _kind = kind;
        _text = text;
    }

    public int Line { get; }

    /// <summary>Its key in its object. An item of a list has the list's.</summary>
    public string Name { get; }

    public bool IsList => _kind == JsonTokenType.StartArray;

    /// <summary>A text, or a number as it is written.</summary>
    public string Word =>
        _kind is JsonTokenType.String or JsonTokenType.Number
            ? _text
            : throw WrongKind("a text in quotes, or a number");

    public string Text => _kind == JsonTokenType.String ? _text : throw WrongKind("a text in quotes");

    public bool Flag =>
        _kind is JsonTokenType.True or JsonTokenType.False
            ? _kind == JsonTokenType.True
            : throw WrongKind("true or false");

    public IReadOnlyList<JsonPart> Items => IsList ? _children : throw WrongKind("a list in [ ]");

    public IReadOnlyList<JsonPart> Members =>
        _kind == JsonTokenType.StartObject ? _children : throw WrongKind("keys and values in { }");

    /// <summary>A member, or null if there is none.</summary>
    public JsonPart? this[string name] => Members.FirstOrDefault(member => member.Name == name);

    /// <summary>Reads a document. It may have comments, and a comma after a last value.</summary>
    public static JsonPart Parse(string file, string text) => new Parser(file, Encoding.UTF8.GetBytes(text)).Parse();

    public static string Quote(string text) =>
        text.Length > MaxQuotedLength ? $"\"{text[..MaxQuotedLength]}…\"" : $"\"{text}\"";

    public JsonPart Require(string name) => this[name] ?? throw Mistake($"\"{name}\" is missing here. Add it.");

    public void AllowOnly(IReadOnlyList<string> names)
    {
        if (Members.FirstOrDefault(member => !names.Contains(member.Name)) is { } stranger)
            throw stranger.Mistake(
                $"{Quote(stranger.Name)} is not known here. {Spelling.Remedy(stranger.Name, names)}"
            );
    }

    public double Number(double least, double most)
    {
        double number = _kind == JsonTokenType.Number ? double.Parse(_text, CultureInfo.InvariantCulture) : double.NaN;
        return number >= least && number <= most
            ? number
            : throw WrongKind(FormattableString.Invariant($"a number from {least} to {most}"));
    }

    public int Whole(int least, int most)
    {
        double number = Number(least, most);
        return double.IsInteger(number) ? (int)number : throw WrongKind("a whole number");
    }

    /// <summary>The value that this text names.</summary>
    public T OneOf<T>(IReadOnlyDictionary<string, T> values) =>
        values.TryGetValue(Text, out T? value)
            ? value
            : throw Mistake($"{Quote(Name)} cannot be {Quote(Text)}. {Spelling.Remedy(Text, values.Keys)}");

    public PanelScopeException Mistake(string problem) => MistakeAt(_file, Line, problem);

    private static PanelScopeException MistakeAt(string file, long line, string problem) =>
        new($"{file}: line {line}: {problem}");

    private PanelScopeException WrongKind(string wanted) =>
        Mistake($"{(Name.Length == 0 ? "the file" : Quote(Name))} must be {wanted}.");

    private sealed class Parser(string file, byte[] json)
    {
        private int _line = 1;
        private int _countedTo;

        public JsonPart Parse()
        {
            var options = new JsonReaderOptions
            {
                CommentHandling = JsonCommentHandling.Skip,
                AllowTrailingCommas = true,
                MaxDepth = MaxDepth,
            };
            var reader = new Utf8JsonReader(json, options);
            try
            {
                reader.Read();
                JsonPart root = ReadValue(ref reader, name: "");

                // This finds whatever follows the last bracket.
                reader.Read();
                return root;
            }
            catch (JsonException error)
            {
                const string Problem =
                    "this is not JSON. Look here and on the line before for a missing comma, quote or bracket.";
                throw MistakeAt(file, (error.LineNumber ?? 0) + 1, Problem);
            }
        }

        private static bool IsUnprintable(char character) =>
            char.GetUnicodeCategory(character)
                is UnicodeCategory.Control
                    or UnicodeCategory.Format
                    or UnicodeCategory.LineSeparator
                    or UnicodeCategory.ParagraphSeparator;

        private JsonPart ReadValue(ref Utf8JsonReader reader, string name)
        {
            string text = ReadText(ref reader);
            var part = new JsonPart(file, _line, name, reader.TokenType, text);
            if (reader.TokenType == JsonTokenType.StartArray)
            {
                while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
                    part._children.Add(ReadValue(ref reader, name));
            }
            else if (reader.TokenType == JsonTokenType.StartObject)
            {
                ReadMembers(ref reader, part._children);
            }

            return part;
        }

        private void ReadMembers(ref Utf8JsonReader reader, List<JsonPart> members)
        {
            var names = new HashSet<string>();
            while (reader.Read() && reader.TokenType != JsonTokenType.EndObject)
            {
                string name = ReadText(ref reader);
                if (!names.Add(name))
                    throw MistakeAt(file, _line, $"{Quote(name)} is given twice. Remove one, or rename it.");
                reader.Read();
                members.Add(ReadValue(ref reader, name));
            }
        }

        /// <summary>Moves the line on to the current token, and gives what it says.</summary>
        private string ReadText(ref Utf8JsonReader reader)
        {
            int start = (int)reader.TokenStartIndex;
            _line += json.AsSpan(_countedTo..start).Count((byte)'\n');
            _countedTo = start;
            if (reader.TokenType is not (JsonTokenType.String or JsonTokenType.PropertyName))
                return Encoding.UTF8.GetString(reader.ValueSpan);

            const string Problem =
                "a text holds a character that cannot be shown, such as a tab or an escape. Remove it.";
            try
            {
                string text = reader.GetString()!;
                return text.Any(IsUnprintable) ? throw MistakeAt(file, _line, Problem) : text;
            }
            catch (InvalidOperationException)
            {
                // It has half of a surrogate pair.
                throw MistakeAt(file, _line, Problem);
            }
        }
    }
}
