namespace Libsigrok;

/// <summary>
/// libsigrokdecode's Python decoders. The library embeds an interpreter, so it starts on first use and stays for the
/// life of the process.
/// </summary>
public static unsafe class DecoderLibrary
{
    private static bool _isStarted;

    /// <summary>The release, such as "0.5.3".</summary>
    /// <exception cref="SigrokUnavailableException">The library is missing, or of an unknown version.</exception>
    public static string Version
    {
        get
        {
            lock (Gate)
            {
                EnsureStarted();
                return NativeText.Read(Srd.srd_package_version_string_get());
            }
        }
    }

    /// <summary>The library's lists are global and unguarded, so every call into it holds this lock.</summary>
    internal static Lock Gate { get; } = new();

    /// <summary>Loads a decoder by its folder's name, from the usual places or SIGROKDECODE_DIR.</summary>
    /// <returns>Null if there is none.</returns>
    /// <exception cref="SigrokException">It is there, but Python cannot load it.</exception>
    public static DecoderInfo? Find(string id)
    {
        lock (Gate)
        {
            EnsureStarted();
            bool isLoaded = Srd.srd_decoder_get_by_id(id) != null;
            if (!isLoaded)
                LoadIfInstalled(id);

            SrdDecoder* decoder = Srd.srd_decoder_get_by_id(id);
            return decoder == null ? null : new DecoderInfo(decoder);
        }
    }

    /// <summary>Loads every decoder that can be loaded.</summary>
    public static IReadOnlyList<DecoderInfo> LoadAll()
    {
        lock (Gate)
        {
            EnsureStarted();
            NativeResult.CheckSrd(Srd.srd_decoder_load_all(), "Loading the decoders");
            return NativeList.Read(Srd.srd_decoder_list(), decoder => new DecoderInfo((SrdDecoder*)decoder));
        }
    }

    /// <summary>The caller must hold <see cref="Gate"/>.</summary>
    internal static void EnsureStarted()
    {
        if (_isStarted)
            return;

        Libraries.Require(Libraries.Decode);
        NativeResult.CheckSrd(Srd.srd_log_callback_set(&Log.OnMessage, 0), "Setting libsigrokdecode's log");
        NativeResult.CheckSrd(Srd.srd_init(path: 0), "Starting libsigrokdecode");
        _isStarted = true;
    }

    private static void LoadIfInstalled(string id)
    {
        int result = Srd.srd_decoder_load(id);
        if (result == Constants.SRD_OK)
            return;

        // A missing decoder and a broken one give the same code. Only Python's message tells them apart.
        string reason = Log.TakeErrors();
        bool isMissing = reason.Contains($"No module named '{id}'", StringComparison.Ordinal);
        if (!isMissing)
            throw new SigrokException($"Loading the decoder {id} failed: {reason}.");
    }
}
