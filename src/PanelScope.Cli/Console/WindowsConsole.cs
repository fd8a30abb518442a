using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using System.Text;

namespace PanelScope.Cli;

/// <summary>
/// The standard streams on Windows. The console's code page is never set, because it belongs to the user's shell and
/// would stay changed after we end.
/// </summary>
[SupportedOSPlatform("windows")]
internal static class WindowsConsole
{
    // STD_OUTPUT_HANDLE and STD_ERROR_HANDLE.
    public const int Output = -11;
    public const int Error = -12;

    // FILE_TYPE_PIPE.
    private const int PipeType = 3;

    /// <summary>Opens a standard stream for bytes that a file or a pipe must get unchanged.</summary>
    public static Stream OpenForData(int stream)
    {
        nint handle = GetStdHandle(stream);
        if (GetConsoleMode(handle, out _))
            return Encoding.CreateTranscodingStream(new ScreenStream(handle), Encoding.Unicode, Encoding.UTF8);
        if (GetFileType(handle) == PipeType)
            return new PipeStream(handle);
        return stream == Output ? Console.OpenStandardOutput() : Console.OpenStandardError();
    }

    /// <summary>Opens a standard stream for UTF-8 text that a person will read.</summary>
    public static Stream OpenForText(int stream)
    {
        Stream data = OpenForData(stream);
        return data is PipeStream ? CodePageText.Into(data, GetConsoleOutputCP()) : data;
    }

    public static ConsoleFacts Describe()
    {
        // The count is returned even if the list has no room for them all.
        var processes = new int[1];
        return new ConsoleFacts(
            ProcessCount: GetConsoleProcessList(processes, processes.Length),
            HasWindow: GetConsoleWindow() != 0,
            IsRedirected: Console.IsInputRedirected || Console.IsOutputRedirected || Console.IsErrorRedirected
        );
    }

    private static IOException LastError()
    {
        // The code is taken first, because looking up its message overwrites it.
        int result = Marshal.GetHRForLastWin32Error();
        return new IOException(Marshal.GetLastPInvokeErrorMessage(), result);
    }

    [DllImport("kernel32")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static extern nint GetStdHandle(int stream);

    [DllImport("kernel32")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static extern int GetFileType(nint handle);

    [DllImport("kernel32")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static extern bool GetConsoleMode(nint handle, out int mode);

    [DllImport("kernel32")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static extern int GetConsoleOutputCP();

    [DllImport("kernel32")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static extern nint GetConsoleWindow();

    [DllImport("kernel32")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static extern int GetConsoleProcessList([Out] int[] processes, int length);

    [DllImport("kernel32", SetLastError = true)]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static extern bool WriteConsoleW(nint handle, in byte text, int length, out int written, nint reserved);

    [DllImport("kernel32", SetLastError = true)]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static extern bool WriteFile(nint handle, in byte bytes, int length, out int written, nint overlapped);

    /// <summary>Takes UTF-16, which a console shows whatever its code page.</summary>
    private sealed class ScreenStream(nint handle) : WriteOnlyStream
    {
        public override void Write(ReadOnlySpan<byte> buffer)
        {
            while (!buffer.IsEmpty)
            {
                if (!WriteConsoleW(handle, in buffer[0], buffer.Length / sizeof(char), out int written, reserved: 0))
                    throw LastError();
                buffer = buffer[(written * sizeof(char))..];
            }
        }

        public override void Flush() { }
    }

    /// <summary>The runtime hides a closed pipe, so the whole capture would be decoded for nobody.</summary>
    private sealed class PipeStream(nint handle) : WriteOnlyStream
    {
        public override void Write(ReadOnlySpan<byte> buffer)
        {
            while (!buffer.IsEmpty)
            {
                if (!WriteFile(handle, in buffer[0], buffer.Length, out int written, overlapped: 0))
                    throw LastError();
                buffer = buffer[written..];
            }
        }

        public override void Flush() { }
    }
}
