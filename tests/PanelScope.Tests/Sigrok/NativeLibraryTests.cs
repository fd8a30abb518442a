using System.Reflection;
using System.Runtime.InteropServices;
using Libsigrok;

namespace PanelScope.Tests;

/// <summary>What the bindings assume about the native libraries: their layouts, constants and file names.</summary>
public class NativeLibraryTests
{
    [SkippableFact]
    public void Structs_and_constants_match_the_C_headers()
    {
        string[] headers = ["libsigrok/libsigrok.h", "libsigrokdecode/libsigrokdecode.h"];
        bool hasHeaders = headers.All(header => File.Exists($"/usr/include/{header}"));
        Skip.IfNot(hasHeaders, "sigrok's headers are not installed");

        string[] layouts = [.. typeof(Session).Assembly.GetTypes().SelectMany(LayoutConditions)];
        string[] conditions = [.. layouts, .. ConstantConditions()];
        Assert.True(layouts.Length > 60);

        using var folder = new TempFolder();
        IEnumerable<string> includes = headers.Prepend("stddef.h").Select(header => $"#include <{header}>");
        IEnumerable<string> asserts = conditions.Select(condition => $"_Static_assert({condition}, \"{condition}\");");
        File.WriteAllLines(folder["layout.c"], [.. includes, .. asserts]);

        Run pkgConfig = Run.Process(Run.Tool("pkg-config"), ["--cflags", "glib-2.0"]).Succeeded();
        string[] flags = pkgConfig.Output.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries);
        Run.Process(Run.Tool("cc"), ["-fsyntax-only", .. flags, folder["layout.c"]]).Succeeded();
    }

    [Fact]
    public void An_unknown_ABI_is_refused()
    {
        var error = Assert.Throws<SigrokUnavailableException>(() => Libraries.CheckAbi(Libraries.Sigrok, 5));
        Assert.Contains("ABI 5", error.Message);
    }

    [SkippableTheory]
    [InlineData("sigrokdecode", "srd", "decode {0} -P i2c:scl=D0:sda=D1,ds1307")]
    [InlineData("sigrok", "sr", "-i {0} -O wav")]
    public void A_build_from_git_is_refused_though_it_has_the_known_ABI(string library, string prefix, string command)
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "the stand-in is built for Linux");
        using var folder = new TempFolder();
        string source = $$"""
            int {{prefix}}_lib_version_current_get(void) { return 4; }
            int {{prefix}}_lib_version_age_get(void) { return 0; }
            const char *{{prefix}}_package_version_string_get(void) { return "0.6.0-git-71f4514"; }
            """;
        File.WriteAllText(folder["git.c"], source);
        Run.Process(Run.Tool("cc"), ["-shared", "-fPIC", "-o", folder[$"lib{library}.so.4"], folder["git.c"]])
            .Succeeded();
        string capture = Repository.TestData("hp34970a/faults.sr");
        string[] args = [.. command.Split(' ').Select(argument => string.Format(argument, capture))];
        (string, string) standIn = ("LIBSIGROK_DIR", folder.Root);
        string finding = $"lib{library} is version 0.6.0-git-71f4514";

        Run.Process(Run.Program, args, standIn).Refused(2, finding, "0.5.x");

        Run status = Run.Process(Run.Program, ["pulseview", "status", "--dir", folder.Root], standIn).Succeeded();
        Assert.Contains($"not available. {finding}", status.Output);
        Assert.Contains("DSView", status.Output);
    }

    [Theory]
    [InlineData("0.5.2", true)]
    [InlineData("0.5.3-git-abc1234", true)]
    [InlineData("0.4.1", false)]
    [InlineData("0.50.0", false)]
    [InlineData("0.6.0", false)]
    [InlineData("", false)]
    [InlineData(null, false)]
    public void Only_the_known_series_is_taken(string? release, bool isTaken)
    {
        Exception? refusal = Record.Exception(() => Libraries.CheckRelease(Libraries.Decode, release));
        Assert.Equal(isTaken, refusal is null);
    }

    [Theory]
    [InlineData("LINUX", "AppImage", "libsigrok4")]
    [InlineData("OSX", "macOS app", "Homebrew")]
    [InlineData("WINDOWS", "Windows programs", "DLL")]
    public void Each_system_gets_its_own_advice(string system, string bundle, string source)
    {
        string advice = LibraryAdvice.ForMissing(Libraries.Sigrok, OSPlatform.Create(system));

        Assert.Contains(bundle, advice);
        Assert.Contains(source, advice);
        Assert.Equal(system == "LINUX", advice.Contains("Debian"));
    }

    [Theory]
    [InlineData("LINUX", "sigrok", "libsigrok.so.4")]
    [InlineData("OSX", "sigrok", "libsigrok.4.dylib")]
    [InlineData("WINDOWS", "sigrok", "libsigrok-4.dll")]
    [InlineData("LINUX", "glib-2.0", "libglib-2.0.so.0")]
    [InlineData("OSX", "glib-2.0", "libglib-2.0.0.dylib")]
    [InlineData("WINDOWS", "glib-2.0", "libglib-2.0-0.dll")]
    public void Each_system_has_its_own_file_names(string system, string library, string expected) =>
        Assert.Equal(expected, LibraryPaths.Candidates(library, OSPlatform.Create(system), null).First());

    /// <summary>For each field of a mirrored struct, C that is true if the member has its offset and size.</summary>
    private static IEnumerable<string> LayoutConditions(Type type)
    {
        MirrorsAttribute? mirror = type.GetCustomAttribute<MirrorsAttribute>();
        if (mirror is null)
            yield break;

        string[] members = mirror.Members.Split(' ');
        Assert.Equal(members.Length, type.GetFields().Length);
        foreach ((FieldInfo field, string member) in type.GetFields().Zip(members))
        {
            string offset = $"offsetof({mirror.Type}, {member}) == {Marshal.OffsetOf(type, field.Name)}";
            string size = $"sizeof((({mirror.Type} *)0)->{member}) == {Marshal.SizeOf(field.FieldType)}";
            yield return $"{offset} && {size}";
        }
    }

    private static IEnumerable<string> ConstantConditions() =>
        [
            .. typeof(Constants).GetFields().Select(field => $"{field.Name} == {field.GetRawConstantValue()}"),
            $"SR_LIB_VERSION_CURRENT - SR_LIB_VERSION_AGE == {Libraries.KnownAbi}",
            $"SRD_LIB_VERSION_CURRENT - SRD_LIB_VERSION_AGE == {Libraries.KnownAbi}",
            $"SR_DF_HEADER == {(int)PacketType.Header}",
            $"SR_DF_END == {(int)PacketType.End}",
            $"SR_DF_META == {(int)PacketType.Meta}",
            $"SR_DF_TRIGGER == {(int)PacketType.Trigger}",
            $"SR_DF_LOGIC == {(int)PacketType.Logic}",
            $"SR_DF_FRAME_BEGIN == {(int)PacketType.FrameBegin}",
            $"SR_DF_FRAME_END == {(int)PacketType.FrameEnd}",
            $"SR_DF_ANALOG == {(int)PacketType.Analog}",
        ];
}
