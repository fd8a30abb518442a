using System.Buffers.Binary;
using System.Numerics;
using static PanelScope.Decoders.Hp34970aProtocol;

namespace PanelScope.Decoders;

/// <summary>Plays the 34970A's CPU and panel. Damage counts the sender's bytes, from the start byte.</summary>
internal sealed class Hp34970aEncoder(Waveform wave) : PanelEncoder(wave)
{
    private const double BitSeconds = 1.0 / Hp34970a.BaudRate;

    // No source gives these four, so they are only plausible.
    private const double TurnaroundSeconds = 12e-6;
    private const double FrameGapSeconds = 0.01;
    private const double KeyHeldSeconds = 0.08;
    private const int EndBytesOfShutdown = 4;

    private const string ParityDamage = "parity";
    private const string FramingDamage = "framing";
    private const string NoAckDamage = "no-ack";
    private const string BadAckDamage = "bad-ack";
    private const string CutDamage = "cut";

    // Any one bit would do for each.
    private const byte BitFlippedByParityDamage = 0x04;
    private const byte BitFlippedByBadAck = 0x10;

    private readonly Line _cpuLine = wave.Add(Uart.Rx.Channel, idlesHigh: true);
    private readonly Line _panelLine = wave.Add(Uart.Tx.Channel, idlesHigh: true);

    // After the verb "chain", one command is held back and sent together with the next.
    private bool _isChaining;
    private byte[]? _heldCommand;

    private CutIn? _cutIn;
    private Side? _deadSide;

    /// <summary>What the CPU does after a key has cut in.</summary>
    private enum Resumption
    {
        Restart,
        Continue,
        Repeat,
    }

    public override IReadOnlyList<string> DamageKinds =>
        [ParityDamage, FramingDamage, NoAckDamage, BadAckDamage, CutDamage];

    public override IReadOnlyList<Verb> Verbs =>
        [
            new("power-on [HELD-KEY]", PowerOn),
            new("text TEXT", ShowText),
            new("channel DIGITS", ShowChannel),
            new("indicators NAME ...", ShowIndicators),
            new("dim NAME", words => SendCommand(Command.DimIndicator, ReadIndicator(words))),
            new("brighten NAME", words => SendCommand(Command.BrightenIndicator, ReadIndicator(words))),
            new("clear NAME", words => SendCommand(Command.ClearIndicator, ReadIndicator(words))),
            new("cursor CELL", MoveCursor),
            new("send COMMAND BYTE ...", words => SendCommand((Command)words.Hex(), words.Rest(words.Hex))),
            new("chain", _ => StartChain()),
            new("press [shifted] KEY", words => SendKey(ReadKey(words))),
            new("release [shifted] KEY", words => SendRelease(ReadKey(words))),
            new("key [shifted] KEY", PressAndRelease),
            new("knob left|right", TurnKnob),
            new("cut-in PLACE KEY restart|continue|repeat", PlanCutIn),
            new("dead panel|cpu|none", SetDeadSide),
            new("shutdown", _ => ShutDown()),
        ];

    private static byte ReadKey(Arguments words)
    {
        bool isShifted = words.Flag("shifted");
        int number = Array.IndexOf(Keys, words.OneOf(Keys));
        return (byte)(isShifted ? number | KeyShifted : number);
    }

    private static byte ReadIndicator(Arguments words)
    {
        string name = words.OneOf(Indicators.All);
        return IndicatorArgument(Indicators.Bit(name));
    }

    // A script puts braces round the dimmed part of a text.
    private static byte EncodeCharacter(char character) => character is '{' or '}' ? Tab : Bytes.Ascii(character);

    private static Side Other(Side side) => side == Side.Cpu ? Side.Panel : Side.Cpu;

    private void PowerOn(Arguments words)
    {
        byte[] status = words.HasMore ? [KeyHeld, ReadKey(words)] : [NoKeyHeld];
        byte[] frame = [PowerOnStart, PowerOnKind, .. status];
        SendTransfer(Side.Panel, [frame]);
    }

    private void ShutDown()
    {
        byte[] frame = [Start, (byte)Command.Shutdown];
        SendTransfer(Side.Cpu, [frame], EndBytesOfShutdown);
    }

    private void ShowText(Arguments words) => SendCommand(Command.Text, [.. words.Word().Select(EncodeCharacter)]);

    private void ShowChannel(Arguments words)
    {
        string digits = words.Word().PadLeft(Hp34970a.ChannelDigits);
        if (digits.Length != Hp34970a.ChannelDigits)
            throw words.Wrong($"there are {Hp34970a.ChannelDigits} digits");
        SendCommand(Command.Channel, [.. digits.Select(Bytes.Ascii)]);
    }

    private void ShowIndicators(Arguments words)
    {
        byte[] flags = new byte[sizeof(uint)];
        BinaryPrimitives.WriteUInt32BigEndian(flags, (uint)Indicators.Read(words));
        SendCommand(Command.Indicators, flags);
    }

    private void MoveCursor(Arguments words)
    {
        int place = words.Number(1, Hp34970a.Cells) - 1;
        SendCommand(Command.Cursor, (byte)place);
    }

