using System.Runtime.InteropServices;

namespace Libsigrok;

/// <summary>libsigrokdecode's functions, under their own names.</summary>
internal static unsafe partial class Srd
{
    [LibraryImport(Libraries.Decode)]
    public static partial int srd_lib_version_current_get();

    [LibraryImport(Libraries.Decode)]
    public static partial int srd_lib_version_age_get();

    [LibraryImport(Libraries.Decode)]
    public static partial nint srd_package_version_string_get();

    [LibraryImport(Libraries.Decode)]
    public static partial nint srd_strerror(int code);

    [LibraryImport(Libraries.Decode)]
    public static partial int srd_log_callback_set(delegate* unmanaged<nint, int, nint, nint, int> callback, nint data);

    [LibraryImport(Libraries.Decode)]
    public static partial int srd_init(nint path);

    [LibraryImport(Libraries.Decode, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int srd_decoder_load(string name);

    [LibraryImport(Libraries.Decode)]
    public static partial int srd_decoder_load_all();

    [LibraryImport(Libraries.Decode)]
    public static partial nint srd_decoder_list();

    [LibraryImport(Libraries.Decode, StringMarshalling = StringMarshalling.Utf8)]
    public static partial SrdDecoder* srd_decoder_get_by_id(string id);

    [LibraryImport(Libraries.Decode)]
    public static partial int srd_session_new(out nint session);

    [LibraryImport(Libraries.Decode)]
    public static partial int srd_session_destroy(nint session);

    [LibraryImport(Libraries.Decode)]
    public static partial int srd_session_metadata_set(NativeHandle session, int key, nint value);

    [LibraryImport(Libraries.Decode)]
    public static partial int srd_session_start(NativeHandle session);

    [LibraryImport(Libraries.Decode)]
    public static partial int srd_session_send(
        NativeHandle session,
        ulong start,
        ulong end,
        byte* samples,
        ulong length,
        ulong unitSize
    );

    [LibraryImport(Libraries.Decode)]
    public static partial int srd_pd_output_callback_add(
        NativeHandle session,
        int type,
        delegate* unmanaged<SrdData*, nint, void> callback,
        nint data
    );

    [LibraryImport(Libraries.Decode, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint srd_inst_new(NativeHandle session, string id, NativeHandle options);

    [LibraryImport(Libraries.Decode)]
    public static partial int srd_inst_channel_set_all(nint instance, NativeHandle channels);

    [LibraryImport(Libraries.Decode)]
    public static partial int srd_inst_stack(NativeHandle session, nint lower, nint upper);
}
