using System.Runtime.InteropServices;

namespace Libsigrok;

/// <summary>An annotation from a Python decoder.</summary>
/// <param name="Level">The decoder's place in its stack, from 0.</param>
/// <param name="Class">An index into <see cref="DecoderInfo.Classes"/>.</param>
/// <param name="Start">Its first sample.</param>
/// <param name="End">The sample at which it ends.</param>
/// <param name="Texts">Longest first.</param>
public readonly record struct DecodedAnnotation(int Level, int Class, long Start, long End, string[] Texts);

/// <summary>Binary output from a Python decoder.</summary>
/// <param name="Level">The decoder's place in its stack, from 0.</param>
/// <param name="Class">An index into <see cref="DecoderInfo.Binaries"/>.</param>
/// <param name="Start">Its first sample.</param>
/// <param name="End">The sample at which it ends.</param>
/// <param name="Data">The bytes.</param>
public readonly record struct DecodedBytes(int Level, int Class, long Start, long End, byte[] Data);

/// <summary>Runs one stack of Python decoders over samples. Its events fire on the decoder's thread, while <see cref="Send"/> waits.</summary>
public sealed unsafe class DecodeSession : IDisposable
{
    private const int AnnotationOutput = 0;
    private const int BinaryOutput = 2;
    private const int SampleRateKey = 10000;

    private readonly NativeHandle _handle;
    private readonly Callback _callback;
    private readonly List<nint> _instances = [];
    private ulong _position;

    /// <summary>Makes the stack and starts it.</summary>
    /// <param name="stack">The decoders with their options, lowest first.</param>
    /// <param name="channels">For each channel id of the lowest, its bit in a sample.</param>
    /// <param name="sampleRate">Null if it is not known.</param>
    public DecodeSession(
        IEnumerable<(DecoderInfo Decoder, IReadOnlyDictionary<string, string>? Options)> stack,
        IReadOnlyDictionary<string, int> channels,
        long? sampleRate
    )
    {
        _handle = DecoderLibrary.Locked(() =>
            new NativeHandle(Srd.srd_session_new(out nint session) == 0 ? session : 0, own =>
                DecoderLibrary.Locked(() => Srd.srd_session_destroy(own))
            )
        );
        _callback = new Callback((data, _) => Deliver((SrdData*)data));
        try
        {
            lock (DecoderLibrary.Gate)
                Start(stack, channels, sampleRate);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>A decoder put an annotation.</summary>
    public event Action<DecodedAnnotation>? Annotated;

    /// <summary>A decoder put binary output.</summary>
    public event Action<DecodedBytes>? Output;

    /// <summary>Decodes the next packed little-endian samples. It throws what an event handler threw.</summary>
    public void Send(ReadOnlySpan<byte> samples, int unitSize)
    {
        if (samples.IsEmpty)
            return;
        lock (DecoderLibrary.Gate)
        {
            int result;
            fixed (byte* first = samples)
                result = Srd.srd_session_send(
                    _handle,
                    _position,
                    _position += (ulong)(samples.Length / unitSize),
                    first,
                    (ulong)samples.Length,
                    (ulong)unitSize
                );
            _callback.ThrowIfFailed();

            // An exception in a stacked decoder is only logged.
            Log.Decode(result == 0 && Log.HasErrors ? -1 : result, "Decoding");
        }
    }

    /// <inheritdoc/>
    public void Dispose()
    {
        _handle.Dispose();
        _callback.Dispose();
    }

    [UnmanagedCallersOnly]
    private static void OnOutput(SrdData* output, nint data) => Callback.Invoke(data, (nint)output, 0);

    private void Start(
        IEnumerable<(DecoderInfo Decoder, IReadOnlyDictionary<string, string>? Options)> stack,
        IReadOnlyDictionary<string, int> channels,
        long? sampleRate
    )
    {
        foreach ((DecoderInfo decoder, IReadOnlyDictionary<string, string>? options) in stack)
        {
            using NativeHandle settings = Values.Settings(decoder.Id, decoder.Options, options);
            _instances.Add(Log.Require(Srd.srd_inst_new(_handle, decoder.Id, settings), $"Starting {decoder.Id}"));
            if (_instances.Count > 1)
                Log.Decode(Srd.srd_inst_stack(_handle, _instances[^2], _instances[^1]), $"Stacking {decoder.Id}");
        }

        using NativeHandle map = Values.Table(
            channels.Select(channel => (channel.Key, "i", Values.Number(channel.Value)))
        );
        Log.Decode(Srd.srd_inst_channel_set_all(_instances.FirstOrDefault(), map), "Assigning the channels");
        Log.Decode(
            Srd.srd_pd_output_callback_add(_handle, AnnotationOutput, &OnOutput, _callback.Data),
            "Asking for annotations"
        );
        Log.Decode(
            Srd.srd_pd_output_callback_add(_handle, BinaryOutput, &OnOutput, _callback.Data),
            "Asking for binary output"
        );
        if (sampleRate is { } rate)
            Log.Decode(
                Srd.srd_session_metadata_set(
                    _handle,
                    SampleRateKey,
                    Values.Parse("samplerate", "t", Values.Number(rate))
                ),
                "Setting the sample rate"
            );
        Log.Decode(Srd.srd_session_start(_handle), "Starting the decoders");
    }

    private void Deliver(SrdData* data)
    {
        var output = (SrdOutput*)data->Output;
        (int level, long start, long end) = (_instances.IndexOf(output->Instance), (long)data->Start, (long)data->End);
        if (output->Type == AnnotationOutput)
        {
            var annotation = (SrdAnnotation*)data->Data;
            Annotated?.Invoke(
                new DecodedAnnotation(
                    level,
                    annotation->Class,
                    start,
                    end,
                    [.. Values.Array(annotation->Texts).Select(Values.Text)]
                )
            );
        }
        else
        {
            var binary = (SrdBinary*)data->Data;
            Output?.Invoke(
                new DecodedBytes(
                    level,
                    binary->Class,
                    start,
                    end,
                    new ReadOnlySpan<byte>((void*)binary->Data, checked((int)binary->Size)).ToArray()
                )
            );
        }
    }
}
