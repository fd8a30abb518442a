using System.Globalization;
using System.Text;

namespace PanelScope.Formats;

/// <summary>The names under which channels are stored in a .sr or VCD file. Nearly all stay as they are.</summary>
internal static class StoredNames
{
    private const char ReplacementCharacter = '\uFFFD';

    /// <summary>Enough for a message of one line.</summary>
    private const int MaxListedChanges = 5;

    public static string Of(CaptureChannel channel)
    {
        // To sigrok, a probe with no name is switched off.
        if (channel.Name.Length == 0)
            return channel.Index.ToString(CultureInfo.InvariantCulture);

        // UTF-8 cannot spell half of a surrogate pair, and a NUL would end sigrok's metadata.
        string spellable = Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(channel.Name));
        return spellable.Replace('\0', ReplacementCharacter);
    }

    /// <summary>A message about the names that change, or null if none does.</summary>
    public static string? DescribeChanges(IEnumerable<CaptureChannel> channels)
    {
        CaptureChannel[] renamed = [.. channels.Where(channel => Of(channel) != channel.Name)];
        if (renamed.Length == 0)
            return null;

        IEnumerable<string> changes = renamed
            .Take(MaxListedChanges)
            .Select(channel => $"{TextFile.Quote(channel.Name)} to {TextFile.Quote(Of(channel))}");
        string others = renamed.Length > MaxListedChanges ? $", and {renamed.Length - MaxListedChanges} more" : "";
        return $"names that the format cannot hold are changed: {string.Join(", ", changes)}{others}.";
    }
}
