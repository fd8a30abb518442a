// The CrossCheck target. Each system runs the same commands in a folder of its own, and the folders must end up equal.
using System.IO.Compression;

const string CrossCheckFolder = "artifacts/cross-check";

// Launcher is the shell's words that start the program. NullDevice is the file that discards what it is given.
record Platform(string Name, string Launcher, string NullDevice)
{
    public string Folder => $"{CrossCheckFolder}/{Name}";
}

// The exit code is given, so that a command cannot pass by failing in the same way everywhere.
record CrossCase(string Name, int ExitCode, string Arguments);

CrossCase[] CrossCases(Platform platform) => new CrossCase[]
{
    new("timeline", 0, "hp34970a/faults.sr"),
    new("timeline-pixels", 0, "ks0108/curve.sr"),
    new("timeline-json", 0, "timeline hp34401a/measuring.sr --format jsonl"),
    new("info", 0, "info hp34970a/dead-panel.sr"),
    new("decode", 0, "decode hd44780/backpack.sr"),
    new("report-html", 0, "report hp34970a/faults.sr -o report.html"),
    new("report-markdown", 0, "report hp34970a/faults.sr -o report.md"),
    new("report-png", 0, "report hp34401a/measuring.sr -o Ω-screen.png"),
    new("readings", 0, "readings hp34401a/measuring.sr"),
    new("diff", 1, "diff hp34970a/measuring.sr hp34970a/faults.sr"),
    new("convert-vcd", 0, "convert hp34970a/menus.sr menus.vcd"),
    new("convert-sr", 0, "convert menus.vcd menus.sr"),
    new("check", 0, "check hp34401a"),
    new("synth", 0, "synth hp34401a/menus.synth -o synthetic.sr"),
    new("panel-check", 0, "panel check toyota-86120 -o glass.svg"),
    new("missing-input", 2, "info 10µs.sr"),
    new("standard-input", 0, "timeline - < menus.vcd"),
    new("null-output", 0, $"convert hp34970a/menus.sr {platform.NullDevice} -O vcd"),
    new("missing-folder", 2, "report hp34970a/menus.sr -o nowhere/report.html"),
    new("long-name", 2, $"convert hp34970a/menus.sr {new string('x', 300)}.vcd"),
};

void CompareWithLinux()
{
    var linux = new Platform("linux-x64", Quoted("artifacts/bin/PanelScope.Cli/release/panelscope"), "/dev/null");
    Platform[] others = { WindowsUnderWine(), Arm64UnderQemu() };

    RunCrossCases(linux);
    var differences = new List<string>(WrongExitCodes(linux));
    foreach (Platform other in others)
    {
        RunCrossCases(other);
        List<string> found = Differences(linux, other).ToList();
        Console.WriteLine($"{other.Name}: {CrossCases(other).Length} commands, {found.Count} differences");
        differences.AddRange(found);
    }

    foreach (string difference in differences)
        Console.Error.WriteLine(difference);
    if (differences.Count > 0)
        throw new CakeException($"The systems differ. What each one wrote is in {CrossCheckFolder}.");
}

Platform WindowsUnderWine()
{
    // A prefix has a link to the root folder, which the formatter would follow if it lay in the checkout.
    string home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
    string prefix = $"{home}/.cache/panelscope-wine";
    CreateDirectory(prefix);

    // The overrides keep wine from offering to download Mono and Gecko, and from adding to the desktop's menus.
    string wine = $"WINEPREFIX={Quoted(prefix)} WINEDEBUG=-all LC_ALL=C.UTF-8"
        + " WINEDLLOVERRIDES='mshtml=;winemenubuilder.exe='";

    // A new prefix announces itself on standard error, which must not count as the program's output.
    Shell($"{wine} WINEDLLOVERRIDES='mscoree,mshtml=;winemenubuilder.exe=' wineboot > artifacts/wineboot.log 2>&1");

    // Debian's wine cannot load precompiled code.
    string launcher = $"{wine} DOTNET_ReadyToRun=0 wine {Quoted("artifacts/cross/win-x64/panelscope.exe")}";
    return new Platform("win-x64", launcher, "NUL");
}

Platform Arm64UnderQemu()
{
    string launcher = $"qemu-aarch64 -L /usr/aarch64-linux-gnu {Quoted("artifacts/cross/linux-arm64/panelscope")}";
    return new Platform("linux-arm64", launcher, "/dev/null");
}

