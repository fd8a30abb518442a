using System.Runtime.InteropServices;

namespace Libsigrok;

/// <summary>Finds the native libraries on Linux, macOS and Windows, and refuses versions whose structs we do not know.</summary>
internal static unsafe class Libraries
{
    public const string Sigrok = "sigrok";
    public const string Decode = "sigrokdecode";
    public const string Glib = "glib-2.0";

    /// <summary>The number in the libraries' sonames whose layouts are in Structs.cs. Releases 0.5.x of both libraries have it.</summary>
    public const int KnownAbi = 4;

    private static readonly Lazy<bool> Resolver = new(() =>
    {
        NativeLibrary.SetDllImportResolver(typeof(Libraries).Assembly, (name, _, _) => Load(name));
        return true;
    });

    /// <summary>Loads a library and checks its ABI. It must come before any call into it.</summary>
    public static void Require(string name)
    {
        _ = Resolver.Value;
        Load(name);
        Load(Glib);
        CheckAbi(
            name,
            name == Sigrok
                ? Sr.sr_lib_version_current_get() - Sr.sr_lib_version_age_get()
                : Srd.srd_lib_version_current_get() - Srd.srd_lib_version_age_get()
        );
    }

    public static void CheckAbi(string name, int abi)
    {
        if (abi != KnownAbi)
            throw new SigrokUnavailableException(
                $"lib{name} has ABI {abi}, and only ABI {KnownAbi} is known. Install a 0.5.x release."
            );
    }

    /// <summary>The files to try. LIBSIGROK_DIR, if set, is the only place looked in for sigrok's own libraries.</summary>
    public static IEnumerable<string> Candidates(string name, OSPlatform system, string? folder)
    {
        int abi = name == Glib ? 0 : KnownAbi;
        string programs = Environment.GetEnvironmentVariable("ProgramFiles") ?? @"C:\Program Files";
        (string[] Files, string[] Folders) search =
            system == OSPlatform.Windows
                ? (
                    [$"lib{name}-{abi}.dll", $"lib{name}.dll"],
                    ["", Path.Combine(programs, "sigrok", "sigrok-cli"), Path.Combine(programs, "sigrok", "PulseView")]
                )
            : system == OSPlatform.OSX
                ? (
                    [$"lib{name}.{abi}.dylib", $"lib{name}.dylib"],
                    [
                        "",
                        "/opt/homebrew/lib",
                        "/usr/local/lib",
                        "/opt/local/lib",
                        "/Applications/PulseView.app/Contents/Frameworks",
                    ]
                )
            : ([$"lib{name}.so.{abi}", $"lib{name}.so"], ["", "/usr/local/lib"]);
        string[] folders =
            string.IsNullOrEmpty(folder) ? search.Folders
            : name == Glib ? [folder, .. search.Folders]
            : [folder];
        return folders.SelectMany(place => search.Files.Select(file => Path.Combine(place, file)));
    }

    public static nint Load(string name)
    {
        OSPlatform system =
            OperatingSystem.IsWindows() ? OSPlatform.Windows
            : OperatingSystem.IsMacOS() ? OSPlatform.OSX
            : OSPlatform.Linux;
        foreach (string path in Candidates(name, system, Environment.GetEnvironmentVariable("LIBSIGROK_DIR")))
        {
            if (!NativeLibrary.TryLoad(path, out nint handle))
                continue;
            if (name == Decode && system == OSPlatform.Linux)
                ExposeSymbols(path);
            return handle;
        }

        string package = name == Glib ? "libglib2.0-0" : $"lib{name}{KnownAbi}";
        throw new SigrokUnavailableException(
            $"lib{name} is not installed. Install the package {package} (Debian, Ubuntu) or lib{name} (Homebrew, MSYS2), or set LIBSIGROK_DIR to its folder."
        );
    }

    // Python's own extension modules expect to find libpython's symbols in the process.
    private static void ExposeSymbols(string path)
    {
        const int LazyAndGlobal = 0x101;
        using var native = new Utf8(path);
        if (NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "dlopen", out nint open))
            ((delegate* unmanaged<nint, int, nint>)open)(native.Pointer, LazyAndGlobal);
    }
}
