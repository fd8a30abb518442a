namespace PanelScope.Formats;

/// <summary>Writes a capture in one of our formats, and says what that loses.</summary>
internal sealed class CaptureWriter
{
    private readonly EditedCapture _capture;
    private readonly CaptureFormat _format;

    // The channels that are written as levels. That includes analog ones whose volts cannot be kept.
    private readonly CaptureChannel[] _logic;

    /// <summary>Refuses at once what could never be written.</summary>
    public CaptureWriter(EditedCapture capture, CaptureFormat format)
    {
        _capture = capture;
        _format = format;
        _logic = [.. capture.Channels.Where(channel => !KeepsVolts(channel))];

        bool storesTimes = format is CaptureFormat.Vcd or CaptureFormat.Csv;
        if (storesTimes)
        {
            capture.RequireSampleRate();
        }
        else if (capture.Samples > Limits.SamplesToWrite)
        {
            throw new CaptureException(
                capture.Name,
                $"that would write {capture.Samples} samples, and the limit is {Limits.SamplesToWrite}. "
                    + $"Lower its rate with {Term.Resample}, cut it with {Term.To}, or write VCD."
            );
        }

        if (FindObstacle() is { } obstacle)
            throw new CaptureException(capture.Name, obstacle);
    }

    /// <summary>
    /// Set after writing if the capture ended early. The output is then a whole file, which holds what came before.
    /// </summary>
    public DamagedCaptureException? Damage { get; private set; }

    public void Write(Stream stream, IProgress<double>? progress = null)
    {
        using var changes = new ChangeCursor(_capture, _logic, progress);
        switch (_format)
        {
            case CaptureFormat.Sr:
                WriteSr(changes, stream);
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
            case CaptureFormat.Binary:
                WriteBinary(changes, stream);
                break;
        }

        Damage ??= changes.Damage;

        // A file with no samples could not be opened.
        if (changes.Damage is not null && changes.Sample == 0)
            throw changes.Damage;
    }

    /// <summary>What the output lacks that the capture has. The list is complete only after writing.</summary>
    public IEnumerable<string> Losses()
    {
        string[] analogNames = [.. _logic.Where(channel => channel.IsAnalog).Select(channel => channel.Name)];
        if (analogNames.Length > 0)
        {
            string names = string.Join(", ", analogNames);
            yield return $"the volts of {names} are lost: only their logic levels are written.";
        }

        bool usesStoredNames = _format is CaptureFormat.Sr or CaptureFormat.Vcd;
        if (usesStoredNames && StoredNames.DescribeChanges(_capture.Channels) is { } changedNames)
            yield return changedNames;
        if (_capture.LostPulses > 0)
            yield return $"resampling loses {Units.Count(_capture.LostPulses, "pulse")} shorter than a sample.";
        if (_capture.MovesEdges)
            yield return $"resampling moves edges later by up to {Units.Time(1.0 / _capture.RequireSampleRate())}.";
        if (_format == CaptureFormat.Binary)
            yield return $"raw samples lose the names and the rate. Read them with {OptionsToReadRaw()}.";
    }

    /// <summary>Why we could not open the output again, with a remedy. Null if we could.</summary>
    private string? FindObstacle()
    {
        if (_capture.Channels.Count > Limits.Channels)
            return $"that would write more than {Limits.Channels} channels. Choose fewer with {Term.Channels}.";
        return _format switch
        {
            CaptureFormat.Sr => SrWriter.FindObstacle(_capture, _logic, AnalogTraces()),
            CaptureFormat.Vcd => VcdWriter.FindObstacle(_capture),
            _ => null,
        };
    }

    private bool KeepsVolts(CaptureChannel channel) =>
        _format == CaptureFormat.Sr && _capture.Volts(channel) is not null;

    private string OptionsToReadRaw()
    {
        int channelCount = _logic.Max(channel => channel.Index) + 1;
        string options = Term.RawChannels.With($"{channelCount}");
        return _capture.SampleRate is { } rate ? $"{options} {Term.SampleRate.With($"{rate}")}" : options;
    }

    private List<AnalogTrace> AnalogTraces()
    {
        var analog = new List<AnalogTrace>();
        foreach (CaptureChannel channel in _capture.Channels)
        {
            if (_capture.Volts(channel) is { } volts)
                analog.Add(new AnalogTrace(StoredNames.Of(channel), UpToDamage(volts)));
        }

        return analog;
    }

    private void WriteSr(ChangeCursor changes, Stream stream)
    {
        using var writer = new SrWriter(stream);
        writer.Write(_capture, _logic, changes, AnalogTraces());
    }

    private void WriteBinary(ChangeCursor changes, Stream stream)
    {
        var packer = new SamplePacker(_logic, changes);
        byte[] buffer = packer.NewBuffer();
        int count = packer.Fill(buffer);
        while (count > 0)
        {
            stream.Write(buffer, 0, count);
            count = packer.Fill(buffer);
        }
    }

    /// <summary>Ends the blocks where they are damaged, so that the output can still be finished.</summary>
    private IEnumerable<float[]> UpToDamage(IEnumerable<float[]> blocks)
    {
        using IEnumerator<float[]> source = blocks.GetEnumerator();
        while (NextBlock(source) is { } block)
            yield return block;
    }

    private float[]? NextBlock(IEnumerator<float[]> source)
    {
        try
        {
            return source.MoveNext() ? source.Current : null;
        }
        catch (DamagedCaptureException damage)
        {
            Damage = damage;
            return null;
        }
    }
}
