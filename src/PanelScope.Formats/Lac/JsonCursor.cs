using System.Globalization;
using System.Text;
using System.Text.Json;

namespace PanelScope.Formats;

/// <summary>
/// Walks through UTF-8 JSON from any place in a file. System.Text.Json must hold a whole string in memory, and in a
/// .lac file one string is all the samples of a channel.
/// </summary>
internal sealed class JsonCursor(InputFile file, long start)
{
    // Far more than any key, name or number.
    private const int MaxScalarBytes = 4096;

    // System.Text.Json's own limit.
    private const int MaxDepth = 64;
    private const int BufferBytes = 1 << 14;

    private readonly Stream _stream = file.Slice(start);
    private readonly byte[] _buffer = new byte[BufferBytes];
    private readonly byte[] _scalar = new byte[MaxScalarBytes];
    private int _next;
    private int _end;

    /// <summary>The offset in the file of the next byte.</summary>
    public long Position => start + _stream.Position - (_end - _next);

    public JsonFlawException Flaw(string flaw) => new(file.Name, $"at byte {Position}, {flaw}");

    /// <summary>The first character of what comes next, after any white space.</summary>
    public char Peek()
    {
        while (PeekByte() is (byte)' ' or (byte)'\n' or (byte)'\r' or (byte)'\t')
            _next++;
        return (char)PeekByte();
    }

    public void Expect(char punctuation)
    {
        if (Peek() != punctuation)
            throw Flaw($"its JSON lacks a '{punctuation}'");
        _next++;
    }

    /// <summary>Gives each key of an object in capitals, and stops for the caller to read its value.</summary>
    public IEnumerable<string> Keys()
    {
        Expect('{');
        for (long index = 0; MoveToItem(index, closer: '}'); index++)
        {
            string key = ReadText();
            Expect(':');
            yield return key.ToUpperInvariant();
        }
    }

    /// <summary>Stops at each item of a list, which the caller must read.</summary>
    public IEnumerable<long> Items()
    {
        Expect('[');
        for (long index = 0; MoveToItem(index, closer: ']'); index++)
            yield return index;
    }

    /// <summary>Passes the comma before an item of a list or object. At its end, passes that and gives false.</summary>
    public bool MoveToItem(long index, char closer)
    {
        if (Peek() == closer)
        {
            _next++;
            return false;
        }

        if (index > 0)
            Expect(',');
        return true;
    }

    /// <summary>A number, a word, or a string with its quotes. It is valid until the next call.</summary>
    public ReadOnlySpan<byte> ReadScalar()
    {
        int length = Peek() == '"' ? CopyString() : CopyWord();
        if (length == 0)
            throw Flaw("its JSON lacks a value");
        return _scalar.AsSpan(0, length);
    }

    /// <summary>A string. Null reads as empty.</summary>
    public string ReadText()
    {
        ReadOnlySpan<byte> scalar = ReadScalar();

        // Decoding replaces bytes that are not UTF-8, which the JSON reader would refuse.
        var reader = new Utf8JsonReader(Encoding.UTF8.GetBytes(Encoding.UTF8.GetString(scalar)));
        try
        {
            reader.Read();
            return reader.GetString() ?? "";
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw Flaw("its JSON lacks a string");
        }
    }

    /// <summary>A number, rounded to a whole one. Null reads as 0.</summary>
    public long ReadNumber()
    {
        ReadOnlySpan<byte> scalar = ReadScalar().Trim((byte)'"');
        if (scalar.SequenceEqual("null"u8))
            return 0;
        if (!decimal.TryParse(scalar, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number))
            throw Flaw("its JSON lacks a number");
        return long.CreateSaturating(decimal.Round(number));
    }

    /// <summary>
    /// Reads on in a string that has no escapes, up to its closing quote or the end of the file.
    /// </summary>
    /// <returns>The number of bytes, which fill the destination unless one of those was reached.</returns>
    public int ReadInString(Span<byte> destination)
    {
        int count = 0;
        while (count < destination.Length && HasByte())
        {
            ReadOnlySpan<byte> part = _buffer.AsSpan(_next, Math.Min(_end - _next, destination.Length - count));
            int quote = part.IndexOf((byte)'"');
            if (quote >= 0)
                part = part[..quote];

            part.CopyTo(destination[count..]);
            count += part.Length;
            _next += part.Length;
            if (quote >= 0)
                break;
        }

        return count;
    }

    public void SkipValue(int depth = 0)
    {
        if (depth > MaxDepth)
            throw Flaw($"its JSON is nested more than {MaxDepth} deep");

        switch (Peek())
        {
            case '{':
                foreach (string _ in Keys())
                    SkipValue(depth + 1);
                break;
            case '[':
                foreach (long _ in Items())
                    SkipValue(depth + 1);
                break;
            case '"':
                SkipString();
                break;
            default:
                ReadScalar();
                break;
        }
    }

    private void SkipString()
    {
        Expect('"');
        while (PeekByte() != '"')
        {
            if (ReadByte() == '\\')
                ReadByte();
        }

        Expect('"');
    }

    private int CopyString()
    {
        int length = CopyByte(0);
        while (PeekByte() != '"')
        {
            if (PeekByte() == '\\')
                length = CopyByte(length);
            length = CopyByte(length);
        }

        return CopyByte(length);
    }

    private int CopyWord()
    {
        int length = 0;
        while (char.IsAsciiLetterOrDigit((char)PeekByte()) || PeekByte() is (byte)'-' or (byte)'+' or (byte)'.')
            length = CopyByte(length);
        return length;
    }

    /// <summary>Adds the next byte to the scalar, and gives its new length.</summary>
    private int CopyByte(int length)
    {
        if (length == MaxScalarBytes)
            throw Flaw($"a name or number is longer than {MaxScalarBytes} bytes");
        _scalar[length] = ReadByte();
        return length + 1;
    }

    private byte ReadByte()
    {
        byte next = PeekByte();
        _next++;
        return next;
    }

    /// <summary>A document ends with a bracket, after which nothing is read. So any end of the file is a cut.</summary>
    private byte PeekByte() => HasByte() ? _buffer[_next] : throw Flaw("it is cut short");

    private bool HasByte()
    {
        if (_next < _end)
            return true;
        _next = 0;
        _end = _stream.Read(_buffer);
        return _end > 0;
    }
}
