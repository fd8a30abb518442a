namespace PanelScope.Formats;

/// <summary>Makes captures from scripts, which say what an instrument shows and what goes wrong on its bus.</summary>
public static class SyntheticCapture
{
    /// <summary>Runs a script, such as "instrument hp34401a" and then "text HELLO".</summary>
    /// <param name="script">Its lines.</param>
    /// <param name="decoders">The instruments that it may name.</param>
    /// <param name="sampleRate">Replaces the script's own rate.</param>
    /// <exception cref="PanelScopeException">The script has a mistake; the message gives its line.</exception>
    public static Capture FromScript(string script, DecoderCatalogue decoders, long? sampleRate = null) =>
        Script.Run("the script", script, decoders, sampleRate);

    /// <summary>Runs the script in a file, from whose folder its relative paths start.</summary>
    /// <exception cref="PanelScopeException">The file cannot be read, or the script has a mistake.</exception>
    public static Capture FromFile(string path, DecoderCatalogue decoders, long? sampleRate = null) =>
        Script.Run(path, TextFile.ReadSmall(path), decoders, sampleRate);
}