    private void PressAndRelease(Arguments words)
    {
        byte key = ReadKey(words);
        SendKey(key);
        Wave.Wait(KeyHeldSeconds);
        SendRelease(key);
    }

    private void TurnKnob(Arguments words)
    {
        bool isLeft = words.OneOf("left", "right") == "left";
        SendKey(isLeft ? KnobLeft : KnobRight);
    }

    private void StartChain() => _isChaining = true;

    private void PlanCutIn(Arguments words)
    {
        int afterBytes = words.Number(1, CommandHeaderLength + byte.MaxValue);
        byte key = ReadKey(words);
        Resumption resumption = words.OneOf("restart", "continue", "repeat") switch
        {
            "restart" => Resumption.Restart,
            "repeat" => Resumption.Repeat,
            _ => Resumption.Continue,
        };
        _cutIn = new CutIn(afterBytes, key, resumption);
    }

    private void SetDeadSide(Arguments words) =>
        _deadSide = words.OneOf("panel", "cpu", "none") switch
        {
            "panel" => Side.Panel,
            "cpu" => Side.Cpu,
            _ => null,
        };

    private void SendRelease(byte key) => SendKey((byte)(key | KeyReleased));

    private void SendKey(byte keyByte)
    {
        byte[] frame = [Start, keyByte];
        SendTransfer(Side.Panel, [frame]);
    }

    private void SendCommand(Command command, params byte[] data)
    {
        if (data.Length > byte.MaxValue)
            throw new PanelScopeException("a command holds 255 bytes. Shorten it.");

        byte[] frame = [Start, (byte)command, (byte)data.Length, .. data];
        if (_isChaining && _heldCommand is null)
        {
            _heldCommand = frame;
            return;
        }

        byte[][] frames = _heldCommand is null ? [frame] : [_heldCommand, frame];
        _isChaining = false;
        _heldCommand = null;
        SendTransfer(Side.Cpu, frames);
    }

    private void SendTransfer(Side sender, byte[][] frames, int endBytes = 1)
    {
        // A dead side sends nothing, and a side that calls a dead one gets no further than its start byte.
        if (_deadSide is null)
            SendAnsweredTransfer(sender, frames, endBytes);
        else if (_deadSide != sender)
            SendByte(sender, frames[0][0]);

        Wave.Wait(FrameGapSeconds);
    }

    private void SendAnsweredTransfer(Side sender, byte[][] frames, int endBytes)
    {
        foreach (byte[] frame in frames)
        {
            bool isWhole = SendAnsweredBytes(sender, frame);
            if (!isWhole)
                return;
        }

        for (int sent = 0; sent < endBytes; sent++)
            SendByte(sender, End, NextDamage());
    }

    /// <summary>Sends each byte and its answer. False if damage cut the frame short.</summary>
    private bool SendAnsweredBytes(Side sender, byte[] frame)
    {
        int place = 0;
        while (place < frame.Length)
        {
            string? damage = NextDamage();
            if (damage == CutDamage)
                return false;

            SendByte(sender, frame[place], damage);
            if (sender == Side.Cpu && _cutIn?.AfterBytes == place + 1)
            {
                place = SendCutIn(_cutIn, place);
                continue;
            }

            byte answer = place == 0 ? AckOfStart(frame[0]) : Ack;
            SendAnswer(Other(sender), answer, damage);
            place++;
        }

        return true;
    }

    /// <summary>Sends a key instead of the answer to a byte, and gives the place from which the CPU goes on.</summary>
    private int SendCutIn(CutIn cutIn, int unansweredPlace)
    {
        _cutIn = null;
        SendAnsweredBytes(Side.Panel, [Start, cutIn.Key]);
        SendByte(Side.Panel, End);
        return cutIn.Resumption switch
        {
            Resumption.Restart => 0,
            Resumption.Repeat => unansweredPlace,
            _ => unansweredPlace + 1,
        };
    }

    private void SendAnswer(Side answerer, byte answer, string? damage)
    {
        if (damage == NoAckDamage)
            return;
        if (damage == BadAckDamage)
            answer ^= BitFlippedByBadAck;
        SendByte(answerer, answer);
    }

    private void SendByte(Side sender, byte value, string? damage = null)
    {
        bool startBit = false;
        bool parityBit = int.IsOddInteger(BitOperations.PopCount(value));
        bool stopBit = damage != FramingDamage;

        // A parity error is a flipped data bit under the parity of the right value.
        if (damage == ParityDamage)
            value ^= BitFlippedByParityDamage;

        SendBit(sender, startBit);
        for (int bit = 0; bit < 8; bit++)
            SendBit(sender, ((value >> bit) & 1) != 0);
        SendBit(sender, parityBit);
        SendBit(sender, stopBit);

        Wave.Set(LineOf(sender), true);
        Wave.Hold(TurnaroundSeconds, sender);
    }

    private void SendBit(Side sender, bool isHigh)
    {
        Wave.Set(LineOf(sender), isHigh);
        Wave.Hold(BitSeconds, sender);
    }

    private Line LineOf(Side sender) => sender == Side.Cpu ? _cpuLine : _panelLine;

    /// <summary>A key that will cut into the next command that has so many bytes.</summary>
    private sealed record CutIn(int AfterBytes, byte Key, Resumption Resumption);
}
