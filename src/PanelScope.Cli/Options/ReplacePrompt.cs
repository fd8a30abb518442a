using System.Text;

namespace PanelScope.Cli;

/// <summary>Asks a person at a terminal before a capture is replaced. A script is never asked.</summary>
/// <param name="terminal">Where the question goes, and the answer comes from.</param>
/// <param name="isInteractive">Whether a person is there.</param>
internal sealed class ReplacePrompt(Terminal terminal, bool isInteractive)
{
    // Our marks lie in the first lines, or in a zip's first header.
    private const int HeadBytes = 256;

    // There, our writer leaves the time and date at the start of 1980.
    private const int ZipTimeOffset = 10;
    private static readonly byte[] OurZipTime = [0x00, 0x00, 0x21, 0x00];

    /// <summary>The progress bar is shown only on a terminal.</summary>
    public ReplacePrompt(Terminal terminal)
        : this(terminal, terminal.Progress is not null && !Console.IsInputRedirected) { }

    /// <summary>Asks unless the file is one that an earlier conversion made.</summary>
    public void BeforeConverting(string source, string output)
    {
        // "convert *.sr" makes the second capture the output, and that may be a recording of our own.
        bool looksLikeSecondInput = Path.GetExtension(source)
            .Equals(Path.GetExtension(output), StringComparison.OrdinalIgnoreCase);
        if (HoldsData(output) && (looksLikeSecondInput || !IsOurs(output)))
            Ask(output);
    }

    /// <summary>Asks whoever wrote the file, since an earlier recording cannot be made again.</summary>
    public void BeforeRecording(string output)
    {
        if (HoldsData(output))
            Ask(output);
    }

    private static bool IsOurs(string path)
    {
        try
        {
            using FileStream file = File.OpenRead(path);
            var head = new byte[HeadBytes];
            file.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
            bool isOurZip = head.AsSpan().StartsWith("PK"u8) && head.AsSpan(ZipTimeOffset).StartsWith(OurZipTime);
            return isOurZip || head.AsSpan().IndexOf("PanelScope"u8) >= 0;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    // No question is asked about a file that would be refused anyway. Pipes and devices have no length.
    private bool HoldsData(string path)
    {
        string target = WholeFile.RequireWritable(path);
        return isInteractive && new FileInfo(target) is { Exists: true, Length: > 0, LinkTarget: null };
    }

    private void Ask(string path)
    {
        terminal.Say($"{path} exists, and may be a capture that cannot be made again. Replace it? [y/N]");
        using var answers = new StreamReader(terminal.OpenInput(), Encoding.UTF8);
        if (answers.ReadLine()?.Trim().ToLowerInvariant() is not ("y" or "yes"))
            throw new PanelScopeException($"{path}: it is left as it is. Name another file to write.");
    }
}
