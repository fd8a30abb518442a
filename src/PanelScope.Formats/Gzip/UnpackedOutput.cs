namespace PanelScope.Formats;

/// <summary>Takes what a gzip file unpacks to, and stops a small file from filling the disk.</summary>
internal sealed class UnpackedOutput(string name, Stream destination, long maxBytes)
{
    public long Length { get; private set; }

    public void Write(ReadOnlySpan<byte> bytes)
    {
        Length += bytes.Length;
        if (Length > maxBytes)
        {
            throw new CaptureException(
                name,
                $"it unpacks to more than the limit of {maxBytes >> 20} MB. Unpack it, and name the capture inside."
            );
        }

        destination.Write(bytes);
    }

    public void Clear()
    {
        destination.SetLength(0);
        Length = 0;
    }
}
