using System.Buffers.Text;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace PanelScope.Formats;

/// <summary>Buffered UTF-8 for outputs of millions of lines, which makes no string on the way.</summary>
internal sealed class Utf8Output(Stream stream)
{
    private byte[] _buffer = GC.AllocateUninitializedArray<byte>(1 << 16);
    private int _count;

    public Utf8Output Add(byte value)
    {
        Reserve(1)[0] = value;
        _count++;
        return this;
    }

    public Utf8Output Add(ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(Reserve(bytes.Length));
        _count += bytes.Length;
        return this;
    }

    /// <summary>Adds text as it is. Text from a capture goes through <see cref="Printable"/> or <see cref="Json"/>.</summary>
    public Utf8Output Add(string text)
    {
        Span<byte> room = Reserve(3 * text.Length);
        _count += Encoding.UTF8.GetBytes(text, room);
        return this;
    }

    public Utf8Output Printable(string text) =>
        TryAddPlain(text, quotesArePlain: true) ? this : Add(SafeText.Printable(text));

    public Utf8Output Json(string text)
    {
        Add((byte)'"');
        if (!TryAddPlain(text, quotesArePlain: false))
            Add(
                JsonEncodedText
                    .Encode(Encoding.UTF8.GetBytes(text), JavaScriptEncoder.UnsafeRelaxedJsonEscaping)
                    .EncodedUtf8Bytes
            );
        return Add((byte)'"');
    }

    public Utf8Output Number(long value)
    {
        Span<byte> room = Reserve(20);
        Utf8Formatter.TryFormat(value, room, out int written);
        _count += written;
        return this;
    }

    /// <summary>Adds a sample's time as a plain decimal, right-aligned in a width.</summary>
    public Utf8Output Time(long sample, TimeFormat format, int width = 0)
    {
        Span<byte> text = stackalloc byte[TimeFormat.MaxLength];
        int length = format.Write(sample, text);
        for (; width > length; width--)
            Add((byte)' ');
        return Add(text[..length]);
    }

    /// <summary>Room for at least some bytes. Follow it with <see cref="Advance"/>.</summary>
    public Span<byte> Reserve(int length)
    {
        if (_buffer.Length - _count < length)
            MakeRoom(length);
        return _buffer.AsSpan(_count);
    }

    public void Advance(int length) => _count += length;

    public Utf8Output EndLine() => Add((byte)'\n');

    public void Flush()
    {
        (int count, _count) = (_count, 0);
        stream.Write(_buffer, 0, count);
        stream.Flush();
    }

    private bool TryAddPlain(string text, bool quotesArePlain)
    {
        Span<byte> room = Reserve(text.Length);
        for (int i = 0; i < text.Length; i++)
        {
            if (text[i] is < ' ' or > '~' || (!quotesArePlain && text[i] is '"' or '\\'))
                return false;
            room[i] = (byte)text[i];
        }

        _count += text.Length;
        return true;
    }

    private void MakeRoom(int length)
    {
        Flush();
        if (_buffer.Length < length)
            _buffer = new byte[length];
    }
}
