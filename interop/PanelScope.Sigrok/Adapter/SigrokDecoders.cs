using System.Collections.Concurrent;
using Libsigrok;

namespace PanelScope.Sigrok;

/// <summary>Finds sigrok's installed Python decoders, for stacks that name a decoder which we lack.</summary>
internal sealed class SigrokDecoders : IForeignDecoders
{
    private readonly ConcurrentDictionary<string, DecoderDescriptor?> _descriptors = new();

    public string Advice { get; private set; } = "Any of sigrok's that is installed can be named too.";

    /// <summary>The ids of all that can be loaded; none if libsigrokdecode is not installed.</summary>
    public static IEnumerable<string> Installed()
    {
        try
        {
            return DecoderLibrary.LoadAll().Select(decoder => decoder.Id).Order(StringComparer.Ordinal);
        }
        catch (SigrokUnavailableException)
        {
            return [];
        }
    }

    public DecoderDescriptor? Find(string id) => SigrokErrors.About(id, () => _descriptors.GetOrAdd(id, Load));

    // Python imports the id, so it must be a plain name, with no dots or slashes.
    private static bool IsPlainName(string id) =>
        id.Length > 0 && id.All(character => char.IsAsciiLetterOrDigit(character) || character is '_' or '-');

    private DecoderDescriptor? Load(string id)
    {
        if (!IsPlainName(id))
            return null;

        try
        {
            DecoderInfo? decoder = DecoderLibrary.Find(id);
            return decoder is null ? null : PythonDescriptor.Describe(decoder);
        }
        catch (SigrokUnavailableException unavailable)
        {
            Advice = $"For sigrok's decoders: {unavailable.Message}";
            return null;
        }
    }
}
