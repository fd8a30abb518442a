using System.Runtime.InteropServices;

namespace Libsigrok;

/// <summary>Loads the native libraries, and refuses versions whose structs we do not know.</summary>
internal static unsafe class Libraries
{
    public const string Sigrok = "sigrok";
    public const string Decode = "sigrokdecode";
    public const string Glib = "glib-2.0";

    /// <summary>The soname number of the 0.5.x releases of both libraries, whose layouts are in Structs.cs.</summary>
    public const int KnownAbi = 4;

    // dlopen's RTLD_LAZY and RTLD_GLOBAL on Linux.
    private const int BindLazily = 0x001;
    private const int ShareSymbols = 0x100;

    // The runtime takes one resolver for an assembly, and throws at a second.
    static Libraries() => NativeLibrary.SetDllImportResolver(typeof(Libraries).Assembly, (name, _, _) => Load(name));

    /// <summary>Loads a library and checks its ABI. This must come before any call into it.</summary>
    public static void Require(string name)
    {
        Load(name);
        Load(Glib);
        CheckAbi(name, AbiOf(name));
    }

    public static void CheckAbi(string name, int abi)
    {
        if (abi != KnownAbi)
        {
            throw new SigrokUnavailableException(
                $"lib{name} has ABI {abi}, and only ABI {KnownAbi} is known. Install a 0.5.x release."
            );
        }
    }

    public static nint Load(string name)
    {
        OSPlatform system = CurrentSystem();
        string? chosenFolder = Environment.GetEnvironmentVariable("LIBSIGROK_DIR");
        foreach (string path in LibraryPaths.Candidates(name, system, chosenFolder))
        {
            if (!NativeLibrary.TryLoad(path, out nint handle))
                continue;
            if (name == Decode && system == OSPlatform.Linux)
                ExposeSymbols(path);
            return handle;
        }

        throw NotInstalled(name);
    }

    // libtool makes a soname's number from the current interface, less the number of older ones that still work.
    private static int AbiOf(string name)
    {
        if (name == Sigrok)
            return Sr.sr_lib_version_current_get() - Sr.sr_lib_version_age_get();
        return Srd.srd_lib_version_current_get() - Srd.srd_lib_version_age_get();
    }

    private static OSPlatform CurrentSystem()
    {
        if (OperatingSystem.IsWindows())
            return OSPlatform.Windows;
        return OperatingSystem.IsMacOS() ? OSPlatform.OSX : OSPlatform.Linux;
    }

    private static SigrokUnavailableException NotInstalled(string name)
    {
        string debianPackage = name == Glib ? "libglib2.0-0" : $"lib{name}{KnownAbi}";
        return new SigrokUnavailableException(
            $"lib{name} is not installed. Install the package {debianPackage} (Debian, Ubuntu) "
                + $"or lib{name} (Homebrew, MSYS2), or set LIBSIGROK_DIR to its folder."
        );
    }

    // Python's extension modules expect to find libpython's symbols in the process, but .NET loads libraries privately.
    private static void ExposeSymbols(string path)
    {
        if (!NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "dlopen", out nint address))
            return;

        var dlopen = (delegate* unmanaged<nint, int, nint>)address;
        nint nativePath = Marshal.StringToCoTaskMemUTF8(path);
        dlopen(nativePath, BindLazily | ShareSymbols);
        Marshal.FreeCoTaskMem(nativePath);
    }
}
