namespace PanelScope.Decoders;

/// <summary>A data byte, with the samples that it spans.</summary>
internal readonly record struct Ssd1306Data(long Start, long End, byte Value);
