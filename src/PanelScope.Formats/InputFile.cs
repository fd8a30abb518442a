using Microsoft.Win32.SafeHandles;

namespace PanelScope.Formats;

/// <summary>A file that several threads can read at once, each at its own place.</summary>
internal sealed class InputFile : IDisposable
{
    // Null in a view of another file's start, which that file closes.
    private readonly FileStream? _stream;
    private readonly SafeFileHandle _handle;

    private InputFile(string name, FileStream stream)
    {
        _stream = stream;
        _handle = stream.SafeFileHandle;
        Name = name;
        Length = stream.Length;
    }

    private InputFile(InputFile whole, long length)
    {
        _handle = whole._handle;
        Name = whole.Name;
        Length = length;
    }

    public string Name { get; }

    public long Length { get; }

    public static InputFile Open(string path)
    {
        // The program that saved the capture may still have it open.
        const FileShare Sharing = FileShare.ReadWrite | FileShare.Delete;
        if (!Links.IsWellFormed(path))
            throw new CaptureException("the input", "its path is empty. Name a file.");
        ProgramRun.NoteInput(path);
        try
        {
            var stream = new FileStream(path, FileMode.Open, FileAccess.Read, Sharing, bufferSize: 0);
            if (stream.CanSeek)
                return new InputFile(path, stream);
            using (stream)
                return Spool(path, stream);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new CaptureException(path, "no such file. Check the path.", error);
        }
        catch (IOException error) when (Links.Follow(path) is null)
        {
            throw new CaptureException(path, Links.LoopProblem, error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Unreadable(path, error);
        }
    }

    /// <summary>
    /// Copies a pipe to a temporary file, because a zip's directory is at its end and detection reads the start twice.
    /// </summary>
    public static InputFile Spool(string name, Stream source) => Temporary(name, source.CopyTo);

    /// <summary>A temporary file with whatever is written to it.</summary>
    public static InputFile Temporary(string name, Action<Stream> write)
    {
        FileStream? copy = null;
        try
        {
            string path = Path.GetTempFileName();
            copy = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, bufferSize: 0);

            // An open file without a name vanishes with the process, however that ends.
            File.Delete(path);
            write(copy);
            return new InputFile(name, copy);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            copy?.Dispose();
            throw new CaptureException(
                name,
                $"cannot be copied to the temporary folder ({error.Message}). Save it as a file and name that.",
                error
            );
        }
        catch
        {
            copy?.Dispose();
            throw;
        }
    }

    /// <summary>The first bytes as a file of their own, which can be read while this one is open.</summary>
    public InputFile Start(long length) => new(this, Math.Min(length, Length));

    /// <summary>Up to <paramref name="count"/> bytes: fewer at the end of the file, and none outside it.</summary>
    public byte[] Bytes(long offset, int count)
    {
        if (offset < 0)
            return [];
        using Stream slice = Slice(offset, count);
        var bytes = new byte[slice.Length];
        int read = slice.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        return bytes[..read];
    }

    /// <summary>A part of the file, as a stream with a position of its own.</summary>
    public Stream Slice(long offset = 0, long length = long.MaxValue)
    {
        long available = Math.Clamp(Length - offset, 0, length);
        return new FileSlice(this, offset, available);
    }

    public void Dispose() => _stream?.Dispose();

    private static CaptureException Unreadable(string path, Exception error) =>
        new(path, $"cannot be read ({error.Message.TrimEnd('.')}). Check its permissions and its disk.", error);

    private int Read(Span<byte> buffer, long offset)
    {
        try
        {
            return buffer.IsEmpty ? 0 : RandomAccess.Read(_handle, buffer, offset);
        }
        catch (IOException error)
        {
            throw Unreadable(Name, error);
        }
    }

    private sealed class FileSlice(InputFile file, long start, long length) : Stream
    {
        public override bool CanRead => true;

        public override bool CanSeek => true;

        public override bool CanWrite => false;

        public override long Length => length;

        public override long Position
        {
            get;
            set
            {
                if (value < 0)
                    throw new IOException("Seek before the start.");
                field = value;
            }
        }

        public override int Read(Span<byte> buffer)
        {
            int wanted = (int)Math.Clamp(length - Position, 0, buffer.Length);
            int read = file.Read(buffer[..wanted], start + Position);
            Position += read;
            return read;
        }

        public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

        public override long Seek(long offset, SeekOrigin origin)
        {
            Position = origin switch
            {
                SeekOrigin.Begin => offset,
                SeekOrigin.Current => Position + offset,
                _ => length + offset,
            };
            return Position;
        }

        public override void Flush() { }

        public override void SetLength(long value) => throw new NotSupportedException();

        public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
    }
}
