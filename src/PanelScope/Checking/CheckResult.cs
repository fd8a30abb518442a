// Released in this namespace, which it must keep. The PanelScope.Formats assembly forwards to it.
namespace PanelScope.Formats;

/// <summary>How one capture compares with its snapshot.</summary>
public sealed class CheckResult
{
    internal CheckResult(string name, CheckOutcome outcome, params IReadOnlyList<string> details)
    {
        Name = name;
        Outcome = outcome;
        Details = details;
    }

    /// <summary>Its path under the folder, with forward slashes.</summary>
    public string Name { get; }

    /// <summary>What came of it.</summary>
    public CheckOutcome Outcome { get; }

    /// <summary>For a failure, lines that say why.</summary>
    public IReadOnlyList<string> Details { get; }

    /// <summary>Whether it should fail a test run.</summary>
    public bool IsFailure => Outcome == CheckOutcome.Failed;

    /// <inheritdoc/>
    public override string ToString() => string.Join('\n', [$"{Outcome}: {Name}", .. Details]);
}
