using System.Text;

namespace PanelScope;

/// <summary>Finds the panel that a user names: a built-in one, or a file.</summary>
internal static class PanelFiles
{
    // A hundred times the largest built-in panel.
    private const int MaxBytes = 1 << 20;

    /// <param name="name">A built-in name or a path.</param>
    /// <param name="chips">The chips that it may be for.</param>
    /// <param name="folder">Where a relative path starts; by default, in the current folder.</param>
    public static PanelFile Load(string name, IReadOnlyList<MappedChip> chips, string? folder = null)
    {
        if (chips.Select(chip => chip.FindBuiltIn(name)).FirstOrDefault(panel => panel is not null) is { } builtIn)
            return builtIn;

        string path = Path.Combine(folder ?? "", name);
        if (File.Exists(path))
            return PanelFileReader.Read(path, ReadText(path), chips) with { Path = Path.GetFullPath(path) };

        string remedy = Spelling.Remedy(name, [.. chips.SelectMany(chip => chip.BuiltInNames)]);
        throw new PanelScopeException(
            $"{path}: there is no such panel file, and no built-in panel of that name. {remedy}"
        );
    }

    private static string ReadText(string path)
    {
        ProgramRun.NoteInput(path);

        // A named pipe has no length either, and opening one would wait for a writer. A shell's pipe is no file at all.
        if (new FileInfo(Links.Follow(path) ?? path) is not { Exists: true, Length: > 0 })
            throw new PanelScopeException($"{path}: line 1: it is empty, or no plain file. Name a panel file.");

        try
        {
            using FileStream file = File.OpenRead(path);
            var bytes = new byte[MaxBytes + 1];
            int count = file.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
            if (count > MaxBytes)
                throw new PanelScopeException($"{path}: it is over 1 MB, so it is no panel file. Check the name.");
            return Decode(path, new MemoryStream(bytes, 0, count));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new PanelScopeException(
                $"{path}: it cannot be read ({error.Message.TrimEnd('.')}). Check its permissions.",
                error
            );
        }
    }

    private static string Decode(string path, Stream bytes)
    {
        using var reader = new StreamReader(bytes, Encoding.UTF8, detectEncodingFromByteOrderMarks: true);
        string text = reader.ReadToEnd();
        int unreadable = text.AsSpan().IndexOfAny('\0', Cell.Unknown);
        if (unreadable < 0)
            return text;

        int line = 1 + text.AsSpan(0, unreadable).Count('\n');
        throw new PanelScopeException($"{path}: line {line}: this is not UTF-8 text. Save the file as UTF-8.");
    }
}
