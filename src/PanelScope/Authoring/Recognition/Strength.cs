namespace PanelScope.Authoring;

/// <summary>How far the signals bear a candidate out.</summary>
public enum Strength
{
    /// <summary>There is too little to tell. It is offered to the user, and never taken.</summary>
    Possible,

    /// <summary>It is taken, unless a plain bus explains the same lines better.</summary>
    Likely,

    /// <summary>It has whole frames that neither chance nor another bus would give.</summary>
    Certain,
}
