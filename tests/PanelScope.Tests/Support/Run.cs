using System.Diagnostics;
using System.Text;
using System.Text.Json;
using PanelScope.Cli;

namespace PanelScope.Tests;

/// <summary>What a program did.</summary>
internal sealed record Run(int ExitCode, byte[] Bytes, string Error)
{
    /// <summary>The built program, for tests that need a real process.</summary>
    public static string Program { get; } =
        Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "panelscope.exe" : "panelscope");

    public string Output => Encoding.UTF8.GetString(Bytes);

    public string[] Lines => Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    public JsonElement Json => JsonDocument.Parse(Bytes).RootElement;

    public JsonElement[] JsonLines => [.. Lines.Select(line => JsonDocument.Parse(line).RootElement)];

    /// <summary>Runs the command line in this process.</summary>
    public static Run Cli(params string[] args) => WithInput([], args);

    public static Run WithInput(byte[] input, params string[] args)
    {
        var output = new MemoryStream();
        var error = new MemoryStream();
        var terminal = new Terminal(() => new MemoryStream(input), output, error);
        int exitCode = CommandLine.Run(args, terminal);
        return new Run(exitCode, output.ToArray(), Encoding.UTF8.GetString(error.ToArray()));
    }

    /// <summary>Runs the command line in this process, and asserts that it succeeds.</summary>
    public static Run Ok(params string[] args) => Cli(args).Succeeded();

    /// <summary>Runs a program in a process of its own, to its end.</summary>
    public static Run Process(
        string program,
        IEnumerable<string> args,
        params (string Name, string Value)[] environment
    )
    {
        using Process process = Start(program, args, environment);
        var output = new MemoryStream();

        // Both pipes are drained at once, or a full one would block the program.
        Task<string> error = process.StandardError.ReadToEndAsync();
        process.StandardOutput.BaseStream.CopyTo(output);
        process.WaitForExit();
        return new Run(process.ExitCode, output.ToArray(), error.Result);
    }

    public static Process Start(
        string program,
        IEnumerable<string> args,
        params (string Name, string Value)[] environment
    )
    {
        var start = new ProcessStartInfo(program, args) { RedirectStandardOutput = true, RedirectStandardError = true };
        foreach ((string name, string value) in environment)
            start.Environment[name] = value;
        return System.Diagnostics.Process.Start(start)!;
    }

    /// <summary>The path of a program that the test needs. It skips if there is none.</summary>
    public static string Tool(string name)
    {
        string searchPath = Environment.GetEnvironmentVariable("PATH") ?? "";
        string[] folders = searchPath.Split(Path.PathSeparator);
        string? path = folders.Select(folder => Path.Combine(folder, name)).FirstOrDefault(File.Exists);
        Skip.If(path is null, $"{name} is not installed");
        return path;
    }

    public static Run SigrokCli(params string[] args) => Process(Tool("sigrok-cli"), args).Succeeded();

    public Run Succeeded()
    {
        Assert.True(ExitCode == 0, $"Exit code {ExitCode}: {Error}");
        return this;
    }

    /// <summary>Asserts an exit code, and a last line on standard error that has some words.</summary>
    public void Refused(int exitCode, params string[] words)
    {
        Assert.True(ExitCode == exitCode, $"Exit code {ExitCode}: {Error}");
        string message = Error.TrimEnd().Split('\n')[^1];
        Assert.StartsWith("panelscope: ", message);
        Assert.All(words, word => Assert.Contains(word, message));
    }
}
