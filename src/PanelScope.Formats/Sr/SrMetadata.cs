namespace PanelScope.Formats;

/// <summary>The [device 1] section of a .sr file's metadata, checked.</summary>
internal sealed class SrMetadata
{
    private const string Remedy = "Save the capture again.";

    private readonly string _file;
    private readonly Dictionary<string, string> _keys;

    /// <param name="file">The capture's name, for messages.</param>
    /// <param name="text">The metadata entry.</param>
    /// <param name="givenRate">The user's sample rate. With one, the stored rate is not looked at.</param>
    public SrMetadata(string file, string text, long? givenRate)
    {
        _file = file;
        if (KeyFile.Parse(text).GetValueOrDefault("device 1") is not { } device)
            throw Problem($"its metadata has no [device 1] section. {Remedy}");
        _keys = device;

        CaptureFile = _keys.GetValueOrDefault("capturefile");
        SampleRate = givenRate ?? ReadRate();
        UnitSize = ReadCount("unitsize", 1, Limits.Channels / 8);
        Probes = ReadChannels("probe", isAnalog: false);
        Analog = ReadChannels("analog", isAnalog: true);

        int lastProbeNumber = Probes.Count > 0 ? Probes[^1].Index + 1 : 0;
        TotalProbes = ReadCount("total probes", 0, Limits.Channels) ?? lastProbeNumber;
    }

    /// <summary>The name, or the start of the names, of the logic entries.</summary>
    public string? CaptureFile { get; }

    public long? SampleRate { get; }

    /// <summary>The bytes in one logic sample.</summary>
    public int? UnitSize { get; }

    /// <summary>The probes the analyzer had, named or not. It may exceed what a sample holds.</summary>
    public int TotalProbes { get; }

    public IReadOnlyList<CaptureChannel> Probes { get; }

    public IReadOnlyList<CaptureChannel> Analog { get; }

    /// <summary>Whether there are logic samples. A file that names no channel at all may still have them.</summary>
    public bool HasLogic => Probes.Count > 0 || (CaptureFile is not null && Analog.Count == 0);

    private long? ReadRate()
    {
        string? text = _keys.GetValueOrDefault("samplerate");
        if (text is null or "" or "0" or "0 Hz")
            return null;
        if (Units.ParseRate(text) is { } rate)
            return rate;
        throw Problem(
            $"its metadata gives the sample rate as '{text}', which is no rate. "
                + $"Give the right one with {Term.SampleRate}."
        );
    }

    private int? ReadCount(string key, int least, int most)
    {
        if (!_keys.TryGetValue(key, out string? text))
            return null;
        if (KeyFile.ParseCount(text) is not { } count || count < least || count > most)
            throw Problem($"its metadata gives {key} as '{text}', where {least} to {most} is possible. {Remedy}");
        return (int)count;
    }

    /// <summary>Reads keys such as probe3, which count from 1.</summary>
    private List<CaptureChannel> ReadChannels(string prefix, bool isAnalog)
    {
        var channels = new List<CaptureChannel>();
        foreach ((long number, string name) in KeyFile.Numbered(_keys, prefix))
        {
            bool isDisabled = name.Length == 0;
            if (isDisabled)
                continue;
            if (number is < 1 or > Limits.Channels)
            {
                throw Problem(
                    $"its metadata names {prefix}{number}, where 1 to {Limits.Channels} is possible. {Remedy}"
                );
            }

            channels.Add(new CaptureChannel((int)number - 1, name) { IsAnalog = isAnalog });
        }

        return channels;
    }

    private CaptureException Problem(string problem) => new(_file, problem);
}
