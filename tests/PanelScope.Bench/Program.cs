using PanelScope.Bench;

// The build's Bench target runs this from the root of the checkout. Each part prints a Markdown table.
Dictionary<string, Action> parts = new()
{
    ["sigrok"] = SpeedBenchmarks.BesideSigrok,
    ["outputs"] = SpeedBenchmarks.Outputs,
    ["convert"] = SpeedBenchmarks.Convert,
    ["plugins"] = PluginBenchmark.Run,
    ["kernels"] = SpeedBenchmarks.Kernels,
    ["long"] = ScaleBenchmarks.Extremes,
    ["formats"] = ScaleBenchmarks.Formats,
    ["waits"] = WaitBenchmarks.Run,
};

bool knowsEveryPart = args.All(parts.ContainsKey);
if (!knowsEveryPart || !Directory.Exists(Paths.Corpus))
{
    string names = string.Join(", ", parts.Keys);
    Console.Error.WriteLine($"The benchmarks need {Paths.Corpus}, sigrok-cli and vcd2fst. Their parts are: {names}.");
    return 2;
}

string[] chosen = args.Length > 0 ? args : [.. parts.Keys];
Directory.CreateDirectory(Paths.Scratch);
foreach (string name in chosen)
    parts[name]();
Directory.Delete(Paths.Scratch, recursive: true);
return 0;
