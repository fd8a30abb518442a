using System.Buffers.Text;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace PanelScope.Formats;

/// <summary>Buffered UTF-8 for outputs of millions of lines, which makes no string on the way.</summary>
internal sealed class Utf8Output(Stream stream)
{
    private const int BufferSize = 1 << 16;
    private const int MaxBytesPerChar = 3;

    /// <summary>The 19 digits of a long, and a sign.</summary>
    private const int MaxNumberLength = 20;

    private byte[] _buffer = GC.AllocateUninitializedArray<byte>(BufferSize);
    private int _count;

    public Utf8Output Add(byte value)
    {
        Span<byte> room = Reserve(1);
        room[0] = value;
        Advance(1);
        return this;
    }

    public Utf8Output Add(ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(Reserve(bytes.Length));
        Advance(bytes.Length);
        return this;
    }

    /// <summary>
    /// Adds text as it is. Text from a capture goes through <see cref="Printable"/> or <see cref="Json"/>.
    /// </summary>
    public Utf8Output Add(string text)
    {
        Span<byte> room = Reserve(MaxBytesPerChar * text.Length);
        int written = Encoding.UTF8.GetBytes(text, room);
        Advance(written);
        return this;
    }

    /// <summary>Adds text with its control characters spelt out.</summary>
    public Utf8Output Printable(string text)
    {
        if (TryAddPlainAscii(text, isJson: false))
            return this;
        return Add(SafeText.Printable(text));
    }

    /// <summary>Adds text as a JSON string, with its quotes.</summary>
    public Utf8Output Json(string text)
    {
        Add((byte)'"');
        if (!TryAddPlainAscii(text, isJson: true))
        {
            // Going through bytes replaces a lone surrogate, which the encoder would refuse.
            byte[] utf8 = Encoding.UTF8.GetBytes(text);
            JsonEncodedText escaped = JsonEncodedText.Encode(utf8, JavaScriptEncoder.UnsafeRelaxedJsonEscaping);
            Add(escaped.EncodedUtf8Bytes);
        }

        return Add((byte)'"');
    }

    public Utf8Output Number(long value)
    {
        Span<byte> room = Reserve(MaxNumberLength);
        Utf8Formatter.TryFormat(value, room, out int written);
        Advance(written);
        return this;
    }

    /// <summary>Adds a sample's time as a plain decimal, right-aligned in a width.</summary>
    public Utf8Output Time(long sample, TimeFormat format, int width = 0)
    {
        Span<byte> text = stackalloc byte[TimeFormat.MaxLength];
        int length = format.Write(sample, text);
        for (int column = length; column < width; column++)
            Add((byte)' ');
        return Add(text[..length]);
    }

    public Utf8Output EndLine() => Add((byte)'\n');

    /// <summary>Room for at least this many bytes. Follow it with <see cref="Advance"/>.</summary>
    public Span<byte> Reserve(int length)
    {
        if (_buffer.Length - _count < length)
            MakeRoom(length);
        return _buffer.AsSpan(_count);
    }

    /// <summary>Keeps this many of the bytes that were written to the reserved room.</summary>
    public void Advance(int length) => _count += length;

    public void Flush()
    {
        // The buffer is emptied first, so that a write that fails is not repeated by the next flush.
        int count = _count;
        _count = 0;
        stream.Write(_buffer, 0, count);
        stream.Flush();
    }

    /// <summary>The fast way for text that needs no escape. It adds all of the text or none.</summary>
    private bool TryAddPlainAscii(string text, bool isJson)
    {
        Span<byte> room = Reserve(text.Length);
        for (int i = 0; i < text.Length; i++)
        {
            char character = text[i];
            if (character is < ' ' or > '~')
                return false;
            if (isJson && character is '"' or '\\')
                return false;
            room[i] = (byte)character;
        }

        Advance(text.Length);
        return true;
    }

    private void MakeRoom(int length)
    {
        Flush();
        if (_buffer.Length < length)
            _buffer = new byte[length];
    }
}
