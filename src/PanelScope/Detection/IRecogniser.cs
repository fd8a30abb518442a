namespace PanelScope;

/// <summary>How a decoder tells its bus from the signals alone.</summary>
internal interface IRecogniser
{
    /// <summary>Gives each way in which the survey holds this bus, and nothing if it does not.</summary>
    IEnumerable<Candidate> Recognise(Survey survey);
}
