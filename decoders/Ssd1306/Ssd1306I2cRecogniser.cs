using static PanelScope.Decoders.Ssd1306Protocol;

namespace PanelScope.Decoders;

/// <summary>
/// Listens at 3C and 3D on whatever is I2C. Character OLEDs have the same addresses and control bytes, and some
/// sensors the same addresses, so the commands or the amount of data must tell.
/// </summary>
internal sealed class Ssd1306I2cRecogniser : IRecogniser
{
    // A character display's memory has 80 cells, and its driver gives a new address for each row.
    private const int MinRunOfPixels = 100;

    // A sensor's register 40 or 00 does not take a page and a column, and then data, twice by chance.
    private const int MinPagedWrites = 2;

    // These only rank candidates.
    private const double OwnConfidence = 0.95;
    private const double DoubtfulConfidence = 0.7;

    private const string DataCaveat = "going by its address and its long runs of data, since few commands were seen";

    public IEnumerable<Candidate> Recognise(Survey survey)
    {
        IEnumerable<Candidate> buses = I2c.Descriptor.Recogniser!.Recognise(survey);
        return buses.SelectMany(bus => FindOn(survey, bus.Stack));
    }

    private static IEnumerable<Candidate> FindOn(Survey survey, DecoderStack bus)
    {
        Signal clock = survey.SignalOf(bus.Wiring[I2c.Clock.Id]);
        Signal data = survey.SignalOf(bus.Wiring[I2c.Data.Id]);
        Ssd1306I2cListener[] listeners = [Listen(FirstDevice, clock, data), Listen(SecondDevice, clock, data)];
        bool isShared = Array.TrueForAll(listeners, listener => listener.HasBytes);
        foreach (Ssd1306I2cListener listener in listeners)
        {
            if (Judge(listener) is not { } strength)
                continue;

            (string, string)[] options = isShared ? [(Ssd1306.Address.Id, $"{listener.Device:X2}")] : [];
            DecoderStack stack = survey.Stack(Ssd1306.OnI2c, [(I2c.Clock, clock), (I2c.Data, data)], options);
            bool hasCommands = HasTellingCommands(listener.Evidence);
            yield return new Candidate(stack, hasCommands ? OwnConfidence : DoubtfulConfidence)
            {
                Strength = strength,
                IsSettled = strength == Strength.Certain,
                Caveat = hasCommands || strength == Strength.Possible ? null : DataCaveat,
            };
        }
    }

    private static bool HasTellingCommands(Ssd1306Evidence evidence) =>
        evidence.IsOfThisFamily || evidence.PagedWrites >= MinPagedWrites;

    private static Strength? Judge(Ssd1306I2cListener listener)
    {
        Ssd1306Evidence evidence = listener.Evidence;
        if (listener.Calls == 0 || !evidence.MakesSense)
            return null;
        if (HasTellingCommands(evidence) || evidence.LongestRun >= MinRunOfPixels)
            return Strength.Certain;

        // A call that nothing answers, or a few bytes, do not show what kind of device was meant.
        return listener.HasBytes || listener.AnsweredCalls == 0 ? Strength.Possible : null;
    }

    private static Ssd1306I2cListener Listen(int device, Signal clock, Signal data)
    {
        var listener = new Ssd1306I2cListener(device);
        var receiver = new I2cReceiver(listener);
        receiver.Begin(clock.Trace.Start, clock.IsHighAfter(0), data.IsHighAfter(0));

        ReadOnlySpan<long> clockEdges = clock.Trace.Edges;
        ReadOnlySpan<long> dataEdges = data.Trace.Edges;
        long end = Math.Min(clock.Trace.End, data.Trace.End);
        int clockIndex = 0;
        int dataIndex = 0;
        while (true)
        {
            long nextClock = clockIndex < clockEdges.Length ? clockEdges[clockIndex] : end;
            long nextData = dataIndex < dataEdges.Length ? dataEdges[dataIndex] : end;
            long sample = Math.Min(nextClock, nextData);
            if (sample >= end)
                break;
            if (nextClock == sample)
                clockIndex++;
            if (nextData == sample)
                dataIndex++;
            receiver.Step(sample, clock.IsHighAfter(clockIndex), data.IsHighAfter(dataIndex));
        }

        listener.EndTransfer();
        return listener;
    }
}
