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

    private sealed class ForwardOnlyStream : MemoryStream
    {
        public override bool CanSeek => false;
    }
}
