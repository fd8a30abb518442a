namespace PanelScope;

/// <summary>A decoder stacked on <c>spi</c>.</summary>
public interface ISpiSink
{
    /// <summary>Takes a word when its last bit has been read.</summary>
    void OnWord(SpiWord word);

    /// <summary>
    /// Tells chip select's state at the first sample and at each change, which drops any partial word.
    /// </summary>
    void OnSelect(long sample, bool isSelected) { }

    /// <summary>Takes the bits of the word that the end of the capture cut short.</summary>
    void OnLeftover(ReadOnlySpan<SpiBit> bits) { }
}

/// <summary>What one clock edge read. A line that was not probed reads false.</summary>
/// <param name="Sample">The sample of the clock edge.</param>
/// <param name="Mosi">The level of <c>mosi</c>.</param>
/// <param name="Miso">The level of <c>miso</c>.</param>
public readonly record struct SpiBit(long Sample, bool Mosi, bool Miso);

/// <summary>One SPI word, valid during the call that delivers it.</summary>
public readonly ref struct SpiWord
{
    /// <summary>A word of at least one bit.</summary>
    public SpiWord(ReadOnlySpan<SpiBit> bits, long end, ulong? mosi, ulong? miso)
    {
        Bits = bits;
        End = end;
        Mosi = mosi;
        Miso = miso;
    }

    /// <summary>The bits, in the order they were clocked.</summary>
    public ReadOnlySpan<SpiBit> Bits { get; }

    /// <summary>The sample of the first bit.</summary>
    public long Start => Bits[0].Sample;

    /// <summary>The end of the last bit, which is taken to be as long as the one before.</summary>
    public long End { get; }

    /// <summary>The word on <c>mosi</c> (its low 64 bits), or null if that line was not probed.</summary>
    public ulong? Mosi { get; }

    /// <summary>The word on <c>miso</c> (its low 64 bits), or null if that line was not probed.</summary>
    public ulong? Miso { get; }
}
