namespace PanelScope.Formats;

/// <summary>Expands changes into packed samples, in which each channel is the bit of its index.</summary>
internal sealed class SamplePacker(IReadOnlyList<CaptureChannel> channels, ChangeCursor changes)
{
    private readonly byte[] _sample = new byte[UnitSizeOf(channels)];
    private long _position;
    private bool? _hasChange;

    public int UnitSize => _sample.Length;

    /// <summary>A buffer of whole samples, of the size that sigrok uses.</summary>
    public byte[] NewBuffer() => new byte[(4 << 20) / UnitSize * UnitSize];

    /// <summary>Fills a buffer of whole samples, unless they end first. Gives the bytes written.</summary>
    public int Fill(Span<byte> buffer)
    {
        int filled = 0;
        _hasChange ??= changes.MoveNext();
        while (filled < buffer.Length && (_hasChange.Value || _position < changes.Sample))
        {
            if (_position == changes.Sample)
            {
                Array.Clear(_sample);
                for (int place = 0; place < channels.Count; place++)
                    _sample[channels[place].Index / 8] |= (byte)(
                        changes.IsHigh(place) ? 1 << (channels[place].Index % 8) : 0
                    );
                _hasChange = changes.MoveNext();
            }

            int count = (int)Math.Min(changes.Sample - _position, (buffer.Length - filled) / UnitSize);
            SampleRuns.Fill(buffer.Slice(filled, count * UnitSize), _sample);
            (filled, _position) = (filled + (count * UnitSize), _position + count);
        }

        return filled;
    }

    private static int UnitSizeOf(IReadOnlyList<CaptureChannel> channels) =>
        (channels.Select(channel => channel.Index).DefaultIfEmpty().Max() / 8) + 1;
}
