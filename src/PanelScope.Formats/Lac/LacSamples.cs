using System.Buffers;
using System.Buffers.Text;
using System.Globalization;

namespace PanelScope.Formats;

/// <summary>
/// One <c>Samples</c> value of a .lac file: a base64 string with a byte for each sample, or a list of numbers, which
/// may be written as strings. Only its place is kept, and each pass reads it from there.
/// </summary>
/// <param name="file">The file, in UTF-8.</param>
/// <param name="offset">Where the value starts.</param>
/// <param name="isPacked">Whether a sample has a bit for each channel. Otherwise it is 0 or 1.</param>
internal sealed class LacSamples(InputFile file, long offset, bool isPacked)
{
    // Base64 spells three bytes with four characters.
    private const int GroupCharacters = 4;
    private const int BlockCharacters = 1024 * GroupCharacters;

    private static readonly SearchValues<byte> HexMarks = SearchValues.Create("abcdefxABCDEFX"u8);

    private bool _isHex;
    private bool _hasLongStrings;

    /// <summary>How many samples can be read.</summary>
    public long Count { get; private set; }

    /// <summary>False if a flaw ended them.</summary>
    public bool IsWhole { get; private set; }

    /// <summary>Whether they are strings that are read as decimal, but would have other values as hex.</summary>
    public bool MayBeHex => _hasLongStrings && !_isHex;

    /// <summary>Reads the value, to count and check its samples. A flaw leaves those before it readable.</summary>
    public void Survey(JsonCursor json)
    {
        if (json.Peek() == '"')
            SurveyBase64(json);
        else
            SurveyList(json);
        IsWhole = true;
    }

    /// <summary>The first sample, and each that differs from the one before, up to a length.</summary>
    public IEnumerable<(long Sample, UInt128 Value)> Changes(long length)
    {
        var json = new JsonCursor(file, offset);
        return json.Peek() == '"' ? Base64Changes(json, length) : ListChanges(json, length);
    }

    /// <summary>Decodes the next block of a base64 string, as far as it is sound.</summary>
    private static (int Count, bool IsSound) DecodeBlock(JsonCursor json, Span<byte> bytes)
    {
        Span<byte> text = stackalloc byte[BlockCharacters];
        int length = json.ReadInString(text);
        int wholeGroups = length - (length % GroupCharacters);
        OperationStatus status = Base64.DecodeFromUtf8(text[..wholeGroups], bytes, out _, out int count);
        return (count, status == OperationStatus.Done && wholeGroups == length);
    }

    private static IEnumerable<(long Sample, UInt128 Value)> Base64Changes(JsonCursor json, long length)
    {
        json.Expect('"');
        var bytes = new byte[BlockCharacters];
        long blockStart = 0;
        while (blockStart < length)
        {
            int count = (int)Math.Min(DecodeBlock(json, bytes).Count, length - blockStart);
            if (count == 0)
                throw json.Flaw("it changed while it was being read");

            int index = 0;
            while (index < count)
            {
                yield return (blockStart + index, bytes[index]);
                int run = bytes.AsSpan(index, count - index).IndexOfAnyExcept(bytes[index]);
                index = run < 0 ? count : index + run;
            }

            blockStart += count;
        }
    }

    private void SurveyBase64(JsonCursor json)
    {
        json.Expect('"');
        Span<byte> bytes = stackalloc byte[BlockCharacters];
        while (json.Peek() != '"')
        {
            (int count, bool isSound) = DecodeBlock(json, bytes);
            int firstStrange = isPacked ? -1 : bytes[..count].IndexOfAnyExcept((byte)0, (byte)1);
            Count += firstStrange < 0 ? count : firstStrange;
            if (firstStrange >= 0)
                throw json.Flaw("a sample is neither 0 nor 1");
            if (!isSound)
                throw json.Flaw("the base64 of its samples breaks off");
        }

        json.Expect('"');
    }

    private void SurveyList(JsonCursor json)
    {
        json.Expect('[');
        while (json.MoveToItem(Count, closer: ']'))
        {
            ReadOnlySpan<byte> scalar = json.ReadScalar();
            if (scalar[0] == '"')
                NoteSpelling(scalar.Trim((byte)'"'));

            UInt128 value = Parse(scalar, json);
            if (!isPacked && value > 1)
                throw json.Flaw("a sample is neither 0 nor 1");
            Count++;
        }
    }

    /// <summary>Hex shows in a letter or in padding, and one such string settles it for the whole list.</summary>
    private void NoteSpelling(ReadOnlySpan<byte> digits)
    {
        if (digits.Length > 1)
            _hasLongStrings = true;
        bool isPadded = digits.Length > 1 && digits[0] == '0';
        if (isPadded || digits.ContainsAny(HexMarks))
            _isHex = true;
    }

    private IEnumerable<(long Sample, UInt128 Value)> ListChanges(JsonCursor json, long length)
    {
        json.Expect('[');
        UInt128? previous = null;
        for (long sample = 0; sample < length && json.MoveToItem(sample, closer: ']'); sample++)
        {
            UInt128 value = Parse(json.ReadScalar(), json);
            if (value != previous)
                yield return (sample, value);
            previous = value;
        }
    }

    private UInt128 Parse(ReadOnlySpan<byte> scalar, JsonCursor json)
    {
        bool isHex = _isHex && scalar[0] == '"';
        ReadOnlySpan<byte> digits = scalar.Trim((byte)'"');
        if (isHex && (digits.StartsWith("0x"u8) || digits.StartsWith("0X"u8)))
            digits = digits["0x".Length..];

        NumberStyles style = isHex ? NumberStyles.AllowHexSpecifier : NumberStyles.None;
        if (!UInt128.TryParse(digits, style, CultureInfo.InvariantCulture, out UInt128 value))
            throw json.Flaw("a sample is no whole number of up to 128 bits");
        return value;
    }
}
