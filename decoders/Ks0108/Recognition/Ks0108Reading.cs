using static PanelScope.Decoders.Ks0108Protocol;

namespace PanelScope.Decoders;

/// <summary>One whole way to read a strobed bus as a KS0108's, and how far the traffic bears it out.</summary>
internal sealed class Ks0108Reading
{
    // Room for damage, and for a CPU's pins settling.
    private const double LeastShareOfCommands = 0.9;

    // With the roles of its lines free, any bus can be made to give a few addresses, and a program's loop repeats them.
    // It does not write two whole pages of a half.
    private const int TellingCommands = 8;
    private const int TellingDifferentAddresses = 3;
    private const int TellingPlaces = 2 * Columns;
    private const int FewestWrites = 8;

    // A field of four characters that is drawn again and again, with an address for each of its columns.
    private const int AddressesOfAField = 16;
    private const int PlacesOfAField = 24;

    // For each command. Some drivers set every address twice, but that passes only with the plainest evidence.
    private const double MostFlaws = 0.1;

    // A driver that jumps about still repeats its page or returns to column 0, which scores 1 each time.
    private const double LeastPointsForACommand = 0.4;

    // A wrong strobe or RS can score a half by returning to column 0. An orderly driver scores between 1 and 2.
    private const double LeastPointsIfWiredOddly = 0.9;

    // Among 40,320 orders, one makes three or four more addresses follow on by chance.
    private const double HeadStartOfUsualOrders = 8;

    private readonly bool _isOnBusiestLine;
    private readonly double _pointsForACommand;

    private Ks0108Reading(Ks0108Guess guess, bool isOnBusiestLine)
    {
        _isOnBusiestLine = isOnBusiestLine;
        Bus = guess.Bus;
        Controls = guess.Controls;
        Selects = guess.Selects;
        var search = new DataOrderSearch(Bus, guess.Sense.Score, Ks0108Sense.Margin)
        {
            HeadStart = HeadStartOfUsualOrders,
        };
        Order = search.Find(guess.Lines, guess.Orders);
        _pointsForACommand = guess.Sense.ScoreCommands(Order.Lines) / guess.Sense.Commands(Order.Lines).Length;
        SenseOfPicture = guess.Sense.ScorePicture(Order.Lines);
        Replay = guess.Replay(Order.Lines);
        Merit = guess.MeritOf(Replay);
        Strength = Judge(guess.Sense);
    }

    public StrobedBus Bus { get; }

    public Ks0108Controls Controls { get; }

    public Ks0108Selects Selects { get; }

    public DataOrder Order { get; }

    public Ks0108Replay Replay { get; }

    public double SenseOfPicture { get; }

    /// <summary>Null if the traffic is no KS0108's.</summary>
    public Strength? Strength { get; }

    /// <inheritdoc cref="Ks0108Guess.MeritOf"/>
    public double Merit { get; }

    public StrobedLine[] DataLines =>
        [.. Order.Lines.Select(line => new StrobedLine(line, ((Controls.Inverted >> line) & 1) != 0))];

    /// <summary>The lines that have a role.</summary>
    public ulong Mask => Controls.Mask | Selects.Mask | StrobedBus.MaskOf(Order.Lines);

    /// <summary>Whether no other choice of RS and RW is worth a look.</summary>
    public bool IsConvincing =>
        Strength == Authoring.Strength.Certain && _pointsForACommand >= LeastPointsIfWiredOddly && Replay.Flaws == 0;

    public bool HasStillDataLine => Order.Lines.Any(line => Bus.Changes(line) == 0);

    private bool IsUpright => Controls.Inversion == Ks0108Inversion.None && !Bus.Enable.IsInverted;

    /// <summary>Whether it has a role for every line that moves.</summary>
    private bool HasNoLineLeft => StrobedBus.MaskOf(Bus.Moving) == Mask;

    /// <summary>Searches for the order of the data lines. Null if no order makes it a KS0108's traffic.</summary>
    public static Ks0108Reading? Of(Ks0108Guess guess, bool isOnBusiestLine)
    {
        var reading = new Ks0108Reading(guess, isOnBusiestLine);
        return reading.Strength is null ? null : reading;
    }

    public byte ValueAt(ulong levels) => (byte)StrobedBus.Gather(levels ^ Controls.Inverted, Order.Lines);

    /// <summary>If so, what was taken for RW is a select.</summary>
    private bool AreStatusesCommands()
    {
        ulong[] statuses = Array.FindAll(Bus.Levels, levels => Controls.IsRead(levels) && !Controls.IsData(levels));
        return statuses.Length > 0 && statuses.Share(levels => IsCommand(ValueAt(levels))) >= LeastShareOfCommands;
    }

    private Strength? Judge(Ks0108Sense sense)
    {
        int[] commands = sense.Commands(Order.Lines);
        int writes = Bus.Levels.Count(Controls.IsDataWrite);
        bool hasPages = commands.Any(command => KindOf(command) == Ks0108Command.Page);
        bool hasColumns = commands.Any(command => KindOf(command) == Ks0108Command.Column);
        double leastPoints = IsUpright && _isOnBusiestLine ? LeastPointsForACommand : LeastPointsIfWiredOddly;
        bool makesSense = commands.Share(IsCommand) >= LeastShareOfCommands && _pointsForACommand >= leastPoints;
        if (!makesSense || !hasPages || !hasColumns || writes < FewestWrites || AreStatusesCommands())
            return null;

        int addresses = commands.Where(IsAddress).Distinct().Count();
        bool hasTellingAddresses = commands.Length >= TellingCommands && addresses >= TellingDifferentAddresses;
        bool isWidespread = Replay.Places >= TellingPlaces && Replay.Merit >= TellingPlaces;
        bool isCleanEnough = IsUpright || Replay.Flaws <= MostFlaws * commands.Length;
        if (hasTellingAddresses && isWidespread && isCleanEnough)
            return Authoring.Strength.Certain;

        // With little to go by, it must also be wired the plain way.
        if (!IsUpright || !_isOnBusiestLine || HasStillDataLine || Replay.Flaws > MostFlaws * commands.Length)
            return null;
        if (addresses >= AddressesOfAField && Replay.Places >= PlacesOfAField)
            return Authoring.Strength.Certain;
        if (Replay.Flaws > 0)
            return null;
        bool isLikely = commands.Length >= TellingCommands && writes >= Columns && HasNoLineLeft;
        return isLikely ? Authoring.Strength.Likely : Authoring.Strength.Possible;
    }
}
