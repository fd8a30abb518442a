using System.Globalization;
using System.Text;

namespace PanelScope.Sigrok;

/// <summary>The stacks of a .pvs file, which PulseView loads beside a capture.</summary>
internal static class PulseViewSession
{
    private const string BytesStart = "@ByteArray(";

    public static string Write(Capture capture, IReadOnlyList<DecoderStack> stacks)
    {
        List<string> lines = ["[General]", $"decode_signals={stacks.Count}"];
        foreach ((int number, DecoderStack stack) in stacks.Index())
        {
            lines.AddRange(
                "",
                $"[decode_signal{number}]",
                $"name={QtIni.Escape(stack.Top.Name)}",
                "enabled=true",
                $"decoders={stack.Layers.Count}"
            );
            foreach ((int level, StackLayer layer) in stack.Layers.Index())
            {
                lines.AddRange(
                    $@"decoder{level}\id={layer.Decoder.Id}",
                    $@"decoder{level}\visible=true",
                    $@"decoder{level}\options={layer.Options.Count}"
                );
                foreach (
                    (int place, DecoderOption option) in layer
                        .Decoder.Options.Where(option => layer.Options.ContainsKey(option.Id))
                        .Index()
                )
                {
                    (char type, byte[] value) = Encode(option.Type, layer.Options[option.Id]);
                    string key = $@"decoder{level}\option{place}";
                    lines.AddRange(
                        $@"{key}\name={option.Id}",
                        $@"{key}\type={type}",
                        $@"{key}\value={BytesStart}{QtIni.Escape(Encoding.Latin1.GetString(value))})"
                    );
                }
            }

            lines.Add($"channels={stack.Bottom.Channels.Count}");
            foreach ((int place, DecoderChannel role) in stack.Bottom.Channels.Index())
            {
                lines.AddRange(
                    $@"channel{place}\name={role.Id.ToUpperInvariant()}",
                    $@"channel{place}\initial_pin_state=2"
                );
                if (stack.Wiring.TryGetValue(role.Id, out string? name))
                    lines.Add($@"channel{place}\assigned_signal_name={QtIni.Escape(SignalName(capture, name))}");
            }
        }

        return string.Join('\n', lines) + "\n";
    }

    public static List<DecoderStack> Read(
        string path,
        string text,
        Capture capture,
        DecoderCatalogue catalogue,
        Action<string> warn
    )
    {
        Dictionary<string, Dictionary<string, string>> sections = QtIni.Parse(text);
        List<DecoderStack> stacks = [];
        try
        {
            for (int number = 0; sections.GetValueOrDefault($"decode_signal{number}") is { } signal; number++)
                stacks.Add(
                    ReadStack(
                        signal,
                        catalogue,
                        name => ChannelOf(name, sections, capture),
                        id => warn($"{path}: the decoder {id} is not installed, so its stack stops beneath it.")
                    )
                );
        }
        catch (PanelScopeException error) when (error is not CaptureException)
        {
            throw new PanelScopeException($"{path}: {error.Message}", error);
        }

        return stacks.Count > 0
            ? stacks
            : throw new PanelScopeException(
                $"{path}: it is no PulseView session with a decoder. Add one in PulseView and save the setup, or use -P."
            );
    }

    private static DecoderStack ReadStack(
        Dictionary<string, string> signal,
        DecoderCatalogue catalogue,
        Func<string, string> channelOf,
        Action<string> onMissing
    )
    {
        PanelScopeException Damaged() =>
            new("a decoder in it is not whole. Save the setup again in PulseView, or use -P.");
        var layers = new List<string>();
        for (int level = 0; signal.GetValueOrDefault($@"decoder{level}\id") is { } id; level++)
        {
            if (level > 0 && (catalogue.Find(id) ?? catalogue.Foreign?.Find(id)) is null)
            {
                onMissing(id);
                break;
            }

            for (int place = 0; signal.GetValueOrDefault($@"decoder{level}\option{place}\name") is { } name; place++)
                id +=
                    $":{name}={Decode(signal.GetValueOrDefault($@"decoder{level}\option{place}\type"), signal.GetValueOrDefault($@"decoder{level}\option{place}\value")) ?? throw Damaged()}";
            layers.Add(id);
        }

        DecoderStack stack = layers.Count > 0 ? catalogue.Parse(string.Join(',', layers)) : throw Damaged();
        return stack.WithWiring(
            (
                from role in stack.Bottom.Channels.Index()
                let name = signal.GetValueOrDefault($@"channel{role.Index}\assigned_signal_name")
                where !string.IsNullOrEmpty(name)
                select (role.Item.Id, channelOf(name))
            ).ToDictionary()
        );
    }

    // A signal that was renamed in PulseView has a section under its name in the capture.
    private static string ChannelOf(
        string name,
        Dictionary<string, Dictionary<string, string>> sections,
        Capture capture
    ) =>
        new Wire(
            capture.Channels.FirstOrDefault(channel => channel.Name == name)
                ?? capture.Channels.FirstOrDefault(channel =>
                    sections.GetValueOrDefault(channel.Name)?.GetValueOrDefault("name") == name
                )
                ?? capture.RequireChannel(name)
        ).Spell(capture);

    private static string SignalName(Capture capture, string wire) =>
        Wire.Resolve(capture, wire) is { IsInverted: false } plain
            ? plain.Channel.Name
            : throw new CaptureException(
                capture.Name,
                $"PulseView cannot invert {wire[1..]} for this decoder. Run \"panelscope convert\" with --invert {wire[1..]}, and set up the result."
            );

    private static (char Type, byte[] Value) Encode(OptionType type, string value) =>
        type switch
        {
            OptionType.Whole => ('x', BitConverter.GetBytes(long.Parse(value, CultureInfo.InvariantCulture))),
            OptionType.Real => ('d', BitConverter.GetBytes(double.Parse(value, CultureInfo.InvariantCulture))),
            _ => ('s', [.. Encoding.UTF8.GetBytes(value), 0]),
        };

    private static string? Decode(string? type, string? value) =>
        value is [.., ')'] && value.StartsWith(BytesStart, StringComparison.Ordinal)
            ? (type, Encoding.Latin1.GetBytes(value[BytesStart.Length..^1])) switch
            {
                ("x" or "t", { Length: 8 } bytes) => BitConverter.ToInt64(bytes).ToString(CultureInfo.InvariantCulture),
                ("d", { Length: 8 } bytes) => BitConverter.ToDouble(bytes).ToString(CultureInfo.InvariantCulture),
                ("s", var bytes) => Encoding.UTF8.GetString(bytes).TrimEnd('\0'),
                _ => null,
            }
            : null;
}
