namespace Libsigrok;

/// <summary>A file format that libsigrok reads.</summary>
public sealed unsafe class InputFormat
{
    // Large enough for a format to find its whole header in the first chunk.
    private const int ChunkSize = 4 << 20;

    private readonly SigrokContext _context;
    private readonly nint _module;

    internal InputFormat(SigrokContext context, nint module)
    {
        _context = context;
        _module = module;
        Id = NativeText.Read(Sr.sr_input_id_get(module));
        Description = NativeText.Read(Sr.sr_input_description_get(module));
    }

    /// <summary>Its name for sigrok-cli's -I.</summary>
    public string Id { get; }

    /// <summary>What it is.</summary>
    public string Description { get; }

    /// <summary>Its options.</summary>
    public IReadOnlyList<OptionInfo> Options =>
        OptionInfo.OfFormat(Sr.sr_input_options_get(_module), Sr.sr_input_options_free);

    private string ReadAction => $"Reading it as {Id}";

    /// <summary>Reads a stream to its end, and delivers its packets.</summary>
    public void Read(Stream stream, PacketHandler handler, IReadOnlyDictionary<string, string>? options = null)
    {
        using NativeHandle optionTable = VariantTable.OfOptions(Id, Options, options);
        nint pointer = Sr.sr_input_new(_module, optionTable);
        NativeResult.CheckPointer(pointer, $"Starting the format {Id}");

        using var input = new NativeHandle(pointer, Sr.sr_input_free);
        using var session = new Session(_context);
        session.DeliverPackets(handler, () => SendStream(stream, input, session));
    }

    private void SendStream(Stream stream, NativeHandle input, Session session)
    {
        var buffer = new byte[ChunkSize];
        nint device = 0;
        while (true)
        {
            int count = stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
            if (count == 0)
                break;
            SendChunk(input, buffer.AsSpan(0, count));

            // The device exists once the format has seen its header, and must join the session before any samples.
            if (device == 0)
            {
                device = Sr.sr_input_dev_inst_get(input);
                if (device != 0)
                    session.AddDevice(device);
            }
        }

        if (device == 0)
            throw new SigrokException($"{ReadAction} found no channels.");
        NativeResult.CheckSr(Sr.sr_input_end(input), ReadAction);
    }

    private void SendChunk(NativeHandle input, ReadOnlySpan<byte> chunk)
    {
        fixed (byte* bytes = chunk)
        {
            using NativeHandle copy = NativeText.OwnGString(GLib.g_string_new_len(bytes, chunk.Length));
            NativeResult.CheckSr(Sr.sr_input_send(input, copy), ReadAction);
        }
    }
}
