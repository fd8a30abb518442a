// docs/development.md lists the targets.
#load "tests/cross-check.cake"

const string Solution = "Decoders.sln";
const string CliProject = "src/PanelScope.Cli";
const string TestProject = "tests/PanelScope.Tests";
const string BenchProject = "tests/PanelScope.Bench";
const string ExampleProject = "docs/examples";
const string ExampleFolder = "artifacts/examples";
const string PackageFolder = "artifacts/packages";
const string ResultFolder = "artifacts/results";
const string ReleaseFolder = "artifacts/archives";
string[] CrossRuntimes = { "win-x64", "osx-arm64", "linux-arm64" };

// Without this setting, Verify opens a diff tool for each snapshot that differs.
(string Name, string Value) NoDiffTool = ("DiffEngine_Disabled", "true");

// The same limit as in .editorconfig.
const int MaxColumns = 120;

// ---- Targets ----

Task("Build").Does(() => DotNet($"build {Solution} -c Release"));

Task("Test").IsDependentOn("Build").IsDependentOn("Examples").Does(() =>
{
    try
    {
        RunTests(ResultOptions("tests.trx"), NoDiffTool);
    }
    finally
    {
        PrintTestTotals();
    }
});

// The library's examples are built from the packages, as a user's project would be.
Task("Examples").IsDependentOn("Build").Does(() =>
{
    CleanDirectory(ResultFolder);
    CleanDirectory($"{ExampleFolder}/packages");
    DotNet($"pack {Solution} -c Release --no-build -p:LibrariesOnly=true -o {ExampleFolder}/packages");

    var cached = GetDirectories($"{ExampleFolder}/cache/{{panelscope,libsigrok}}*");
    DeleteDirectories(cached, new DeleteDirectorySettings { Recursive = true });
    DotNet($"test {ExampleProject} -c Release {ResultOptions("examples.trx")}", NoDiffTool);
});

// CSharpier wraps neither comments nor strings, so it lets long lines through.
Task("LineLength").Does(() =>
{
    List<string> longLines = SourceFiles(".").SelectMany(FindLongLines).ToList();
    foreach (string longLine in longLines)
        Console.Error.WriteLine(longLine);

    if (longLines.Count > 0)
        throw new CakeException($"Wrap the lines above at {MaxColumns} columns.");
});

// The build runs the analyzers and the nullable checks, with warnings as errors.
Task("Lint").IsDependentOn("LineLength").IsDependentOn("Build").Does(() =>
{
    DotNet("csharpier check .");
    DotNet($"format style {Solution} --verify-no-changes --no-restore", ("Configuration", "Release"));

    Run("flake8", "interop tests");
    Run("mypy", "--config-file .config/mypy.ini interop/PanelScope.Sigrok/PulseView/bridge.py");

    string npx = IsRunningOnWindows() ? "npx.cmd" : "npx";
    Run(npx, "--yes @biomejs/biome@2.2.4 ci --error-on-warnings src/PanelScope.Reports/Html");
});

Task("Publish").Does(() =>
{
    CleanDirectory("artifacts/native");
    DotNet($"publish {CliProject} {ShippingOptions("native")} -p:PublishAot=true -o artifacts/native");
});

// NativeAOT cannot compile for another system, so these programs carry the runtime instead.
Task("Cross").DoesForEach(CrossRuntimes, runtime =>
{
    const string SingleFile = "--self-contained -p:PublishSingleFile=true -p:PublishTrimmed=true"
        + " -p:PublishReadyToRun=true -p:DebugType=embedded";
    DotNet($"publish {CliProject} {ShippingOptions("cross")} -r {runtime} {SingleFile} -o artifacts/cross/{runtime}");
});

Task("CrossCheck").IsDependentOn("Build").IsDependentOn("Cross").Does(() => CompareWithLinux());

Task("Release").IsDependentOn("Publish").IsDependentOn("Cross").Does(() =>
{
    if (System.Runtime.InteropServices.RuntimeInformation.RuntimeIdentifier != "linux-x64")
        throw new CakeException("Make a release on Linux x64, whose program cannot be compiled elsewhere.");

    CleanDirectory(ReleaseFolder);
    Archive("linux-x64", "artifacts/native");
    foreach (string runtime in CrossRuntimes)
        Archive(runtime, $"artifacts/cross/{runtime}");
});

Task("Pack").Does(() =>
{
    CleanDirectory(PackageFolder);
    DotNet($"pack {Solution} {ShippingOptions("packages")} -p:PackingTool=true -o {PackageFolder}");
    foreach (FilePath package in GetFiles($"{PackageFolder}/*"))
        RequireNoBuildPath(package);
});

Task("InstallTool").IsDependentOn("Pack").Does(() =>
{
    const string ToolFolder = "artifacts/tool";

    // The install has its own cache, or NuGet would take an earlier build of the same version.
    string cache = AbsolutePath("artifacts/tool-cache");
    CleanDirectory(cache);
    CleanDirectory(ToolFolder);
    DotNet(
        $"tool install PanelScope.Tool --tool-path {ToolFolder} --source {PackageFolder}",
        ("NUGET_PACKAGES", cache));
    Run($"{ToolFolder}/panelscope", "check testdata");
});

