namespace PanelScope.Cli;

/// <summary>Standard output. It keeps clear of the progress bar, and tells a closed pipe from a full disk.</summary>
internal sealed class ResultStream(Stream output, ProgressBar? progress) : WriteOnlyStream
{
    // EPIPE on Linux and macOS, where the runtime gives errno as the HResult.
    private const int BrokenPipe = 32;

    // ERROR_BROKEN_PIPE, ERROR_NO_DATA and ERROR_PIPE_NOT_CONNECTED, as HResults.
    private const int WindowsBrokenPipe = unchecked((int)0x8007006D);
    private const int WindowsClosingPipe = unchecked((int)0x800700E8);
    private const int WindowsUnconnectedPipe = unchecked((int)0x800700E9);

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
            if (error.HResult is BrokenPipe or WindowsBrokenPipe or WindowsClosingPipe or WindowsUnconnectedPipe)
                throw new OutputClosedException();

            throw new PanelScopeException(
                $"standard output: cannot be written ({error.Message}). Free some space, or write elsewhere.",
                error
            );
        }
    }

    public override void Flush() => output.Flush();
}
