namespace PanelScope.Cli;

/// <summary>Standard output. It keeps clear of the progress bar, and tells a closed pipe from a full disk.</summary>
internal sealed class ResultStream(Stream output, ProgressBar? progress) : Stream
{
    // EPIPE on Linux and macOS, where the runtime gives errno as the HResult.
    private const int BrokenPipe = 32;

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        progress?.Erase();
        try
        {
            if (!buffer.IsEmpty)
                output.Write(buffer);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            if (error.HResult == BrokenPipe)
                throw new OutputClosedException();

            throw new PanelScopeException(
                $"standard output: cannot be written ({error.Message}). Free some space, or write elsewhere.",
                error
            );
        }
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Flush() => output.Flush();

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();
}
