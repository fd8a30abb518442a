using Section = System.Collections.Generic.Dictionary<string, string>;

namespace PanelScope.Sigrok;

/// <summary>Reads the decoder stacks from the text of a .pvs file.</summary>
internal sealed class SessionReader(string text, Capture capture, DecoderCatalogue catalogue, Action<string> warn)
{
    private readonly Dictionary<string, Section> _sections = QtIni.Parse(text);

    public List<DecoderStack> ReadStacks()
    {
        List<DecoderStack> stacks = [];
        while (_sections.TryGetValue($"decode_signal{stacks.Count}", out Section? section))
            stacks.Add(ReadStack(section));

        if (stacks.Count == 0)
        {
            throw new PanelScopeException(
                "it is no PulseView session with a decoder. "
                    + $"Add one in PulseView and save the setup, or use {Term.Stacks}."
            );
        }

        return stacks;
    }

    private DecoderStack ReadStack(Section section)
    {
        List<string> layers = ReadLayers(section);
        if (layers.Count == 0)
            throw Damaged();

        DecoderStack stack = catalogue.Parse(string.Join(',', layers));
        return stack.WithWiring(ReadWiring(section, stack.Bottom));
    }

    /// <summary>Each decoder with its options, lowest first, in the syntax of -P.</summary>
    private List<string> ReadLayers(Section section)
    {
        List<string> layers = [];
        while (section.TryGetValue($@"decoder{layers.Count}\id", out string? id))
        {
            // The decoders beneath a missing one are still of use. A missing lowest one fails when it is parsed.
            bool isLowest = layers.Count == 0;
            if (!isLowest && !IsInstalled(id))
            {
                warn($"the decoder {id} is not installed, so its stack stops beneath it.");
                break;
            }

            List<string> options = ReadOptions(section, $"decoder{layers.Count}");
            layers.Add(string.Join(':', options.Prepend(id)));
        }

        return layers;
    }

    private bool IsInstalled(string id) => catalogue.Find(id) is not null || catalogue.Foreign?.Find(id) is not null;

    /// <summary>Each option of a decoder, as NAME=VALUE.</summary>
    private static List<string> ReadOptions(Section section, string decoderGroup)
    {
        List<string> options = [];
        while (true)
        {
            string group = $@"{decoderGroup}\option{options.Count}";
            if (!section.TryGetValue($@"{group}\name", out string? name))
                return options;
            options.Add($"{name}={ReadOptionValue(section, group)}");
        }
    }

    private static string ReadOptionValue(Section section, string group)
    {
        string type = section.GetValueOrDefault($@"{group}\type", "");
        byte[] bytes = QtIni.ParseByteArray(section.GetValueOrDefault($@"{group}\value", "")) ?? throw Damaged();
        return new StoredVariant(type, bytes).ToText() ?? throw Damaged();
    }

    private Dictionary<string, string> ReadWiring(Section section, DecoderDescriptor lowest)
    {
        Dictionary<string, string> wiring = [];
        foreach ((int index, DecoderChannel channel) in lowest.Channels.Index())
        {
            string? signalName = section.GetValueOrDefault($@"channel{index}\assigned_signal_name");
            if (!string.IsNullOrEmpty(signalName))
                wiring.Add(channel.Id, new Wire(FindChannel(signalName)).Spell(capture));
        }

        return wiring;
    }

    private CaptureChannel FindChannel(string storedName)
    {
        // Qt doubles a leading @.
        string signalName = storedName.StartsWith("@@", StringComparison.Ordinal) ? storedName[1..] : storedName;
        CaptureChannel[] named = [.. capture.Channels.Where(channel => channel.Name == signalName)];
        if (named is [var first, var second, ..])
        {
            throw new PanelScopeException(
                $"it tells channels apart only by name, and channels {first.Index} and {second.Index} "
                    + $"are both called '{signalName}'. Use {Term.Stacks}, which also takes their numbers."
            );
        }

        return named.FirstOrDefault()
            ?? capture.Channels.FirstOrDefault(channel => NameInPulseView(channel) == storedName)
            ?? capture.RequireChannel(signalName);
    }

    // A signal that was renamed in PulseView has a section under its name in the capture.
    private string? NameInPulseView(CaptureChannel channel) =>
        _sections.GetValueOrDefault(channel.Name)?.GetValueOrDefault("name");

    private static PanelScopeException Damaged() =>
        new($"a decoder in it is not whole. Save the setup again in PulseView, or use {Term.Stacks}.");
}
