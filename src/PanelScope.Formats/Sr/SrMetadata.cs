namespace PanelScope.Formats;

/// <summary>The [device 1] section of a .sr file's metadata, checked.</summary>
internal sealed class SrMetadata
{
    private const string Remedy = "Save the capture again.";

    private readonly string _file;
    private readonly Dictionary<string, string> _keys;

    public SrMetadata(string file, string text, long? givenRate)
    {
        _file = file;
        _keys = KeyFile.Parse(text).GetValueOrDefault("device 1")
            ?? throw new CaptureException(file, $"its metadata has no [device 1] section. {Remedy}");
        CaptureFile = _keys.GetValueOrDefault("capturefile");
        SampleRate = givenRate ?? ReadRate();
        UnitSize = (int?)Count("unitsize", 1, Limits.Channels / 8);
        Probes = Names("probe");
        Analog = Names("analog");
        TotalProbes = (int?)Count("total probes", 0, Limits.Channels) ?? (Probes.Count > 0 ? Probes[^1].Index + 1 : 0);
    }

    /// <summary>The name, or the start of the names, of the logic entries.</summary>
    public string? CaptureFile { get; }

    public long? SampleRate { get; }

    public int? UnitSize { get; }

    /// <summary>The probes the analyzer had, named or not. It may exceed what a sample holds.</summary>
    public int TotalProbes { get; }

    public IReadOnlyList<CaptureChannel> Probes { get; }

    public IReadOnlyList<CaptureChannel> Analog { get; }

    private long? ReadRate() =>
        _keys.GetValueOrDefault("samplerate") switch
        {
            null or "" or "0" or "0 Hz" => null,
            string text => Units.ParseRate(text)
                ?? throw new CaptureException(
                    _file,
                    $"its metadata gives the sample rate as '{text}', which is no rate. Give the right one with --samplerate."
                ),
        };

    private long? Count(string key, int least, int most) =>
        _keys.GetValueOrDefault(key) switch
        {
            null => null,
            string text when KeyFile.ParseCount(text) is { } count && count >= least && count <= most => count,
            string text => throw new CaptureException(
                _file,
                $"its metadata gives {key} as '{text}', where {least} to {most} is possible. {Remedy}"
            ),
        };

    private List<CaptureChannel> Names(string prefix) =>
        [
            .. KeyFile
                .Numbered(_keys, prefix)
                .Where(entry => entry.Value.Length > 0)
                .Select(entry =>
                    entry.Number is >= 1 and <= Limits.Channels
                        ? new CaptureChannel((int)entry.Number - 1, entry.Value) { IsAnalog = prefix == "analog" }
                        : throw new CaptureException(
                            _file,
                            $"its metadata names {prefix}{entry.Number}, where 1 to {Limits.Channels} is possible. {Remedy}"
                        )
                ),
        ];
}
