namespace PanelScope.Sigrok;

/// <summary>A temporary folder, for libsigrok's modules that read and write only named files.</summary>
internal sealed class ScratchFolder : IDisposable
{
    private readonly DirectoryInfo _folder = Create();

    /// <summary>The path of a file in the folder.</summary>
    public string this[string name] => Path.Combine(_folder.FullName, name);

    public void Dispose() => _folder.Delete(recursive: true);

    private static DirectoryInfo Create()
    {
        try
        {
            return Directory.CreateTempSubdirectory("panelscope-");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new PanelScopeException(
                $"{Path.GetTempPath()}: no temporary folder can be made there. Set TMPDIR to a folder you can write.",
                error
            );
        }
    }
}
