using System.Reflection;

namespace PanelScope.Authoring;

/// <summary>A display chip that knows nothing of what it shows. A <see cref="PanelFile"/> says that.</summary>
/// <param name="id">Its decoder's id.</param>
/// <param name="areas">Its memories.</param>
/// <param name="keys">Its keys.</param>
/// <param name="home">The assembly that holds its built-in panels, each as a resource named ID/NAME.</param>
public sealed class MappedChip(string id, IReadOnlyList<MemoryArea> areas, MemoryArea keys, Assembly home)
{
    /// <summary>The value of <see cref="Option"/> that takes a built-in panel if one fits.</summary>
    internal const string Auto = "auto";

    /// <summary>The value of <see cref="Option"/> that shows the memory.</summary>
    internal const string NoPanel = "none";

    /// <summary>The option that names the panel. The chip's descriptor must list it.</summary>
    public static DecoderOption Option { get; } =
        DecoderOption.Choice("panel", "What the bits mean: a built-in name, the path of a panel file, or none", Auto);

    internal string Id => id;

    internal IReadOnlyList<MemoryArea> Areas => areas;

    internal MemoryArea Keys => keys;

    internal MemoryArea? Codes => areas.FirstOrDefault(area => area.Kind == AreaKind.Codes);

    internal MemoryArea? Shapes => areas.FirstOrDefault(area => area.Kind == AreaKind.Shapes);

    /// <summary>The memories whose bits each light something.</summary>
    internal IEnumerable<MemoryArea> BitAreas =>
        areas.Where(area => area.Kind is AreaKind.Bytes or AreaKind.NumberedBits);

    /// <summary>The panels that come with the decoder.</summary>
    public IEnumerable<string> BuiltInNames => BuiltInResources.Select(NameOf).Order(StringComparer.Ordinal);

    private IEnumerable<string> BuiltInResources =>
        home.GetManifestResourceNames().Where(resource => resource.StartsWith(id, StringComparison.Ordinal));

    /// <summary>Null if no built-in panel has this name.</summary>
    internal PanelFile? FindBuiltIn(string name)
    {
        if (BuiltInResources.FirstOrDefault(resource => NameOf(resource) == name) is not { } found)
            return null;
        using var reader = new StreamReader(home.GetManifestResourceStream(found)!);
        return PanelFileReader.Read(name, reader.ReadToEnd(), [this]);
    }

    // The separator is that of the system that built the program.
    private string NameOf(string resource) => resource[(id.Length + 1)..];
}
