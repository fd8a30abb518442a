using static PanelScope.Decoders.Hd44780Protocol;

namespace PanelScope.Decoders;

/// <summary>
/// Finds a data line that holds one level. A sound line may do so too, as D7 does in plain text on 8 bits, so it takes
/// traffic that could not have left it still.
/// </summary>
internal sealed class StuckLineWatch(long rate)
{
    private const int Lines = 8;
    private const int D6 = 6;
    private const int D7 = 7;

    // Different characters agree in one of their low bits about once in two. The digits 0 to 7, a blank and a sign
    // can all agree, and so it takes more than ten. A line that did move before is given more benefit of the doubt.
    private const int CharactersOfProof = 11;
    private const int CharactersAfterMoving = 14;

    // A set-up is a run of this many commands at least, of which a stuck line may make some alike.
    private const int CommandsOfSetUp = 5;
    private const int DifferentCommandsOfSetUp = 3;

    // Codes 10 to 1F show nothing. They are P to Z and p to z without D6.
    private const int FewestEmptyCodes = 2;

    private readonly long[] _lastUseOfCode = [.. Enumerable.Repeat(-1L, byte.MaxValue + 1)];
    private readonly long[] _lastMove = [.. Enumerable.Repeat(-1L, Lines)];
    private readonly HashSet<byte> _commandRun = [];
    private int? _levels;
    private long _writes;
    private int _commandsInRun;
    private bool _isFirstRun = true;
    private bool _hasSetUp;
    private bool _hasEmptyCommand;
    private bool _isNarrow;

    /// <param name="transfer">Any byte.</param>
    /// <param name="isAtUserCharacter">Whether data now goes to a shape, whose rows are no characters.</param>
    public void Add(Hd44780Transfer transfer, bool isAtUserCharacter)
    {
        if (transfer.IsRead)
            return;

        _writes++;
        _isNarrow = transfer.Form != TransferForm.OneStrobe;
        NoteLevels(_isNarrow ? transfer.Value & HighNibble : transfer.Value, transfer.End);
        if (transfer.Form == TransferForm.TwoNibbles)
            NoteLevels((transfer.Value & LowNibble) << NibbleBits, transfer.End);

        if (transfer.IsCommand)
        {
            AddCommand(transfer.Value);
            return;
        }

        _isFirstRun = false;
        if (!isAtUserCharacter)
            _lastUseOfCode[transfer.Value] = transfer.End;
    }

    public ChipFinding? Find()
    {
        IEnumerable<int> lines = Enumerable.Range(0, Lines).Where(line => !_isNarrow || line >= NibbleBits);
        Finding? finding = lines.Select(Judge).OfType<Finding>().MaxBy(found => found.Severity);
        return finding is null ? null : new ChipFinding(finding) { Explains = [FaultCode.LostNibble] };
    }

    private void NoteLevels(int levels, long sample)
    {
        int moved = levels ^ (_levels ?? levels);
        _levels = levels;
        for (; moved != 0; moved &= moved - 1)
            _lastMove[int.TrailingZeroCount(moved)] = sample;
    }

    private void AddCommand(byte command)
    {
        _hasEmptyCommand |= command == 0;
        if (!_isFirstRun || _hasSetUp)
            return;
        _commandsInRun++;
        _commandRun.Add(command);
        _hasSetUp = _commandsInRun >= CommandsOfSetUp && _commandRun.Count >= DifferentCommandsOfSetUp && Repeats();
    }

    // A set-up says the same thing several times, to wake the chip from any state.
    private bool Repeats() => _commandsInRun > _commandRun.Count;

    private bool IsHigh(int line) => (_levels.GetValueOrDefault() & (1 << line)) != 0;

    private int CharactersSince(long sample) => _lastUseOfCode.Count(lastUse => lastUse > sample);

    // On 8 bits, the high lines say only whether a character is a digit, a capital or a small letter.
    private bool CarriesLowBits(int line) => _isNarrow || line < NibbleBits;

    private Finding? Judge(int line)
    {
        long since = _lastMove[line];
        int characters = CharactersSince(since);
        if (since < 0)
            return ProofAgainst(line, characters) is { } proof ? NeverMoves(line, proof) : null;
        return CarriesLowBits(line) && characters >= CharactersAfterMoving ? Stops(line, since, characters) : null;
    }

    private string? ProofAgainst(int line, int characters)
    {
        if (CarriesLowBits(line) && characters >= CharactersOfProof)
            return $"{characters} different characters do not all agree in that bit by chance";

        // An 8-bit set-up is 38, 0C, 01 and 06, which need neither D6 nor D7.
        bool movesInSetUp = _isNarrow || line < D6 || IsHigh(line);
        if (_hasSetUp && !_isFirstRun && movesInSetUp)
            return "no set-up and text can be sent without it";
        if (movesInSetUp)
            return null;

        int emptyCodes = _lastUseOfCode[Hd44780Rom.UserCodes..' '].Count(lastUse => lastUse >= 0);
        if (line == D6 && emptyCodes >= FewestEmptyCodes)
            return "codes arrive that show nothing, and are letters without that bit";
        return line == D7 && _hasEmptyCommand ? "the command 00 arrives, which is an address without that bit" : null;
    }

    private string LevelOf(int line) => IsHigh(line) ? "high" : "low";

    private static string AdviceFor(int line) =>
        $"Check the clip, then follow D{line} from the CPU to the module for a short or a break.";

    private Finding NeverMoves(int line, string proof) =>
        new(
            FindingCode.StuckDataLine,
            Severity.Fault,
            $"D{line} is stuck {LevelOf(line)}, or its clip is off.",
            $"It is {LevelOf(line)} in all {Units.Count(_writes, "write")}, and {proof}.",
            AdviceFor(line)
        );

    private Finding Stops(int line, long since, int characters) =>
        new Finding(
            FindingCode.StuckDataLine,
            Severity.Warning,
            $"D{line} seems to get stuck {LevelOf(line)}, or its clip came off.",
            $"It stays so after {Units.Time((double)since / rate)}, through {characters} different characters.",
            AdviceFor(line)
        )
        {
            RulesOutGood = true,
        }.At(since);
}
