// docs/development.md lists the targets.
const string Solution = "Decoders.sln";
const string Cli = "src/PanelScope.Cli";
const string Tests = "tests/PanelScope.Tests";
const string Packages = "artifacts/packages";

void Run(string program, string arguments, params (string Name, string Value)[] environment)
{
    var settings = new ProcessSettings { Arguments = arguments, EnvironmentVariables = environment.ToDictionary(pair => pair.Name, pair => pair.Value) };
    if (StartProcess(program, settings) != 0)
        throw new CakeException($"Failed: {program} {arguments}");
}

// What ships is built apart from the everyday build: it has other settings, and records no path of this machine.
string Shipping(string name) => $"-c Release --artifacts-path artifacts/shipping/{name} -p:ContinuousIntegrationBuild=true -p:RunAnalyzers=false";

Task("Build").Does(() => Run("dotnet", $"build {Solution} -c Release"));

Task("Test").IsDependentOn("Build").Does(() =>
{
    var results = File("artifacts/results/tests.trx");
    CleanDirectory("artifacts/results");
    try
    {
        Run("dotnet", $"test {Tests} -c Release --no-build --results-directory artifacts/results --logger trx;LogFileName=tests.trx", ("DiffEngine_Disabled", "true"));
    }
    finally
    {
        int Count(string name) => int.Parse(XmlPeek(results, $"//*[local-name()='Counters']/@{name}"));
        if (FileExists(results))
            Console.WriteLine($"{Count("passed")} passed, {Count("failed")} failed, {Count("total") - Count("executed")} skipped");
    }
});

// The build runs the analyzers and the nullable checks, with warnings as errors.
Task("Lint").IsDependentOn("Build").Does(() =>
{
    Run("dotnet", "csharpier check .");
    Run("dotnet", $"format style {Solution} --verify-no-changes --no-restore", ("Configuration", "Release"));
    Run("flake8", "interop tests");
    Run("mypy", "--config-file .config/mypy.ini interop/PanelScope.Sigrok/PulseView/bridge.py");
    Run(IsRunningOnWindows() ? "npx.cmd" : "npx", "--yes @biomejs/biome@2.2.4 lint --error-on-warnings src/PanelScope.Reports/Html");
});

Task("Publish").Does(() =>
{
    CleanDirectory("artifacts/native");
    Run("dotnet", $"publish {Cli} {Shipping("native")} -p:PublishAot=true -o artifacts/native");
});

// NativeAOT cannot cross systems, so these carry the runtime instead.
Task("Cross").DoesForEach(new[] { "win-x64", "osx-arm64", "linux-arm64" }, runtime =>
    Run("dotnet", $"publish {Cli} {Shipping("cross")} -r {runtime} --self-contained -p:PublishSingleFile=true -p:PublishTrimmed=true -p:PublishReadyToRun=true -p:DebugType=embedded -o artifacts/cross/{runtime}"));

Task("Pack").Does(() =>
{
    CleanDirectory(Packages);
    Run("dotnet", $"pack {Solution} {Shipping("packages")} -p:PackingTool=true -o {Packages}");
    byte[] checkout = Encoding.UTF8.GetBytes(MakeAbsolute(Directory("artifacts")).FullPath);
    foreach (var package in GetFiles($"{Packages}/*"))
    {
        CleanDirectory("artifacts/unpacked");
        Unzip(package, "artifacts/unpacked");
        if (GetFiles("artifacts/unpacked/**/*").FirstOrDefault(file => System.IO.File.ReadAllBytes(file.FullPath).AsSpan().IndexOf(checkout) >= 0) is { } telltale)
            throw new CakeException($"{telltale.GetFilename()} in {package.GetFilename()} records a path of this machine.");
    }
});

Task("InstallTool").IsDependentOn("Pack").Does(() =>
{
    // With its own cache, or NuGet would install an earlier build of the same version.
    CleanDirectories(new[] { "artifacts/tool", "artifacts/tool-cache" });
    Run("dotnet", $"tool install PanelScope.Tool --tool-path artifacts/tool --source {Packages}", ("NUGET_PACKAGES", MakeAbsolute(Directory("artifacts/tool-cache")).FullPath));
    Run("artifacts/tool/panelscope", "check testdata");
});

Task("Bench").IsDependentOn("Build").IsDependentOn("Publish").IsDependentOn("InstallTool").Does(() =>
    Run("dotnet", $"run --project tests/PanelScope.Bench -c Release --no-build -- {Argument("only", "")}"));

Task("Fuzz").IsDependentOn("Build").Does(() =>
    Run("dotnet", $"test {Tests} -c Release --no-build --filter FuzzTests", ("PANELSCOPE_FUZZ_ROUNDS", Argument("rounds", "100000"))));

RunTarget(Argument("target", "Test"));
