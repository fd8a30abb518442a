using System.Text;

namespace PanelScope.Reports;

internal static class Utf8Text
{
    /// <summary>Writes text at once, with no byte order mark.</summary>
    public static void WriteText(this Stream stream, string text)
    {
        stream.Write(Encoding.UTF8.GetBytes(text));
        stream.Flush();
    }
}
