using System.Collections.Concurrent;

namespace PanelScope;

/// <summary>
/// The files that one run of a command has read. Readers note them here and <see cref="WholeFile"/> asks, so that no
/// command has to list its own inputs.
/// </summary>
internal sealed class RunInputs : IDisposable
{
    // It follows the run into the threads that it starts, and runs in one process keep apart.
    private static readonly AsyncLocal<RunInputs?> Current = new();

    private readonly ConcurrentQueue<Func<string, bool>> _tests = new();

    private RunInputs() { }

    /// <summary>Begins a run, which lasts until the result is disposed.</summary>
    public static RunInputs Begin()
    {
        var inputs = new RunInputs();
        Current.Value = inputs;
        return inputs;
    }

    /// <summary>Notes a file that is read, or is about to be.</summary>
    public static void Note(string path) => Note(target => Links.LeadTo(path, target));

    /// <summary>Notes an input that has no path, by a test that knows it from one.</summary>
    public static void Note(Func<string, bool> isThisInput) => Current.Value?._tests.Enqueue(isThisInput);

    /// <param name="target">A full path with every link followed.</param>
    public static bool Include(string target) => Current.Value?._tests.Any(isInput => isInput(target)) == true;

    public void Dispose() => Current.Value = null;
}
