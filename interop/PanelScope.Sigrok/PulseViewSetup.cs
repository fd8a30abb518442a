using PanelScope.Formats;

namespace PanelScope.Sigrok;

/// <summary>The .pvs file that PulseView loads beside a capture, which holds its decoders.</summary>
public static class PulseViewSetup
{
    /// <summary>Reads the stacks from a setup.</summary>
    /// <param name="path">The .pvs file.</param>
    /// <param name="capture">The capture whose channels it names.</param>
    /// <param name="decoders">The decoders that it may name.</param>
    /// <param name="onNote">Given a line for each thing in it that is left out.</param>
    public static IReadOnlyList<DecoderStack> Read(
        string path,
        Capture capture,
        DecoderCatalogue decoders,
        Action<string>? onNote = null
    ) => PulseViewSession.Read(path, TextFile.ReadSmall(path), capture, decoders, note => onNote?.Invoke(note));

    /// <summary>
    /// Writes the setup with which PulseView opens a .sr file decoded. The analysis notes the channels that it hides.
    /// </summary>
    /// <param name="analysis">The capture and its stacks.</param>
    /// <param name="replaces">Whether a setup that is there may be replaced.</param>
    /// <returns>The path of the .pvs file.</returns>
    public static string Write(Analysis analysis, bool replaces = false)
    {
        Capture capture = analysis.Capture;
        if (capture.Format != "sr" || !File.Exists(capture.Name))
        {
            throw new CaptureException(
                capture.Name,
                $"PulseView loads a setup only beside a .sr file. Make one with {Term.Convert}, and set that up."
            );
        }

        string path = Path.ChangeExtension(capture.Name, ".pvs");
        if (Path.Exists(path) && !replaces)
            throw new PanelScopeException($"{path}: it exists already. Add {Term.Replace} to replace it.");
        WholeFile.RequireNotInput(path, capture.Name);

        IReadOnlyList<DecoderStack> stacks = analysis.RequireStacks();
        HiddenChannels hidden = HiddenChannels.Choose(capture, stacks);
        WholeFile.WriteText(path, PulseViewSession.Write(capture, stacks, hidden.All));
        NoteHidden(analysis, hidden.Idle, "as idle");
        NoteHidden(analysis, hidden.CrowdedOut, "to keep the decoded rows in view");
        return path;
    }

    private static void NoteHidden(Analysis analysis, IReadOnlyList<CaptureChannel> channels, string reason)
    {
        if (channels.Count == 0)
            return;

        string names = string.Join(", ", channels.Select(channel => channel.Name));
        analysis.Log.Add($"hidden {reason}: {names}. PulseView's Configure Channels button shows them again.");
    }
}
