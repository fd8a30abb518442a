using System.Runtime.InteropServices;

namespace Libsigrok;

/// <summary>libsigrok's functions, under their own names.</summary>
internal static unsafe partial class Sr
{
    [LibraryImport(Libraries.Sigrok)]
    public static partial int sr_lib_version_current_get();

    [LibraryImport(Libraries.Sigrok)]
    public static partial int sr_lib_version_age_get();

    [LibraryImport(Libraries.Sigrok)]
    public static partial nint sr_package_version_string_get();

    [LibraryImport(Libraries.Sigrok)]
    public static partial nint sr_strerror(int code);

    [LibraryImport(Libraries.Sigrok)]
    public static partial int sr_log_callback_set(delegate* unmanaged<nint, int, nint, nint, int> callback, nint data);

    [LibraryImport(Libraries.Sigrok)]
    public static partial int sr_init(out nint context);

    [LibraryImport(Libraries.Sigrok)]
    public static partial int sr_exit(nint context);

    [LibraryImport(Libraries.Sigrok)]
    public static partial nint sr_driver_list(NativeHandle context);

    [LibraryImport(Libraries.Sigrok)]
    public static partial int sr_driver_init(NativeHandle context, nint driver);

    [LibraryImport(Libraries.Sigrok)]
    public static partial nint sr_driver_scan(nint driver, nint options);

    [LibraryImport(Libraries.Sigrok)]
    public static partial int sr_dev_open(nint device);

    [LibraryImport(Libraries.Sigrok)]
    public static partial int sr_dev_close(nint device);

    [LibraryImport(Libraries.Sigrok)]
    public static partial nint sr_dev_inst_driver_get(nint device);

    [LibraryImport(Libraries.Sigrok)]
    public static partial nint sr_dev_inst_vendor_get(nint device);

    [LibraryImport(Libraries.Sigrok)]
    public static partial nint sr_dev_inst_model_get(nint device);

    [LibraryImport(Libraries.Sigrok)]
    public static partial nint sr_dev_inst_channels_get(nint device);

    [LibraryImport(Libraries.Sigrok)]
    public static partial int sr_dev_channel_enable(nint channel, int isEnabled);

    [LibraryImport(Libraries.Sigrok, StringMarshalling = StringMarshalling.Utf8)]
    public static partial SrKeyInfo* sr_key_info_name_get(int keyType, string id);

    [LibraryImport(Libraries.Sigrok)]
    public static partial int sr_config_get(nint driver, nint device, nint group, uint key, out nint value);

    [LibraryImport(Libraries.Sigrok)]
    public static partial int sr_config_set(nint device, nint group, uint key, nint value);

    [LibraryImport(Libraries.Sigrok)]
    public static partial int sr_session_new(NativeHandle context, out nint session);

    [LibraryImport(Libraries.Sigrok, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int sr_session_load(NativeHandle context, string path, out nint session);

    [LibraryImport(Libraries.Sigrok)]
    public static partial int sr_session_destroy(nint session);

    [LibraryImport(Libraries.Sigrok)]
    public static partial int sr_session_dev_add(NativeHandle session, nint device);

    [LibraryImport(Libraries.Sigrok)]
    public static partial int sr_session_datafeed_callback_add(
        NativeHandle session,
        delegate* unmanaged<nint, SrPacket*, nint, void> callback,
        nint data
    );

    [LibraryImport(Libraries.Sigrok)]
    public static partial int sr_session_datafeed_callback_remove_all(NativeHandle session);

    [LibraryImport(Libraries.Sigrok)]
    public static partial int sr_session_start(NativeHandle session);

    [LibraryImport(Libraries.Sigrok)]
    public static partial int sr_session_run(NativeHandle session);

    [LibraryImport(Libraries.Sigrok)]
    public static partial int sr_session_stop(NativeHandle session);

    [LibraryImport(Libraries.Sigrok)]
    public static partial int sr_analog_to_float(SrAnalog* analog, float* values);

    [LibraryImport(Libraries.Sigrok)]
    public static partial nint sr_input_list();

    [LibraryImport(Libraries.Sigrok)]
    public static partial nint sr_input_id_get(nint module);

    [LibraryImport(Libraries.Sigrok)]
    public static partial nint sr_input_description_get(nint module);

    [LibraryImport(Libraries.Sigrok)]
    public static partial nint sr_input_options_get(nint module);

    [LibraryImport(Libraries.Sigrok)]
    public static partial void sr_input_options_free(nint options);

    [LibraryImport(Libraries.Sigrok)]
    public static partial nint sr_input_new(nint module, NativeHandle options);

    [LibraryImport(Libraries.Sigrok)]
    public static partial nint sr_input_dev_inst_get(NativeHandle input);

    [LibraryImport(Libraries.Sigrok)]
    public static partial int sr_input_send(NativeHandle input, NativeHandle text);

    [LibraryImport(Libraries.Sigrok)]
    public static partial int sr_input_end(NativeHandle input);

    [LibraryImport(Libraries.Sigrok)]
    public static partial void sr_input_free(nint input);

    [LibraryImport(Libraries.Sigrok)]
    public static partial nint sr_output_list();

    [LibraryImport(Libraries.Sigrok)]
    public static partial nint sr_output_id_get(nint module);

    [LibraryImport(Libraries.Sigrok)]
    public static partial nint sr_output_description_get(nint module);

    [LibraryImport(Libraries.Sigrok)]
    public static partial nint sr_output_options_get(nint module);

    [LibraryImport(Libraries.Sigrok)]
    public static partial void sr_output_options_free(nint options);

    [LibraryImport(Libraries.Sigrok, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint sr_output_new(nint module, NativeHandle options, nint device, string? path);

    [LibraryImport(Libraries.Sigrok)]
    public static partial int sr_output_send(NativeHandle output, SrPacket* packet, GString** text);

    [LibraryImport(Libraries.Sigrok)]
    public static partial int sr_output_free(nint output);
}
