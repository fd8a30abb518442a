namespace PanelScope.Cli;

/// <summary>The flags and commands that the library's errors, notes and advice point to.</summary>
internal static class ProgramTerms
{
    public static IReadOnlyDictionary<Term, string> All { get; } =
        new Dictionary<Term, string>
        {
            [Term.SampleRate] = "--samplerate",
            [Term.Threshold] = "--threshold",
            [Term.Columns] = "--columns",
            [Term.RawChannels] = "--raw",
            [Term.InputFormat] = "-I",
            [Term.OutputFormat] = "-O",
            [Term.Deglitch] = "--deglitch",
            [Term.Stacks] = "-P",
            [Term.Channels] = "-C",
            [Term.From] = "--from",
            [Term.To] = "--to",
            [Term.At] = "--at",
            [Term.AllScreens] = "--all-screens",
            [Term.Resample] = "--resample",
            [Term.Invert] = "--invert",
            [Term.LogicOnly] = "--logic",
            [Term.Accept] = "--accept",
            [Term.Replace] = "--force",
            [Term.PluginFolder] = "--dir",
            [Term.Convert] = "\"panelscope convert\"",
            [Term.Timeline] = "\"panelscope timeline CAPTURE\"",
            [Term.Verdict] = "\"panelscope info CAPTURE\"",
            [Term.NewPanel] = "\"panelscope panel new CAPTURE\"",
        };
}
