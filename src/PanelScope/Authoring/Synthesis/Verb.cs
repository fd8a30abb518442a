namespace PanelScope.Authoring;

/// <summary>One kind of script line.</summary>
/// <param name="Usage">Its name and then its arguments, as in "text TEXT".</param>
/// <param name="Run">Carries it out.</param>
public sealed record Verb(string Usage, Action<Arguments> Run)
{
    internal string Name => Usage.Split(' ')[0];
}
