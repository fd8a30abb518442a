using System.Collections.Concurrent;
using System.Runtime.InteropServices;

namespace Libsigrok;

/// <summary>The libraries say why a call failed only in their log. This keeps those lines for the exception, and off standard error.</summary>
internal static class Log
{
    private const int ErrorLevel = 1;
    private const int MostKept = 3;

    private static readonly ConcurrentQueue<string> Errors = new();

    public static bool HasErrors => !Errors.IsEmpty;

    [UnmanagedCallersOnly]
    public static int OnMessage(nint data, int level, nint format, nint arguments)
    {
        if (level <= ErrorLevel && Errors.Count < MostKept)
            Errors.Enqueue(Values.TakeText(G.g_strdup_vprintf(format, arguments)));
        return 0;
    }

    public static void Sigrok(int code, string doing) => Check(code, doing, Sr.sr_strerror);

    public static void Decode(int code, string doing) => Check(code, doing, Srd.srd_strerror);

    public static nint Require(nint pointer, string doing)
    {
        Check(pointer == 0 ? -1 : 0, doing, null);
        return pointer;
    }

    /// <summary>What was logged since the last call, in one line.</summary>
    public static string Take()
    {
        var lines = new List<string>();
        while (Errors.TryDequeue(out string? line))
            lines.Add(line.Trim().TrimEnd('.'));
        return string.Join("; ", lines.Where(line => !line.StartsWith("Traceback", StringComparison.Ordinal)))
            .ReplaceLineEndings(" ");
    }

    private static void Check(int code, string doing, Func<int, nint>? describe)
    {
        string logged = Errors.IsEmpty ? "" : Take();
        if (code != 0)
            throw new SigrokException(
                $"{doing} failed: {(logged.Length > 0 ? logged : describe is null ? "sigrok gives no reason" : Values.Text(describe(code)))}."
            )
            {
                Code = code,
            };
    }
}
