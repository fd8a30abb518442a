namespace PanelScope.Formats;

/// <summary>An entry's sizes and CRC, and the length of the descriptor after its data, if it has one.</summary>
internal readonly record struct ZipExtent(long PackedSize, long Size, uint Crc, int TrailerLength);
