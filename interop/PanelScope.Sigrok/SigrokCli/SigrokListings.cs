using PanelScope.Formats;

namespace PanelScope.Sigrok;

/// <summary>What sigrok-cli prints for <c>-L</c> and <c>--show</c>.</summary>
internal static class SigrokListings
{
    /// <summary>Our own formats and decoders, and sigrok's where it is installed.</summary>
    public static IEnumerable<string> Supported(DecoderCatalogue decoders)
    {
        (IEnumerable<string> drivers, IEnumerable<string> inputs, IEnumerable<string> outputs) =
            SigrokFormats.Installed();
        string[] ownOutputs = ["srzip", "vcd", "csv", "binary"];
        IEnumerable<string> ownDecoders = decoders.Decoders.Select(decoder => decoder.Id);
        return
        [
            .. Section("hardware drivers", drivers),
            .. Section("input formats", SigrokFile.OwnFormats.Concat(inputs)),
            .. Section("output formats", ownOutputs.Concat(outputs)),
            .. Section("protocol decoders", ownDecoders.Concat(SigrokDecoders.Installed())),
        ];
    }

    /// <summary>A capture's rate, channels and length.</summary>
    public static IEnumerable<string> Describe(Capture capture)
    {
        var sr = capture as SrCapture;
        List<string> channels = sr is null ? LogicChannels(capture) : DeclaredChannels(sr);

        var lines = new List<string>();
        if (capture.SampleRate is { } rate)
            lines.Add($"Samplerate: {rate}");
        lines.Add($"Channels: {channels.Count}");
        lines.AddRange(channels);

        bool hasLogicSamples = sr is null || sr.Logic is not null;
        if (hasLogicSamples)
        {
            int bytesPerSample = sr?.UnitSize ?? (channels.Count + 7) / 8;
            lines.Add($"Logic unitsize: {bytesPerSample}");
            lines.Add($"Logic sample count: {capture.Samples}");
        }

        if (sr?.AnalogSamples is { } analogSamples)
            lines.Add($"Analog sample count: {analogSamples}");
        return lines;
    }

    private static IEnumerable<string> Section(string title, IEnumerable<string> ids) =>
        [$"Supported {title}:", .. ids.Distinct().Select(id => $"  {id}"), ""];

    private static List<string> LogicChannels(Capture capture) =>
        [.. capture.Channels.Select(channel => $"- {channel.Name}: logic")];

    /// <summary>sigrok-cli lists every probe of the analyzer. One that has no name goes by its index.</summary>
    private static List<string> DeclaredChannels(SrCapture capture)
    {
        Dictionary<int, string> names = capture.Metadata.Probes.ToDictionary(probe => probe.Index, probe => probe.Name);
        var lines = new List<string>();
        for (int index = 0; index < capture.Metadata.TotalProbes; index++)
        {
            string name = names.GetValueOrDefault(index) ?? $"{index}";
            lines.Add($"- {name}: logic");
        }

        lines.AddRange(capture.Metadata.Analog.Select(channel => $"- {channel.Name}: analog"));
        return lines;
    }
}
