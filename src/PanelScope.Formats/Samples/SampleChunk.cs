namespace PanelScope.Formats;

/// <summary>A stretch of sample bytes that can be read by itself.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Size">Its length in bytes. For a chunk with no CRC this is only an upper bound.</param>
/// <param name="Crc">Null if there is nothing to check it against.</param>
/// <param name="Open">Opens it. Reading may throw <see cref="InvalidDataException"/>.</param>
internal sealed record SampleChunk(string Name, long Size, uint? Crc, Func<Stream> Open);
