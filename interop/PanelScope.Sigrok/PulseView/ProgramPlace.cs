using System.Runtime.InteropServices;

namespace PanelScope.Sigrok;

/// <summary>How a plugin starts this program.</summary>
/// <param name="Command">The program, and any argument that comes before ours.</param>
/// <param name="DotnetRoot">
/// Where the runtime is. A .NET tool needs this when PulseView starts it without the shell's environment.
/// </param>
internal sealed record ProgramPlace(IReadOnlyList<string> Command, string? DotnetRoot)
{
    public static ProgramPlace OfThisProcess() => new(FindCommand(), FindDotnetRoot());

    private static string[] FindCommand()
    {
        string executable = Environment.ProcessPath ?? "panelscope";
        if (Path.GetFileNameWithoutExtension(executable) == "dotnet")
            return [executable, Path.Combine(AppContext.BaseDirectory, "panelscope.dll")];
        return [executable];
    }

    // A shared runtime lives in ROOT/shared/Microsoft.NETCore.App/VERSION. A native build has none.
    private static string? FindDotnetRoot()
    {
        var runtime = new DirectoryInfo(RuntimeEnvironment.GetRuntimeDirectory());
        DirectoryInfo? shared = runtime.Parent?.Parent;
        return shared?.Name == "shared" ? shared.Parent?.FullName : null;
    }
}
