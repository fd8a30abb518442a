namespace PanelScope.Formats;

/// <summary>Regression tests for decoders: each capture under a folder against the NAME.snapshot beside it.</summary>
public static class Snapshots
{
    private const string Extension = ".snapshot";
    private const string SettingsExtension = ".check.json";

    private static readonly string[] CaptureExtensions = [".sr", ".vcd", ".csv", ".dsl", ".bin"];

    /// <summary>Checks every capture under a folder, in parallel.</summary>
    /// <param name="folder">Where the captures are.</param>
    /// <param name="decoders">The decoders that may be detected, or named in a capture's settings.</param>
    /// <param name="accept">Whether to write the snapshots that are missing or differ.</param>
    /// <returns>In the order of their names. It is never empty: a folder without captures is a failure.</returns>
    /// <exception cref="PanelScopeException">There is no such folder.</exception>
    public static IReadOnlyList<CheckResult> Check(string folder, DecoderCatalogue decoders, bool accept = false)
    {
        if (!Directory.Exists(folder))
            throw new PanelScopeException($"{folder}: no such folder. Name the folder that holds the captures.");
        HashSet<string> files =
        [
            .. Directory.EnumerateFiles(folder, "*", new EnumerationOptions { RecurseSubdirectories = true }),
        ];
        string[] captures =
        [
            .. files
                .Concat(
                    files
                        .Select(file => Path.GetDirectoryName(file)!)
                        .Where(inner => files.Contains(inner + SettingsExtension) || files.Contains(inner + Extension))
                        .Distinct()
                )
                .Where(path => IsCapture(path, files)),
        ];
        string Name(string path) => Path.GetRelativePath(folder, path).Replace('\\', '/');
        var results = new CheckResult[captures.Length];
        Parallel.For(
            0,
            captures.Length,
            new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount },
            index => results[index] = CheckOne(captures[index], Name(captures[index]), decoders, accept)
        );
        IEnumerable<CheckResult> orphans =
            from file in files
            from extension in (string[])[Extension, SettingsExtension]
            where file.EndsWith(extension, StringComparison.Ordinal) && !Path.Exists(file[..^extension.Length])
            select new CheckResult(
                Name(file),
                CheckOutcome.Failed,
                $"Its capture, {Path.GetFileName(file[..^extension.Length])}, is missing. Restore that, or delete this file."
            );
        return
        [
            .. results
                .Concat(orphans)
                .OrderBy(result => result.Name, StringComparer.Ordinal)
                .DefaultIfEmpty(
                    new CheckResult(
                        folder,
                        CheckOutcome.Failed,
                        $"It holds no captures ({string.Join(", ", CaptureExtensions)}). Name the right folder."
                    )
                ),
        ];
    }

    // A Saleae export is a folder, and counts as one capture once it has settings or a snapshot.
    private static bool IsCapture(string path, HashSet<string> files)
    {
        bool IsClaimed(string? candidate) =>
            files.Contains(candidate + SettingsExtension) || files.Contains(candidate + Extension);
        return IsClaimed(path)
            || (
                CaptureExtensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase)
                && !IsClaimed(Path.GetDirectoryName(path))
            );
    }

    private static CheckResult CheckOne(string path, string name, DecoderCatalogue decoders, bool accept)
    {
        try
        {
            CheckSettings settings = CheckSettings.Read(path + SettingsExtension);
            using Capture capture = CaptureFile.Open(path, new OpenOptions { SampleRate = settings.Samplerate });
            IEnumerable<string> decoded = SnapshotText.Lines(
                capture,
                Stacks(capture, settings, decoders),
                settings.Rows ?? []
            );
            List<string> difference = File.Exists(path + Extension)
                ? SnapshotComparison.FirstDifference(Read(path + Extension, accept), decoded, capture.SampleRate)
                : [$"It has no snapshot. Write {Path.GetFileName(path)}{Extension} with --accept, and read it."];
            if (difference.Count == 0 || !accept)
                return new CheckResult(
                    name,
                    difference.Count == 0 ? CheckOutcome.Passed : CheckOutcome.Failed,
                    difference
                );
            WholeFile.Write(path + Extension, stream =>
            {
                var output = new Utf8Output(stream);
                foreach (string line in decoded)
                    output.Add(line).EndLine();
                output.Flush();
            });
            return new CheckResult(name, CheckOutcome.Accepted);
        }
        catch (PanelScopeException error)
        {
            return new CheckResult(name, CheckOutcome.Failed, error.Message);
        }
    }

    private static DecoderStack[] Stacks(Capture capture, CheckSettings settings, DecoderCatalogue decoders) =>
        settings.Stacks is [_, ..] pinned
            ? [.. pinned.Select(decoders.Parse).Select(stack => Detector.Complete(capture, stack).Stack)]
        : capture.Detect(decoders) is [var best, ..] ? [best.Stack]
        : throw new CaptureException(
            capture.Name,
            $"no decoder was detected. Name one in {Path.GetFileName(capture.Name)}{SettingsExtension}, as in {{\"stacks\": [\"uart:rx=D0\"]}}."
        );

    private static IEnumerable<string> Read(string path, bool mayBeReplaced)
    {
        using InputFile file = InputFile.Open(path);
        using TextReader reader = new TextFile(file, TextEncodings.Detect(file.Bytes(0, 1 << 16))).Open();
        string first = reader.ReadLine()?.TrimEnd() ?? "";
        if (first != SnapshotText.FirstLine && first.StartsWith(SnapshotText.Opening, StringComparison.Ordinal))
            throw new PanelScopeException(
                $"{path}: it is of version {first[SnapshotText.Opening.Length..]}, and this release knows 1. Use a later PanelScope."
            );
        if (first != SnapshotText.FirstLine && !mayBeReplaced)
            throw new PanelScopeException(
                $"{path}: it does not begin with \"{SnapshotText.FirstLine}\". Restore it, or write it anew with --accept."
            );
        for (string? line = first; line is not null; line = reader.ReadLine())
            yield return line;
    }
}
