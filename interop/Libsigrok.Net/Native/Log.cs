using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using static Libsigrok.Constants;

namespace Libsigrok;

/// <summary>
/// The libraries say why a call failed only in their log. This keeps those lines for the exception, and off standard
/// error.
/// </summary>
internal static class Log
{
    // The first lines name the cause, and a message must stay short.
    private const int MaxErrorsKept = 3;

    private static readonly ConcurrentQueue<string> Errors = new();

    public static bool HasErrors => !Errors.IsEmpty;

    [UnmanagedCallersOnly]
    public static int OnMessage(nint userData, int level, nint format, nint arguments)
    {
        if (level <= SR_LOG_ERR && Errors.Count < MaxErrorsKept)
        {
            string message = NativeText.ReadAndFree(GLib.g_strdup_vprintf(format, arguments));
            Errors.Enqueue(message);
        }

        return SR_OK;
    }

    /// <summary>Empties the log, and gives the errors that were in it as one line.</summary>
    public static string TakeErrors()
    {
        if (Errors.IsEmpty)
            return "";

        List<string> sentences = [];
        while (Errors.TryDequeue(out string? error))
        {
            // Python's traceback follows the line that names the exception, and is too long for a message.
            string sentence = error.Trim().TrimEnd('.');
            if (!sentence.StartsWith("Traceback", StringComparison.Ordinal))
                sentences.Add(sentence);
        }

        return string.Join("; ", sentences).ReplaceLineEndings(" ");
    }

    public static void Clear()
    {
        // This runs for every packet, and clearing even an empty queue allocates.
        if (HasErrors)
            Errors.Clear();
    }
}
