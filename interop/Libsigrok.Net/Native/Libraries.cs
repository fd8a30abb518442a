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

    /// <summary>How the package version of those releases begins.</summary>
    private const string KnownSeries = "0.5.";

    // dlopen's RTLD_LAZY and RTLD_GLOBAL on Linux.
    private const int BindLazily = 0x001;
    private const int ShareSymbols = 0x100;

    // The runtime takes one resolver for an assembly, and throws at a second.
    static Libraries() => NativeLibrary.SetDllImportResolver(typeof(Libraries).Assembly, (name, _, _) => Load(name));

    /// <summary>Loads a library and checks its version. This must come before any call into it.</summary>
    public static void Require(string name)
    {
        nint library = Load(name);
        CheckRelease(name, ReleaseOf(name, library));
        CheckAbi(name, AbiOf(name));
        Load(Glib);
    }

    /// <summary>
    /// The ABI number is not enough: builds from git keep the number of 0.5.x, though their structs have more members.
    /// </summary>
    /// <param name="name">The library, without "lib".</param>
    /// <param name="release">Its package version, or null if it gives none.</param>
    public static void CheckRelease(string name, string? release)
    {
        if (release is null)
            throw NotKnown(name, "does not give its version");
        if (!release.StartsWith(KnownSeries, StringComparison.Ordinal))
            throw NotKnown(name, $"is version {release}");
    }

    public static void CheckAbi(string name, int abi)
    {
        if (abi != KnownAbi)
            throw NotKnown(name, $"has ABI {abi} instead of {KnownAbi}");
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

        throw new SigrokUnavailableException(LibraryAdvice.ForMissing(name, system));
    }

    // The function is looked up by hand, since a library that only shares the name may lack it.
    private static string? ReleaseOf(string name, nint library)
    {
        string function =
            name == Sigrok ? nameof(Sr.sr_package_version_string_get) : nameof(Srd.srd_package_version_string_get);
        if (!NativeLibrary.TryGetExport(library, function, out nint address))
            return null;

        var getVersion = (delegate* unmanaged<nint>)address;
        return Marshal.PtrToStringUTF8(getVersion());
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

    private static SigrokUnavailableException NotKnown(string name, string finding)
    {
        string remedy = LibraryAdvice.HowToInstall(name, CurrentSystem());
        return new SigrokUnavailableException(
            $"lib{name} {finding}, and only the {KnownSeries}x releases can be used. {remedy}"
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
