using System.IO.Hashing;
using System.Text;
using ICSharpCode.SharpZipLib.Zip;
using PanelScope.Formats;

namespace PanelScope.Tests;

public class ZipSalvageTests
{
    [Theory]
    [InlineData(true, UseZip64.Off)]
    [InlineData(true, UseZip64.On)]
    [InlineData(false, UseZip64.Off)]
    [InlineData(false, UseZip64.On)]
    public void Entries_are_found_without_the_directory(bool writerCanSeek, UseZip64 zip64)
    {
        // A writer that cannot seek puts the sizes in a descriptor after the data.
        using MemoryStream output = writerCanSeek ? new MemoryStream() : new ForwardOnlyStream();
        using (var writer = new ZipOutputStream(output) { IsStreamOwner = false, UseZip64 = zip64 })
        {
            writer.PutNextEntry(new ZipEntry("zeros"));
            writer.Write(new byte[5000]);
            writer.PutNextEntry(new ZipEntry("digits"));
            writer.Write("123456789"u8);
        }

        byte[] whole = output.ToArray();
        int directoryStart = whole.AsSpan().IndexOf("PK\x01\x02"u8);
        using InputFile file = InputFile.Spool("test", new MemoryStream(whole[..(directoryStart + 10)]));

        var zip = new ZipContainer(file);

        Assert.True(zip.IsSalvaged);
        Assert.Equal([("zeros", 5000L), ("digits", 9L)], zip.Parts.Select(part => (part.Name, part.Size)));
        Assert.Equal("123456789", zip.ReadText(zip.Parts[1]));

        // This is the published check value of CRC-32.
        Assert.Equal(0xCBF43926, zip.Parts[1].Crc);
    }

    [Theory]
    [InlineData(false, "")]
    [InlineData(false, "PK\x01")]
    [InlineData(false, "PK\x01\x02")]
    [InlineData(true, "")]
    [InlineData(true, "PK\x03\x04")]
    public void A_descriptor_is_found_without_its_signature(bool isZip64, string tail)
    {
        const string Decoy = "data may hold PK\x03\x04 and PK\x07\x08 as well as anything else";

        // The next header's signature then lies across the end of the first 16 KB that are searched.
        string padded = Decoy.PadRight((16 * 1024) - 1 - (isZip64 ? 20 : 12));
        byte[] bytes =
        [
            .. EntryWithBareDescriptor("padded", padded, isZip64),
            .. EntryWithBareDescriptor("empty", "", isZip64),
            .. EntryWithBareDescriptor("decoy", Decoy, isZip64),
            .. Encoding.ASCII.GetBytes(tail),
        ];
        using InputFile file = InputFile.Spool("test", new MemoryStream(bytes));

        var zip = new ZipContainer(file);

        Assert.Equal([padded, "", Decoy], zip.Parts.Select(zip.ReadText));
    }

    private static byte[] EntryWithBareDescriptor(string name, string text, bool isZip64)
    {
        byte[] data = Encoding.ASCII.GetBytes(text);
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write("PK\x03\x04"u8);
        writer.Write((ushort)45); // Version
        writer.Write((ushort)8); // Flags: a descriptor follows
        writer.Write(new byte[18]); // Stored, with no time, CRC or sizes
        writer.Write((ushort)name.Length);
        writer.Write((ushort)0); // No extra field
        writer.Write(Encoding.ASCII.GetBytes(name));
        writer.Write(data);
        writer.Write(Crc32.HashToUInt32(data));
        byte[] size = isZip64 ? BitConverter.GetBytes((long)data.Length) : BitConverter.GetBytes(data.Length);
        writer.Write(size);
        writer.Write(size);
        return bytes.ToArray();
    }

    private sealed class ForwardOnlyStream : MemoryStream
    {
        public override bool CanSeek => false;
    }
}