void RunCrossCases(Platform platform)
{
    CleanDirectory(platform.Folder);
    foreach (string display in new[] { "hd44780", "hp34401a", "hp34970a", "ks0108" })
        CopyDirectory($"testdata/{display}", $"{platform.Folder}/{display}");

    // Output goes to files, because wine's services would hold a pipe open.
    foreach (CrossCase each in CrossCases(platform))
    {
        string command = $"{platform.Launcher} < /dev/null {each.Arguments} > {each.Name}.out 2> {each.Name}.err";
        Shell($"cd {Quoted(platform.Folder)} || exit; {command}; echo $? > {each.Name}.exit");
    }
}

IEnumerable<string> WrongExitCodes(Platform platform)
{
    foreach (CrossCase each in CrossCases(platform))
    {
        int exitCode = int.Parse(System.IO.File.ReadAllText($"{platform.Folder}/{each.Name}.exit"));
        if (exitCode != each.ExitCode)
            yield return $"{platform.Name}: {each.Name} exits with {exitCode}, not {each.ExitCode}";
    }
}

IEnumerable<string> Differences(Platform linux, Platform other)
{
    string[] expected = FilesOf(linux);
    string[] actual = FilesOf(other);
    foreach (string file in expected.Except(actual))
        yield return $"{other.Name}: {file} is missing";
    foreach (string file in actual.Except(expected))
        yield return $"{other.Name}: {file} is not written on Linux";
    foreach (string file in expected.Intersect(actual))
    {
        if (!HaveSameContent(linux, other, file))
            yield return $"{other.Name}: {file} differs";
    }
}

string[] FilesOf(Platform platform) =>
    System.IO.Directory.GetFiles(platform.Folder, "*", SearchOption.AllDirectories)
        .Select(file => System.IO.Path.GetRelativePath(platform.Folder, file))
        .Order()
        .ToArray();

bool HaveSameContent(Platform linux, Platform other, string file)
{
    byte[] expected = System.IO.File.ReadAllBytes($"{linux.Folder}/{file}");
    byte[] actual = System.IO.File.ReadAllBytes($"{other.Folder}/{file}");
    return System.IO.Path.GetExtension(file) switch
    {
        ".png" => AreSamePicture(expected, actual),
        ".html" => WithoutGzipSystem(expected) == WithoutGzipSystem(actual),
        _ => expected.SequenceEqual(actual),
    };
}

// A page holds its data as gzip in base64, and the header of gzip names the system that wrote it.
string WithoutGzipSystem(byte[] page)
{
    const int SystemOffset = 9;
    const string Data = "(?<=<script id=\"data\" type=\"text/plain\">)[^<]+";
    return System.Text.RegularExpressions.Regex.Replace(Encoding.Latin1.GetString(page), Data, match =>
    {
        byte[] gzip = Convert.FromBase64String(match.Value);
        gzip[SystemOffset] = 0;
        return Convert.ToBase64String(gzip);
    });
}

// A pixel that is half covered rounds to 127 on one system and to 128 on another.
bool AreSamePicture(byte[] expected, byte[] actual)
{
    const int RoundingError = 1;

    // Our PNG files have the signature, the header chunk, and then one chunk of unfiltered rows.
    const int HeaderEnd = 33;
    const int RowsStart = HeaderEnd + 8;
    if (!expected.Take(HeaderEnd).SequenceEqual(actual.Take(HeaderEnd)))
        return false;

    byte[] expectedRows = Inflate(expected[RowsStart..]);
    byte[] actualRows = Inflate(actual[RowsStart..]);
    return expectedRows.Length == actualRows.Length
        && expectedRows.Zip(actualRows).All(pair => Math.Abs(pair.First - pair.Second) <= RoundingError);
}

byte[] Inflate(byte[] compressed)
{
    var inflated = new MemoryStream();
    using var zlib = new ZLibStream(new MemoryStream(compressed), CompressionMode.Decompress);
    zlib.CopyTo(inflated);
    return inflated.ToArray();
}

string Quoted(string path) => "'" + AbsolutePath(path).Replace("'", @"'\''") + "'";

void Shell(string command)
{
    using var shell = System.Diagnostics.Process.Start("sh", new[] { "-c", command });
    shell.WaitForExit();
    if (shell.ExitCode != 0)
        throw new CakeException($"Failed: {command}");
}
