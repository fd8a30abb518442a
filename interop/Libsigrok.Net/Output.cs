namespace Libsigrok;

/// <summary>An output that is being written. Send it every packet, the last included.</summary>
public sealed unsafe class Output : IDisposable
{
    private readonly NativeHandle _handle;
    private readonly Stream _stream;

    internal Output(nint output, Stream stream)
    {
        _handle = new NativeHandle(output, owned => _ = Sr.sr_output_free(owned));
        _stream = stream;
    }

    /// <summary>Writes a packet.</summary>
    public void Send(Packet packet)
    {
        GString* text = null;
        NativeResult.CheckSr(Sr.sr_output_send(_handle, packet.Native, &text), "Writing the output");
        if (text == null)
            return;

        using NativeHandle ownedText = NativeText.OwnGString((nint)text);
        _stream.Write(new ReadOnlySpan<byte>((void*)text->Text, checked((int)text->Length)));
    }

    /// <inheritdoc/>
    public void Dispose() => _handle.Dispose();
}
