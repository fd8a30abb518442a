using System.Globalization;
using Libsigrok;

namespace PanelScope.Sigrok;

/// <summary>Turns names and values from the command line into what libsigrok takes.</summary>
internal static class SigrokArguments
{
    private const string SampleRateKey = "samplerate";

    /// <summary>Finds a driver, format or channel by its id, or fails with the ids that there are.</summary>
    public static T Find<T>(IReadOnlyList<T> known, string id, Func<T, string> idOf)
    {
        foreach (T candidate in known)
        {
            if (idOf(candidate) == id)
                return candidate;
        }

        string ids = string.Join(", ", known.Select(idOf));
        throw new SigrokException($"libsigrok has no '{id}'. Use one of: {ids}.");
    }

    /// <summary>sigrok-cli takes samplerate=4M, but the library takes only plain numbers.</summary>
    public static Dictionary<string, string> WithPlainRate(IReadOnlyDictionary<string, string> options)
    {
        var plain = new Dictionary<string, string>(options);
        if (options.TryGetValue(SampleRateKey, out string? text) && Units.ParseRate(text) is { } rate)
            plain[SampleRateKey] = rate.ToString(CultureInfo.InvariantCulture);
        return plain;
    }
}
