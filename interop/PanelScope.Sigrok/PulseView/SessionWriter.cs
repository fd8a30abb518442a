namespace PanelScope.Sigrok;

/// <summary>Writes decoder stacks as the text of a .pvs file.</summary>
internal sealed class SessionWriter(Capture capture)
{
    // libsigrokdecode's SRD_INITIAL_PIN_SAME_AS_SAMPLE0: the first sample is not an edge.
    private const int InitialPinSameAsFirstSample = 2;

    // In pixels. A low trace is as high as its label, and the width is that of PulseView's default window.
    private const int LowTraceHeight = 12;
    private const int ViewWidth = 850;
    private const int OffsetOfFirstTrace = -21;

    private readonly List<string> _lines = [];

    public string Write(IReadOnlyList<DecoderStack> stacks, IReadOnlyList<CaptureChannel> hidden)
    {
        CaptureChannel[] shown = [.. capture.Channels.Except(hidden)];
        bool needsLowTraces = shown.Length > HiddenChannels.RoomForChannels;

        _lines.Add("[General]");
        _lines.Add($"decode_signals={stacks.Count}");
        if (needsLowTraces)
            _lines.Add("views=1");
        foreach ((int number, DecoderStack stack) in stacks.Index())
        {
            // PulseView runs in some other folder, so a panel file needs its full path.
            WriteStack(number, stack.WithPanelPath(path => path));
        }

        WriteHidden(hidden);
        if (needsLowTraces)
            WriteLowTraces(shown);
        return string.Join('\n', _lines) + "\n";
    }

    private static IEnumerable<string> GroupsOf(IEnumerable<CaptureChannel> channels) =>
        channels.Select(channel => QtIni.SectionName(channel.Name)).Where(group => group.Length > 0).Distinct();

    private void WriteHidden(IEnumerable<CaptureChannel> hidden)
    {
        foreach (string group in GroupsOf(hidden))
        {
            _lines.Add("");
            _lines.Add($"[{group}]");
            _lines.Add("enabled=false");
        }
    }

    /// <summary>Makes room for the decoded rows beneath a parallel bus.</summary>
    private void WriteLowTraces(IEnumerable<CaptureChannel> shown)
    {
        _lines.Add("");
        _lines.Add("[view0]");
        _lines.Add(FormattableString.Invariant($"v_offset={OffsetOfFirstTrace}"));

        // PulseView does not zoom to fit once a session has a view.
        if (capture is { Samples: > 0 and long samples, SampleRate: long rate })
        {
            double secondsPerPixel = (double)samples / rate / ViewWidth;
            _lines.Add(FormattableString.Invariant($"scale={secondsPerPixel:G4}"));
        }

        foreach (string group in GroupsOf(shown))
            _lines.Add($@"{group}\trace_height={LowTraceHeight}");
    }

    private void WriteStack(int number, DecoderStack stack)
    {
        _lines.Add("");
        _lines.Add($"[decode_signal{number}]");
        _lines.Add($"name={QtIni.Escape(stack.Top.Name)}");
        _lines.Add("enabled=true");

        _lines.Add($"decoders={stack.Layers.Count}");
        foreach ((int level, StackLayer layer) in stack.Layers.Index())
            WriteLayer($"decoder{level}", layer);

        _lines.Add($"channels={stack.Bottom.Channels.Count}");
        foreach ((int index, DecoderChannel channel) in stack.Bottom.Channels.Index())
            WriteChannel($"channel{index}", channel, stack);
    }

    private void WriteLayer(string group, StackLayer layer)
    {
        _lines.Add($@"{group}\id={layer.Decoder.FormId}");
        _lines.Add($@"{group}\visible=true");
        _lines.Add($@"{group}\options={layer.Options.Count}");

        IEnumerable<DecoderOption> given = layer.Decoder.Options.Where(option => layer.Options.ContainsKey(option.Id));
        foreach ((int index, DecoderOption option) in given.Index())
            WriteOption($@"{group}\option{index}", option, layer.Options[option.Id]);
    }

    private void WriteOption(string group, DecoderOption option, string value)
    {
        StoredVariant variant = StoredVariant.Of(option.Type, value);
        _lines.Add($@"{group}\name={option.Id}");
        _lines.Add($@"{group}\type={variant.Type}");
        _lines.Add($@"{group}\value={QtIni.FormatByteArray(variant.Bytes)}");
    }

    private void WriteChannel(string group, DecoderChannel channel, DecoderStack stack)
    {
        _lines.Add($@"{group}\name={channel.Id.ToUpperInvariant()}");
        _lines.Add($@"{group}\initial_pin_state={InitialPinSameAsFirstSample}");
        if (stack.Wiring.TryGetValue(channel.Id, out string? wire))
            _lines.Add($@"{group}\assigned_signal_name={QtIni.Escape(SignalName(wire))}");
    }

    private string SignalName(string spelling)
    {
        Wire wire = Wire.Resolve(capture, spelling);
        string name = wire.Channel.Name;
        if (wire.Channel.IsAnalog)
            throw CannotDecodeVolts(wire.Channel);
        if (wire.IsInverted)
            throw CannotInvert(wire.Channel);
        if (name.Length == 0)
            throw CannotBind(wire.Channel, "has none");
        if (capture.Channels.FirstOrDefault(other => other != wire.Channel && other.Name == name) is { } namesake)
            throw CannotBind(wire.Channel, $"has the same one as channel {namesake.Index}, '{name}'");

        // Qt takes a leading @ for the start of a type's name, unless it is doubled.
        return name.StartsWith('@') ? "@" + name : name;
    }

    private CaptureException CannotDecodeVolts(CaptureChannel channel) =>
        new(
            capture.Name,
            $"{channel.Name} is analog, and PulseView crashes on a setup that decodes an analog channel. "
                + $"Run {Term.Convert} with {Term.LogicOnly}, and set up the result."
        );

    private CaptureException CannotInvert(CaptureChannel channel)
    {
        string spelling = new Wire(channel).Spell(capture);
        return new CaptureException(
            capture.Name,
            $"PulseView cannot invert {spelling} for this decoder. "
                + $"Run {Term.Convert} with {Term.Invert.With(spelling)}, and set up the result."
        );
    }

    private CaptureException CannotBind(CaptureChannel channel, string cause)
    {
        IEnumerable<string> renamings = capture.Channels.Select(each =>
            $"{new Wire(each).SpellIndex(capture)}=CH{each.Index}"
        );
        return new CaptureException(
            capture.Name,
            $"PulseView tells channels apart only by name, and channel {channel.Index} {cause}. "
                + $"Run {Term.Convert} with {Term.Channels.With(string.Join(',', renamings))}, and set up the result."
        );
    }
}