Task("Bench").IsDependentOn("Build").IsDependentOn("Publish").IsDependentOn("InstallTool").Does(() =>
{
    string part = Argument("only", "");
    DotNet($"run --project {BenchProject} -c Release --no-build -- {part}");
});

Task("Fuzz").IsDependentOn("Build").Does(() =>
{
    string rounds = Argument("rounds", "100000");
    RunTests("--filter FuzzTests", ("PANELSCOPE_FUZZ_ROUNDS", rounds));
});

RunTarget(Argument("target", "Test"));

// ---- Running programs ----

void Run(string program, string arguments, params (string Name, string Value)[] environment)
{
    var settings = new ProcessSettings
    {
        Arguments = arguments,
        EnvironmentVariables = environment.ToDictionary(variable => variable.Name, variable => variable.Value),
    };
    int exitCode = StartProcess(program, settings);
    if (exitCode != 0)
        throw new CakeException($"Failed: {program} {arguments}");
}

void DotNet(string arguments, params (string Name, string Value)[] environment) =>
    Run("dotnet", arguments, environment);

// ---- Testing ----

void RunTests(string options, params (string Name, string Value)[] environment) =>
    DotNet($"test {TestProject} -c Release --no-build {options}", environment);

string ResultOptions(string file) => $"--results-directory {ResultFolder} --logger trx;LogFileName={file}";

void PrintTestTotals()
{
    FilePathCollection results = GetFiles($"{ResultFolder}/*.trx");
    int Counter(string name) => results.Sum(file => int.Parse(XmlPeek(file, $"//*[local-name()='Counters']/@{name}")));

    int skipped = Counter("total") - Counter("executed");
    Console.WriteLine($"{Counter("passed")} passed, {Counter("failed")} failed, {skipped} skipped");
}

// ---- Line length ----

IEnumerable<string> SourceFiles(string folder)
{
    string[] extensions = { ".cs", ".cake", ".js", ".css", ".py" };
    foreach (string file in System.IO.Directory.GetFiles(folder))
    {
        if (extensions.Contains(System.IO.Path.GetExtension(file)))
            yield return file;
    }

    foreach (string subfolder in System.IO.Directory.GetDirectories(folder).Where(HoldsOurSource))
    {
        foreach (string file in SourceFiles(subfolder))
            yield return file;
    }
}

// The rest is built or downloaded.
bool HoldsOurSource(string folder) =>
    System.IO.Path.GetFileName(folder) is not ("artifacts" or "node_modules" or ".git");

IEnumerable<string> FindLongLines(string file)
{
    string[] lines = System.IO.File.ReadAllLines(file);
    for (int index = 0; index < lines.Length; index++)
    {
        if (lines[index].Length > MaxColumns)
            yield return $"{file}:{index + 1}: {lines[index].Length} columns";
    }
}

// ---- Shipping ----

// What ships is built apart from the everyday build. It has other settings, and records no path of the checkout.
string ShippingOptions(string name) =>
    $"-c Release --artifacts-path artifacts/shipping/{name} -p:ContinuousIntegrationBuild=true -p:RunAnalyzers=false";

void Archive(string runtime, string programFolder)
{
    const string Staging = "artifacts/staging";
    bool isForWindows = runtime.StartsWith("win");
    string version = XmlPeek("Directory.Build.props", "//Version");
    string name = $"panelscope-{version}-{runtime}";
    string program = isForWindows ? "panelscope.exe" : "panelscope";
    CleanDirectory(Staging);
    CreateDirectory($"{Staging}/{name}");
    CopyFiles(new[] { $"{programFolder}/{program}", "LICENSE" }, $"{Staging}/{name}");

    // A zip would lose the mode that makes the program executable.
    string archive = isForWindows ? $"{name}.zip" : $"{name}.tar.gz";
    string path = $"{ReleaseFolder}/{archive}";
    if (isForWindows)
        Zip(Staging, path);
    else
        Run("tar", $"--create --gzip --owner=0 --group=0 --file {path} --directory {Staging} {name}");

    string checksum = CalculateFileHash(path, HashAlgorithm.SHA256).ToHex();
    System.IO.File.WriteAllText($"{path}.sha256", $"{checksum}  {archive}\n");
}

void RequireNoBuildPath(FilePath package)
{
    const string Unpacked = "artifacts/unpacked";
    CleanDirectory(Unpacked);
    Unzip(package, Unpacked);

    byte[] buildPath = Encoding.UTF8.GetBytes(AbsolutePath("artifacts"));
    foreach (FilePath file in GetFiles($"{Unpacked}/**/*"))
    {
        byte[] content = System.IO.File.ReadAllBytes(file.FullPath);
        if (content.AsSpan().IndexOf(buildPath) >= 0)
            throw new CakeException($"{file.GetFilename()} in {package.GetFilename()} records a path of this machine.");
    }
}

string AbsolutePath(string folder) => MakeAbsolute(Directory(folder)).FullPath;
