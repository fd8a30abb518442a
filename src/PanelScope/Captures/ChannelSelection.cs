namespace PanelScope;

/// <summary>A channel of the source, and the name that it is to have.</summary>
internal sealed record SelectedChannel(CaptureChannel Source, string Name)
{
    public static SelectedChannel KeepingName(CaptureChannel source) => new(source, source.Name);
}

/// <summary>Reads a list of channels as sigrok's <c>-C</c> takes it: names, ranges such as D0-D3, OLD=NEW.</summary>
internal static class ChannelSelection
{
    /// <summary>Gives the channels in the order of the list, or all of them if there is no list.</summary>
    public static SelectedChannel[] Parse(Capture capture, string? list)
    {
        if (list is null)
            return [.. capture.Channels.Select(SelectedChannel.KeepingName)];

        SelectedChannel[] selected = [.. list.Split(',').SelectMany(item => ParseItem(capture, item))];
        bool repeatsChannel = selected.DistinctBy(channel => channel.Source).Count() < selected.Length;
        bool repeatsName = selected.DistinctBy(channel => channel.Name).Count() < selected.Length;
        if (repeatsChannel || repeatsName)
            throw new PanelScopeException($"The list '{list}' has a channel or a name twice. Give each once.");
        return selected;
    }

    private static IEnumerable<SelectedChannel> ParseItem(Capture capture, string item)
    {
        // A channel's own name may contain '=' or '-', so that is tried first.
        if (capture.FindTypedChannel(item) is { } channel)
            return [SelectedChannel.KeepingName(channel)];
        if (item.Split('=', 2) is [string oldName, string newName] && newName.Length > 0)
            return [new SelectedChannel(capture.FindTypedChannel(oldName) ?? capture.RequireChannel(oldName), newName)];
        if (FindRange(capture, item) is { } range)
            return range.Select(SelectedChannel.KeepingName);

        // This throws the error that lists the channels.
        return [SelectedChannel.KeepingName(capture.RequireChannel(item))];
    }

    private static IEnumerable<CaptureChannel>? FindRange(Capture capture, string item)
    {
        if (item.Split('-') is not [string firstName, string lastName])
            return null;
        CaptureChannel? first = capture.FindTypedChannel(firstName);
        CaptureChannel? last = capture.FindTypedChannel(lastName);
        if (first is null || last is null || first.Index > last.Index)
            return null;
        return capture.Channels.Where(channel => channel.Index >= first.Index && channel.Index <= last.Index);
    }
}
