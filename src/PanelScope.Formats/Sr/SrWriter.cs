using System.IO.Compression;
using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;
using ICSharpCode.SharpZipLib.Zip;

namespace PanelScope.Formats;

/// <summary>Writes a version 2 sigrok session. Chunks are deflated in parallel, and the same capture always gives the same bytes.</summary>
internal sealed class SrWriter(Stream stream) : IDisposable
{
    private const int MaxPending = 4;

    private readonly ZipOutputStream _zip = new(stream) { IsStreamOwner = false, UseZip64 = UseZip64.Dynamic };
    private readonly Queue<(byte[] Buffer, Task<(ZipEntry Entry, MemoryStream Packed)> Work)> _pending = new();

    /// <param name="capture">For its rate.</param>
    /// <param name="logic">The channels of <paramref name="changes"/>.</param>
    /// <param name="changes">The logic channels' changes.</param>
    /// <param name="analog">The channels to keep as volts.</param>
    public void Write(
        Capture capture,
        IReadOnlyList<CaptureChannel> logic,
        ChangeCursor changes,
        IReadOnlyList<(string Name, IEnumerable<float[]> Volts)> analog
    )
    {
        var packer = new SamplePacker(logic, changes);
        int probes = logic.Count == 0 ? 0 : logic.Max(channel => channel.Index) + 1;
        string[] metadata =
        [
            "[global]",
            "sigrok version=0.5.2",
            "",
            "[device 1]",
            .. logic.Count > 0 ? ["capturefile=logic-1", $"total probes={probes}"] : (string[])[],
            .. capture.SampleRate is { } rate ? [$"samplerate={Units.ExactRate(rate)}"] : (string[])[],
            $"total analog={analog.Count}",
            .. logic.Select(channel => $"probe{channel.Index + 1}={KeyFile.Escape(channel.Name)}"),
            .. analog.Select((channel, place) => $"analog{probes + place + 1}={KeyFile.Escape(channel.Name)}"),
            .. logic.Count > 0 ? [$"unitsize={packer.UnitSize}"] : (string[])[],
            "",
        ];
        Add("version", "2"u8.ToArray());
        Add("metadata", Encoding.UTF8.GetBytes(string.Join('\n', metadata)));
        Drain(0);

        byte[] buffer = packer.NewBuffer();
        for (int chunk = 1; packer.Fill(buffer) is > 0 and int count; chunk++)
        {
            Add($"logic-1-{chunk}", buffer, count);
            buffer = Drain(MaxPending - 1) ?? packer.NewBuffer();
        }

        foreach ((int place, (_, IEnumerable<float[]> volts)) in analog.Index())
        {
            foreach ((int chunk, float[] block) in volts.Index())
            {
                Add($"analog-1-{probes + place + 1}-{chunk + 1}", MemoryMarshal.AsBytes(block.AsSpan()).ToArray());
                Drain(MaxPending - 1);
            }
        }

        Drain(0);
        _zip.Finish();
    }

    public void Dispose() => _zip.Dispose();

    private static (ZipEntry, MemoryStream) Pack(string name, ReadOnlySpan<byte> data)
    {
        var packed = new MemoryStream();
        using (
            var deflate = new DeflateStream(
                packed,
                new ZLibCompressionOptions { CompressionLevel = 4 },
                leaveOpen: true
            )
        )
            deflate.Write(data);
        return (
            new ZipEntry(name)
            {
                DateTime = new DateTime(1980, 1, 1),
                Size = data.Length,
                CompressedSize = packed.Length,
                Crc = Crc32.HashToUInt32(data),
            },
            packed
        );
    }

    private void Add(string name, byte[] buffer, int? count = null) =>
        _pending.Enqueue((buffer, Task.Run(() => Pack(name, buffer.AsSpan(0, count ?? buffer.Length)))));

    /// <summary>Writes entries until only some are pending, and gives a buffer that is free again.</summary>
    private byte[]? Drain(int left)
    {
        byte[]? free = null;
        while (_pending.Count > left)
        {
            (free, Task<(ZipEntry Entry, MemoryStream Packed)> work) = _pending.Dequeue();
            (ZipEntry entry, MemoryStream packed) = work.GetAwaiter().GetResult();
            _zip.PutNextPassthroughEntry(entry);
            packed.WriteTo(_zip);
            _zip.CloseEntry();
        }

        return free;
    }
}
