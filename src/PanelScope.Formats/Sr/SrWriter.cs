using System.Runtime.InteropServices;
using System.Text;

namespace PanelScope.Formats;

/// <summary>An analog channel that is to be written as volts.</summary>
internal sealed record AnalogTrace(string Name, IEnumerable<float[]> Volts);

/// <summary>Writes a version 2 sigrok session. The same capture always gives the same bytes.</summary>
internal sealed class SrWriter(Stream stream) : IDisposable
{
    private const string LogicEntry = "logic-1";

    /// <summary>The version and the metadata.</summary>
    private const int EntriesBeforeSamples = 2;

    private readonly ParallelZipWriter _zip = new(stream);

    /// <summary>Why the file could not be opened again, with a remedy. Null if it could.</summary>
    public static string? FindObstacle(
        Capture capture,
        IReadOnlyList<CaptureChannel> logic,
        IReadOnlyList<AnalogTrace> analog
    )
    {
        if (TotalProbes(logic) + analog.Count > Limits.Channels)
            return $"a .sr file would number its channels past {Limits.Channels}. Choose fewer with {Term.Channels}.";

        string metadata = MetadataOf(capture.SampleRate, logic, SamplePacker.UnitSizeOf(logic), analog);
        if (Encoding.UTF8.GetByteCount(metadata) > Limits.MetadataBytes)
        {
            return $"its channels' names would pass the {Limits.MetadataBytes >> 20} MB that a .sr file's metadata "
                + $"may have. Choose or rename channels with {Term.Channels}, or write VCD.";
        }

        long entries = EntriesBeforeSamples + SamplePacker.BufferCount(logic, capture.Samples ?? 0);
        if (entries > Limits.ZipEntries)
        {
            return $"a .sr file would have more than {Limits.ZipEntries} entries. "
                + $"Choose fewer channels with {Term.Channels}, cut it with {Term.To}, or write VCD.";
        }

        return null;
    }

    /// <param name="capture">Gives the sample rate.</param>
    /// <param name="logic">The channels of <paramref name="changes"/>.</param>
    /// <param name="changes">The logic channels' changes.</param>
    /// <param name="analog">The channels to keep as volts.</param>
    public void Write(
        Capture capture,
        IReadOnlyList<CaptureChannel> logic,
        ChangeCursor changes,
        IReadOnlyList<AnalogTrace> analog
    )
    {
        var packer = new SamplePacker(logic, changes);
        string metadata = MetadataOf(capture.SampleRate, logic, packer.UnitSize, analog);
        _zip.Add("version", "2"u8.ToArray());
        _zip.Add("metadata", Encoding.UTF8.GetBytes(metadata));

        // This keeps these two small buffers from coming back as buffers for samples.
        _zip.Flush();

        WriteLogic(packer);
        int firstAnalogNumber = FirstAnalogNumber(logic);
        for (int i = 0; i < analog.Count; i++)
            WriteAnalog(firstAnalogNumber + i, analog[i].Volts);
        _zip.Finish();
    }

    public void Dispose() => _zip.Dispose();

    private static int TotalProbes(IReadOnlyList<CaptureChannel> logic) =>
        logic.Count == 0 ? 0 : logic.Max(channel => channel.Index) + 1;

    // sigrok counts channels from 1, and the analog ones go on from the probes.
    private static int FirstAnalogNumber(IReadOnlyList<CaptureChannel> logic) => TotalProbes(logic) + 1;

    private static string MetadataOf(
        long? sampleRate,
        IReadOnlyList<CaptureChannel> logic,
        int unitSize,
        IReadOnlyList<AnalogTrace> analog
    )
    {
        List<string> lines = ["[global]", "sigrok version=0.5.2", "", "[device 1]"];
        if (logic.Count > 0)
        {
            lines.Add($"capturefile={LogicEntry}");
            lines.Add($"total probes={TotalProbes(logic)}");
        }

        if (sampleRate is { } rate)
            lines.Add($"samplerate={Units.ExactRate(rate)}");
        lines.Add($"total analog={analog.Count}");
        foreach (CaptureChannel channel in logic)
            lines.Add($"probe{channel.Index + 1}={KeyFile.Escape(StoredNames.Of(channel))}");
        int firstAnalogNumber = FirstAnalogNumber(logic);
        for (int i = 0; i < analog.Count; i++)
            lines.Add($"analog{firstAnalogNumber + i}={KeyFile.Escape(analog[i].Name)}");
        if (logic.Count > 0)
            lines.Add($"unitsize={unitSize}");
        return string.Join('\n', lines) + "\n";
    }

    private void WriteLogic(SamplePacker packer)
    {
        int chunk = 1;
        byte[] buffer = packer.NewBuffer();
        int count = packer.Fill(buffer);
        while (count > 0)
        {
            byte[]? freeBuffer = _zip.Add($"{LogicEntry}-{chunk}", buffer, count);
            chunk++;
            buffer = freeBuffer ?? packer.NewBuffer();
            count = packer.Fill(buffer);
        }
    }

    private void WriteAnalog(int number, IEnumerable<float[]> blocks)
    {
        int chunk = 1;
        foreach (float[] block in blocks)
        {
            byte[] bytes = MemoryMarshal.AsBytes(block.AsSpan()).ToArray();
            _zip.Add($"analog-1-{number}-{chunk}", bytes);
            chunk++;
        }
    }
}
