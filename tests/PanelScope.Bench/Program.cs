using PanelScope.Bench;

// Run from the root of the checkout, by the build's Bench target. Each part prints a Markdown table.
Dictionary<string, Action> parts = new()
{
    ["sigrok"] = Speed.BesideSigrok,
    ["outputs"] = Speed.Outputs,
    ["convert"] = Speed.Convert,
    ["plugins"] = Speed.Plugins,
    ["kernels"] = Speed.Kernels,
    ["long"] = Scale.Extremes,
    ["formats"] = Scale.Formats,
};
if (!Directory.Exists(Speed.Corpus) || args.Except(parts.Keys).Any())
{
    Console.Error.WriteLine(
        $"The benchmarks need {Speed.Corpus} and sigrok-cli. Their parts are: {string.Join(", ", parts.Keys)}."
    );
    return 2;
}

Directory.CreateDirectory(Measure.Scratch);
foreach (string part in args.Length > 0 ? args : [.. parts.Keys])
    parts[part]();
Directory.Delete(Measure.Scratch, recursive: true);
return 0;
