using System.Runtime.InteropServices;
using static Libsigrok.Constants;

namespace Libsigrok;

/// <summary>
/// Runs one stack of Python decoders over samples. Its events fire on the decoder's thread, while <see cref="Send"/>
/// waits.
/// </summary>
public sealed unsafe class DecodeSession : IDisposable
{
    private readonly NativeHandle _handle;
    private readonly Callback _callback;

    // The decoder instances, lowest first.
    private readonly List<nint> _instances = [];
    private ulong _samplesSent;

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
        _handle = CreateSession();
        _callback = new Callback((data, _) => Deliver((SrdData*)data));
        try
        {
            lock (DecoderLibrary.Gate)
            {
                foreach ((DecoderInfo decoder, IReadOnlyDictionary<string, string>? options) in stack)
                    AddOnTop(decoder, options);
                AssignChannels(channels);
                Subscribe(SRD_OUTPUT_ANN, "Asking for annotations");
                Subscribe(SRD_OUTPUT_BINARY, "Asking for binary output");
                if (sampleRate is not null)
                    SetSampleRate(sampleRate.Value);
                NativeResult.CheckSrd(Srd.srd_session_start(_handle), "Starting the decoders");
            }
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
            ulong start = _samplesSent;
            ulong end = start + (ulong)(samples.Length / unitSize);
            _samplesSent = end;

            int result;
            fixed (byte* pinned = samples)
                result = Srd.srd_session_send(_handle, start, end, pinned, (ulong)samples.Length, (ulong)unitSize);
            _callback.ThrowIfFailed();

            // libsigrokdecode only logs an exception in a stacked decoder, and reports success.
            if (result == SRD_OK && Log.HasErrors)
                result = SRD_ERR;
            NativeResult.CheckSrd(result, "Decoding");
        }
    }

    /// <inheritdoc/>
    public void Dispose()
    {
        _handle.Dispose();
        _callback.Dispose();
    }

    private static NativeHandle CreateSession()
    {
        lock (DecoderLibrary.Gate)
        {
            DecoderLibrary.EnsureStarted();
            int result = Srd.srd_session_new(out nint session);
            NativeResult.CheckSrd(result, "Making a session");
            return new NativeHandle(session, DestroySession);
        }
    }

    private static void DestroySession(nint session)
    {
        lock (DecoderLibrary.Gate)
            _ = Srd.srd_session_destroy(session);
    }

    [UnmanagedCallersOnly]
    private static void OnOutput(SrdData* data, nint userData) => Callback.Invoke(userData, (nint)data, 0);

    private void AddOnTop(DecoderInfo decoder, IReadOnlyDictionary<string, string>? options)
    {
        using NativeHandle optionTable = VariantTable.OfOptions(decoder.Id, decoder.Options, options);
        nint instance = Srd.srd_inst_new(_handle, decoder.Id, optionTable);
        NativeResult.CheckPointer(instance, $"Starting {decoder.Id}");
        if (_instances.Count > 0)
        {
            nint below = _instances[^1];
            NativeResult.CheckSrd(Srd.srd_inst_stack(_handle, below, instance), $"Stacking {decoder.Id}");
        }

        _instances.Add(instance);
    }

    private void AssignChannels(IReadOnlyDictionary<string, int> channels)
    {
        using NativeHandle channelTable = VariantTable.OfChannels(channels);
        nint lowest = _instances.FirstOrDefault();
        NativeResult.CheckSrd(Srd.srd_inst_channel_set_all(lowest, channelTable), "Assigning the channels");
    }

    private void Subscribe(int outputType, string action)
    {
        int result = Srd.srd_pd_output_callback_add(_handle, outputType, &OnOutput, _callback.UserData);
        NativeResult.CheckSrd(result, action);
    }

    private void SetSampleRate(long sampleRate)
    {
        nint value = Variant.OfNumber("samplerate", Variant.UInt64, sampleRate);
        int result = Srd.srd_session_metadata_set(_handle, SRD_CONF_SAMPLERATE, value);
        NativeResult.CheckSrd(result, "Setting the sample rate");
    }

    private void Deliver(SrdData* data)
    {
        var output = (SrdOutput*)data->Output;
        int level = _instances.IndexOf(output->Instance);
        long start = (long)data->Start;
        long end = (long)data->End;
        if (output->Type == SRD_OUTPUT_ANN)
            Annotated?.Invoke(ReadAnnotation((SrdAnnotation*)data->Data, level, start, end));
        else
            Output?.Invoke(ReadBytes((SrdBinary*)data->Data, level, start, end));
    }

    private static DecodedAnnotation ReadAnnotation(SrdAnnotation* annotation, int level, long start, long end)
    {
        string[] texts = NativeArray.Read(annotation->Texts, NativeText.Read);
        return new DecodedAnnotation(level, annotation->Class, start, end, texts);
    }

    private static DecodedBytes ReadBytes(SrdBinary* binary, int level, long start, long end)
    {
        var bytes = new ReadOnlySpan<byte>((void*)binary->Data, checked((int)binary->Size));
        return new DecodedBytes(level, binary->Class, start, end, bytes.ToArray());
    }
}
