namespace PanelScope.Sigrok;

/// <summary>
/// The channels that a session switches off. PulseView puts the decoded rows beneath all the channels that it shows, so
/// with many of those the rows open below the window.
/// </summary>
/// <param name="Idle">Those that never change.</param>
/// <param name="CrowdedOut">Those for which no room is left.</param>
internal sealed record HiddenChannels(IReadOnlyList<CaptureChannel> Idle, IReadOnlyList<CaptureChannel> CrowdedOut)
{
    /// <summary>The logic channels that fit above a dozen decoded rows, in PulseView's default window.</summary>
    public const int RoomForChannels = 6;

    // An analog channel is about as high as this many logic ones.
    private const int AnalogHeight = 3;

    public IReadOnlyList<CaptureChannel> All => [.. Idle, .. CrowdedOut];

    /// <summary>A channel of a stack is never hidden, since its silence may be the very fault.</summary>
    public static HiddenChannels Choose(Capture capture, IReadOnlyList<DecoderStack> stacks)
    {
        IEnumerable<string> wires = stacks.SelectMany(stack => stack.Wiring.Values);
        CaptureChannel[] wired = [.. wires.Select(wire => Wire.Resolve(capture, wire).Channel).Distinct()];

        // PulseView finds a channel's settings by its name, so hiding a namesake would hide the wired channel too.
        HashSet<string> wiredNames = new(wired.Select(channel => channel.Name), StringComparer.OrdinalIgnoreCase);
        CaptureChannel[] others = [.. capture.Channels.Where(channel => !wiredNames.Contains(channel.Name))];
        others = [.. others.Where(CanHaveSection)];

        IEnumerable<CaptureChannel> logic = others.Where(channel => !channel.IsAnalog);
        CaptureChannel[] idle = [.. logic.Chunk(Capture.MaxChannelsInUse).SelectMany(some => FindIdle(capture, some))];

        int room = RoomForChannels - wired.Sum(HeightOf);
        var crowdedOut = new List<CaptureChannel>();
        foreach (CaptureChannel channel in others.Except(idle))
        {
            if (HeightOf(channel) <= room)
                room -= HeightOf(channel);
            else
                crowdedOut.Add(channel);
        }

        return new HiddenChannels(idle, crowdedOut);
    }

    private static int HeightOf(CaptureChannel channel) => channel.IsAnalog ? AnalogHeight : 1;

    /// <summary>False if the channel's section would have no name, or that of one of the session's own.</summary>
    private static bool CanHaveSection(CaptureChannel channel)
    {
        string section = QtIni.SectionName(channel.Name);
        bool isFixedName = section.ToUpperInvariant() is "GENERAL" or "VIEW0";
        bool isStack = section.StartsWith("decode_signal", StringComparison.OrdinalIgnoreCase);
        return section.Length > 0 && !isFixedName && !isStack;
    }

    private static IEnumerable<CaptureChannel> FindIdle(Capture capture, CaptureChannel[] channels)
    {
        try
        {
            ulong changed = FindChangingBits(capture, channels);
            return channels.Where((_, bit) => (changed & (1UL << bit)) == 0);
        }
        catch (DamagedCaptureException)
        {
            // Any of them may change beyond the damage.
            return [];
        }
    }

    private static ulong FindChangingBits(Capture capture, CaptureChannel[] channels)
    {
        ulong everHigh = 0;
        ulong everLow = 0;
        using EdgeReader reader = capture.Read([.. channels.Select(channel => channel.Index)]);
        while (reader.Read(out ReadOnlySpan<Edge> edges))
        {
            foreach (Edge edge in edges)
            {
                everHigh |= edge.Levels;
                everLow |= ~edge.Levels;
            }

            bool haveAllChanged = (int)ulong.PopCount(everHigh & everLow) == channels.Length;
            if (haveAllChanged)
                break;
        }

        return everHigh & everLow;
    }
}
