namespace PanelScope.Bench;

/// <summary>The programs and files of the benchmarks, from the root of the checkout.</summary>
internal static class Paths
{
    public const string NativeProgram = "artifacts/native/panelscope";
    public const string DotNetTool = "artifacts/tool/panelscope";
    public const string SigrokCli = "sigrok-cli";
    public const string GnuTime = "/usr/bin/time";

    public const string Corpus = "../shared/corpus";
    public const string Scratch = "artifacts/bench";
    public const string ConvertedFile = Scratch + "/converted.vcd";

    public static string InScratch(string name) => Path.Combine(Scratch, name);
}
