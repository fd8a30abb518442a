namespace Libsigrok;

/// <summary>A file format that libsigrok writes.</summary>
public sealed class OutputFormat
{
    private readonly nint _module;

    internal OutputFormat(nint module) =>
        (_module, Id, Description) = (
            module,
            Values.Text(Sr.sr_output_id_get(module)),
            Values.Text(Sr.sr_output_description_get(module))
        );

    /// <summary>Its name for sigrok-cli's -O.</summary>
    public string Id { get; }

    /// <summary>What it is.</summary>
    public string Description { get; }

    /// <summary>Its options.</summary>
    public IReadOnlyList<OptionInfo> Options =>
        InputFormat.TakeOptions(Sr.sr_output_options_get(_module), Sr.sr_output_options_free);

    /// <summary>Begins an output for a device's packets.</summary>
    /// <param name="device">Whose packets it will get.</param>
    /// <param name="stream">Where the text goes.</param>
    /// <param name="options">Its options.</param>
    /// <param name="path">The file for a format that writes by itself, as srzip does.</param>
    public Output Open(
        Device device,
        Stream stream,
        IReadOnlyDictionary<string, string>? options = null,
        string? path = null
    )
    {
        using NativeHandle settings = Values.Settings(Id, Options, options);
        return new Output(
            Log.Require(Sr.sr_output_new(_module, settings, device.Pointer, path), $"Starting the format {Id}"),
            stream
        );
    }
}

/// <summary>An output that is being written. Send it every packet, the last included.</summary>
public sealed unsafe class Output : IDisposable
{
    private readonly NativeHandle _handle;
    private readonly Stream _stream;

    internal Output(nint output, Stream stream) =>
        (_handle, _stream) = (new NativeHandle(output, own => _ = Sr.sr_output_free(own)), stream);

    /// <summary>Writes a packet.</summary>
    public void Send(Packet packet)
    {
        GString* text = null;
        Log.Sigrok(Sr.sr_output_send(_handle, packet.Native, &text), "Writing the output");
        using var owned = new NativeHandle((nint)text, own => G.g_string_free(own, 1));
        if (text != null)
            _stream.Write(new ReadOnlySpan<byte>((void*)text->Text, checked((int)text->Length)));
    }

    /// <inheritdoc/>
    public void Dispose() => _handle.Dispose();
}
