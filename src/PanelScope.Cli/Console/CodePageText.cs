using System.Text;

namespace PanelScope.Cli;

/// <summary>On Windows, <c>more</c> and PowerShell read a pipe in the code page of their console.</summary>
internal static class CodePageText
{
    /// <summary>A stream that takes UTF-8, and passes it on in a code page.</summary>
    /// <param name="pipe">Where the text goes.</param>
    /// <param name="codePage">The console's code page, or 0 if there is no console.</param>
    public static Stream Into(Stream pipe, int codePage)
    {
        if (codePage == 0)
            return pipe;

        // The default would pick a letter that looks alike, and so could turn one unit into another.
        Encoding? encoding = CodePagesEncodingProvider.Instance.GetEncoding(
            codePage,
            EncoderFallback.ReplacementFallback,
            DecoderFallback.ReplacementFallback
        );

        // The provider has only the legacy code pages, so UTF-8 passes as it is.
        return encoding is null ? pipe : Encoding.CreateTranscodingStream(pipe, encoding, Encoding.UTF8);
    }
}
