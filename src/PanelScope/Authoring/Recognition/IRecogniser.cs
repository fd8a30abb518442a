namespace PanelScope.Authoring;

/// <summary>How a decoder tells its bus from the signals alone.</summary>
public interface IRecogniser
{
    /// <summary>Gives each way in which the survey holds this bus, and nothing if it does not.</summary>
    IEnumerable<Candidate> Recognise(Survey survey);

    /// <summary>
    /// For a plain bus, how much of the traffic its rules fix. Of two buses on one line, the stricter is taken.
    /// </summary>
    Strictness Strictness => Strictness.Framed;

    /// <summary>Whether it needs the lines of a parallel bus, which the others are spared.</summary>
    bool ReadsParallelBus => false;
}

/// <summary>A stricter bus's lines can pass for a looser one's, but hardly the other way round.</summary>
public enum Strictness
{
    /// <summary>Start and stop bits on a line by itself, as in UART.</summary>
    Framed,

    /// <summary>Data in step with a clock, as in SPI.</summary>
    Clocked,

    /// <summary>A clock, and also start conditions, addresses and acks, as in I2C.</summary>
    Addressed,
}
