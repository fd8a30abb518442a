using System.Collections.Concurrent;

namespace PanelScope.Hosting;

/// <summary>
/// One run of a command-line program that is built on the library. Until it is disposed, messages name the program's
/// flags, and no output replaces any file that the run has read. Other callers need none.
/// </summary>
public sealed class ProgramRun : IDisposable
{
    // It follows the run into the threads that it starts, as a culture does, and runs in one process keep apart.
    private static readonly AsyncLocal<ProgramRun?> Current = new();

    private readonly ConcurrentQueue<Func<string, bool>> _inputTests = new();
    private readonly IReadOnlyDictionary<Term, string> _words;

    private ProgramRun(IReadOnlyDictionary<Term, string> words) => _words = words;

    /// <summary>Begins a run.</summary>
    /// <param name="words">The program's flag or command for each term that it has one for.</param>
    public static ProgramRun Begin(IReadOnlyDictionary<Term, string> words)
    {
        var run = new ProgramRun(words);
        Current.Value = run;
        return run;
    }

    /// <summary>Adds an input that has no path, such as the file behind standard input.</summary>
    /// <param name="isThisInput">Knows it from a full path with every link followed.</param>
    public void AddInput(Func<string, bool> isThisInput) => _inputTests.Enqueue(isThisInput);

    /// <summary>Ends the run.</summary>
    public void Dispose() => Current.Value = null;

    internal static string? WordFor(Term term) => Current.Value?._words.GetValueOrDefault(term);

    /// <summary>Readers call this, so that no command has to list its own inputs.</summary>
    internal static void NoteInput(string path) => Current.Value?.AddInput(target => Links.LeadTo(path, target));

    /// <param name="target">A full path with every link followed.</param>
    internal static bool HasInput(string target) => Current.Value?._inputTests.Any(isInput => isInput(target)) == true;
}
