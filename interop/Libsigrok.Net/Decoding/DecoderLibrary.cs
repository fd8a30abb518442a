namespace Libsigrok;

/// <summary>libsigrokdecode's Python decoders. It embeds an interpreter, so it starts on first use and stays for the life of the process.</summary>
public static unsafe class DecoderLibrary
{
    private static bool _isStarted;

    /// <summary>The release, such as "0.5.3".</summary>
    /// <exception cref="SigrokUnavailableException">The library is missing, or of an unknown ABI.</exception>
    public static string Version => Locked(() => Values.Text(Srd.srd_package_version_string_get()));

    /// <summary>Its lists are global and unguarded, so every call holds this.</summary>
    internal static Lock Gate { get; } = new();

    /// <summary>Loads a decoder by its folder's name, from the usual places or SIGROKDECODE_DIR.</summary>
    /// <returns>Null if there is none.</returns>
    /// <exception cref="SigrokException">It is there, but Python cannot load it.</exception>
    public static DecoderInfo? Find(string id) =>
        Locked(() =>
        {
            if (
                Srd.srd_decoder_get_by_id(id) == null
                && Srd.srd_decoder_load(id) != 0
                && Log.Take() is var reason
                && !reason.Contains($"No module named '{id}'", StringComparison.Ordinal)
            )
                throw new SigrokException($"Loading the decoder {id} failed: {reason}.");
            SrdDecoder* decoder = Srd.srd_decoder_get_by_id(id);
            return decoder == null ? null : new DecoderInfo(decoder);
        });

    /// <summary>Loads every decoder that can be loaded.</summary>
    public static IReadOnlyList<DecoderInfo> LoadAll() =>
        Locked<DecoderInfo[]>(() =>
        {
            Log.Decode(Srd.srd_decoder_load_all(), "Loading the decoders");
            return [.. Values.List(Srd.srd_decoder_list()).Select(decoder => new DecoderInfo((SrdDecoder*)decoder))];
        });

    internal static T Locked<T>(Func<T> call)
    {
        lock (Gate)
        {
            if (!_isStarted)
            {
                Libraries.Require(Libraries.Decode);
                Log.Decode(Srd.srd_log_callback_set(&Log.OnMessage, 0), "Setting libsigrokdecode's log");
                Log.Decode(Srd.srd_init(0), "Starting libsigrokdecode");
                _isStarted = true;
            }

            return call();
        }
    }
}
