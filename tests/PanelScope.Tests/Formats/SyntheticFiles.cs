using System.Runtime.InteropServices;

namespace PanelScope.Tests;

/// <summary>Small synthetic files in other programs' formats, made without any of our writers.</summary>
internal static class SyntheticFiles
{
    public const int SaleaeDigital = 0;
    public const int SaleaeAnalog = 1;

    /// <summary>A channel that starts high and lasts from -1 µs to 9 µs. Version 1 states a rate of 2 MHz.</summary>
    public static byte[] Saleae(int version, int type, params double[] flips)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write("<SALEAE>"u8);
        writer.Write(version);
        writer.Write(type);
        if (version == 1)
            writer.Write(1UL); // Chunks
        writer.Write(1U); // Starting level
        if (version == 1)
            writer.Write(2e6); // Rate
        writer.Write(-1e-6); // Begin
        writer.Write(9e-6); // End
        writer.Write((ulong)flips.Length);
        foreach (double flip in flips)
            writer.Write(flip);
        return bytes.ToArray();
    }

    /// <summary>Two channels of 24 samples. The blocks are out of order, and the stated length is wrong.</summary>
    public static byte[] Dsl()
    {
        const string Header = """
            [version]
            version = 2
            [header]
            device mode = 0
            samplerate = 1 MHz
            total samples = 999
            probe0 = A
            probe3 = B

            """;
        return Zip.Of(
            ("header", Header.ReplaceLineEndings("\n")),
            ("L-3/0", new byte[] { 0, 0 }),
            ("L-3/1", new byte[] { 0x80 }),
            ("L-0/1", new byte[] { 0xFF }),
            ("L-0/0", new byte[] { 0x01, 0xF0 })
        );
    }

    /// <summary>A sigrok session with the probes A and B, and the analog channel V.</summary>
    public static byte[] MixedSr(byte[] logic, float[] volts) =>
        Zip.Of(
            ("metadata", Zip.TwoProbes + "total analog=1\nanalog3=V\n"),
            ("logic-1-1", logic),
            ("analog-1-3-1", MemoryMarshal.AsBytes(volts.AsSpan()).ToArray())
        );
}
