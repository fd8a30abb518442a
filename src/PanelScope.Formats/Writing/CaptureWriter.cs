namespace PanelScope.Formats;

internal enum CaptureFormat
{
    Sr,
    Vcd,
    Csv,
    Binary,
    CsvSamples,
}

/// <summary>Writes a capture in one of our formats, and says what that loses.</summary>
internal sealed class CaptureWriter
{
    private readonly EditedCapture _capture;
    private readonly CaptureFormat _format;
    private readonly CaptureChannel[] _logic;

    /// <summary>Refuses at once what could never be written.</summary>
    public CaptureWriter(EditedCapture capture, CaptureFormat format)
    {
        (_capture, _format) = (capture, format);
        _logic = [.. capture.Channels.Where(channel => format != CaptureFormat.Sr || capture.Volts(channel) is null)];
        if (format is CaptureFormat.Vcd or CaptureFormat.Csv)
            capture.RequireSampleRate();
        else if (capture.Samples > Limits.SamplesToWrite)
            throw new CaptureException(
                capture.Name,
                $"that would write {capture.Samples} samples, and the limit is {Limits.SamplesToWrite}. Add --resample RATE, cut it with --to, or write VCD."
            );
    }

    /// <summary>Set after writing if the capture ended early. The output is then whole, and holds what came before.</summary>
    public DamagedCaptureException? Damage { get; private set; }

    public static CaptureFormat? FormatOf(string name) =>
        name.TrimStart('.').ToUpperInvariant() switch
        {
            "SR" or "SRZIP" => CaptureFormat.Sr,
            "VCD" => CaptureFormat.Vcd,
            "CSV" => CaptureFormat.Csv,
            "BIN" or "RAW" or "BINARY" => CaptureFormat.Binary,
            _ => null,
        };

    public void Write(Stream stream, IProgress<double>? progress = null)
    {
        using var changes = new ChangeCursor(_capture, _logic, progress);
        switch (_format)
        {
            case CaptureFormat.Sr:
                using (var writer = new SrWriter(stream))
                    writer.Write(
                        _capture,
                        _logic,
                        changes,
                        [
                            .. _capture
                                .Channels.Except(_logic)
                                .Select(channel => (channel.Name, UpToDamage(_capture.Volts(channel)!))),
                        ]
                    );
                break;
            case CaptureFormat.Vcd:
                VcdWriter.Write(_capture, changes, stream);
                break;
            case CaptureFormat.Csv:
                CsvWriter.WriteChanges(_capture, changes, stream);
                break;
            case CaptureFormat.CsvSamples:
                CsvWriter.WriteSamples(_capture, changes, stream);
                break;
            default:
                var packer = new SamplePacker(_logic, changes);
                for (byte[] buffer = packer.NewBuffer(); packer.Fill(buffer) is > 0 and int count; )
                    stream.Write(buffer, 0, count);
                break;
        }

        Damage ??= changes.Damage;
    }

    /// <summary>What the output lacks that the capture has. Complete once it is written.</summary>
    public IEnumerable<string> Losses()
    {
        if (
            _logic.Where(channel => channel.IsAnalog).Select(channel => channel.Name).ToArray() is
            { Length: > 0 } analog
        )
            yield return $"the volts of {string.Join(", ", analog)} are lost: only their logic levels are written.";
        if (_capture.LostPulses > 0)
            yield return $"resampling loses {Units.Count(_capture.LostPulses, "pulse")} shorter than a sample.";
        if (_capture.MovesEdges)
            yield return $"resampling moves edges later by up to {Units.Time(1.0 / _capture.SampleRate!.Value)}.";
        if (_format == CaptureFormat.Binary)
            yield return $"raw samples lose the names and the rate. Read them with --raw {_logic.Max(channel => channel.Index) + 1}{(_capture.SampleRate is { } rate ? $" --samplerate {rate}" : "")}.";
    }

    private IEnumerable<float[]> UpToDamage(IEnumerable<float[]> blocks)
    {
        using IEnumerator<float[]> source = blocks.GetEnumerator();
        while (TryMove(source))
            yield return source.Current;
    }

    private bool TryMove(IEnumerator<float[]> source)
    {
        try
        {
            return source.MoveNext();
        }
        catch (DamagedCaptureException damage)
        {
            Damage = damage;
            return false;
        }
    }
}
