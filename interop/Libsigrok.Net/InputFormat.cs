namespace Libsigrok;

/// <summary>A file format that libsigrok reads.</summary>
public sealed unsafe class InputFormat
{
    private const int ChunkSize = 4 << 20;

    private readonly SigrokContext _context;
    private readonly nint _module;

    internal InputFormat(SigrokContext context, nint module) =>
        (_context, _module, Id, Description) = (
            context,
            module,
            Values.Text(Sr.sr_input_id_get(module)),
            Values.Text(Sr.sr_input_description_get(module))
        );

    /// <summary>Its name for sigrok-cli's -I.</summary>
    public string Id { get; }

    /// <summary>What it is.</summary>
    public string Description { get; }

    /// <summary>Its options.</summary>
    public IReadOnlyList<OptionInfo> Options => TakeOptions(Sr.sr_input_options_get(_module), Sr.sr_input_options_free);

    /// <summary>Reads a stream to its end, and delivers its packets.</summary>
    public void Read(Stream stream, PacketHandler handler, IReadOnlyDictionary<string, string>? options = null)
    {
        using NativeHandle settings = Values.Settings(Id, Options, options);
        using var input = new NativeHandle(
            Log.Require(Sr.sr_input_new(_module, settings), $"Starting the format {Id}"),
            Sr.sr_input_free
        );
        using var session = new Session(_context);
        session.Feed(handler, () =>
        {
            // The device exists only once the module has seen the header, and must join the session before any samples.
            nint device = 0;
            var buffer = new byte[ChunkSize];
            while (stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false) is > 0 and int count)
            {
                fixed (byte* data = buffer)
                {
                    using var text = new NativeHandle(G.g_string_new_len(data, count), own => G.g_string_free(own, 1));
                    Log.Sigrok(Sr.sr_input_send(input, text), $"Reading it as {Id}");
                }

                if (device == 0 && (device = Sr.sr_input_dev_inst_get(input)) != 0)
                    session.Add(device);
            }

            Log.Sigrok(
                device == 0
                    ? throw new SigrokException($"Reading it as {Id} found no channels.")
                    : Sr.sr_input_end(input),
                $"Reading it as {Id}"
            );
        });
    }

    internal static OptionInfo[] TakeOptions(nint options, Action<nint> free)
    {
        using var owned = new NativeHandle(options, free);
        return
        [
            .. Values
                .Array(options)
                .Select(option => new OptionInfo(
                    ((SrOption*)option)->Id,
                    ((SrOption*)option)->Description,
                    ((SrOption*)option)->Default
                )),
        ];
    }
}
