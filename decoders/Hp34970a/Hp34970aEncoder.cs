using System.Numerics;
using static PanelScope.Decoders.Hp34970aProtocol;

namespace PanelScope.Decoders;

/// <summary>Plays the 34970A's CPU and panel. Damage counts the speaker's bytes, from the start byte.</summary>
internal sealed class Hp34970aEncoder(Waveform wave) : PanelEncoder(wave)
{
    private const double BitTime = 1.0 / Hp34970a.BaudRate;
    private const double Turnaround = 12e-6;
    private const double FrameGap = 0.01;

    private readonly Line _cpu = wave.Add(Uart.Rx.Channel, idlesHigh: true);
    private readonly Line _panel = wave.Add(Uart.Tx.Channel, idlesHigh: true);
    private (int Place, byte Key, string Then)? _cutIn;
    private List<byte[]>? _chain;
    private string _dead = "none";

    public override IReadOnlyList<string> DamageKinds => ["parity", "framing", "no-ack", "bad-ack", "cut"];

    public override IReadOnlyList<Verb> Verbs =>
        [
            new("power-on [HELD-KEY]", words =>
                Speak(
                    _panel,
                    words.HasMore
                        ? [PowerOnStart, PowerOnKind, KeyHeld, ReadKey(words)]
                        : [PowerOnStart, PowerOnKind, 0]
                )
            ),
            new("text TEXT", words =>
                Send(
                    Command.Text,
                    [.. words.Word().Select(character => character is '{' or '}' ? Tab : Bytes.Ascii(character))]
                )
            ),
            new("channel DIGITS", words =>
                Send(
                    Command.Channel,
                    words.Word().PadLeft(3) is { Length: 3 } digits
                        ? [.. digits.Select(Bytes.Ascii)]
                        : throw words.Wrong("there are 3 digits")
                )
            ),
            new("indicators NAME ...", words =>
                Send(Command.Indicators, [.. BitConverter.GetBytes((uint)Indicators.Read(words)).Reverse()])
            ),
            new("dim NAME", words => Send(Command.DimIndicator, ReadIndicator(words))),
            new("brighten NAME", words => Send(Command.BrightenIndicator, ReadIndicator(words))),
            new("clear NAME", words => Send(Command.ClearIndicator, ReadIndicator(words))),
            new("cursor CELL", words => Send(Command.Cursor, (byte)(words.Number(1, Hp34970a.Cells) - 1))),
            new("send COMMAND BYTE ...", words => Send((Command)words.Hex(), words.Rest(words.Hex))),
            new("chain", _ => _chain ??= []),
            new("press [shifted] KEY", words => Speak(_panel, [Start, ReadKey(words)])),
            new("release [shifted] KEY", words => Speak(_panel, [Start, (byte)(ReadKey(words) | KeyReleased)])),
            new("key [shifted] KEY", words => PressAndRelease(ReadKey(words))),
            new("knob left|right", words =>
                Speak(_panel, [Start, words.OneOf("left", "right") == "left" ? KnobLeft : KnobRight])
            ),
            new("cut-in PLACE KEY restart|continue|repeat", words =>
                _cutIn = (words.Number(1, 258), ReadKey(words), words.OneOf("restart", "continue", "repeat"))
            ),
            new("dead panel|cpu|none", words => _dead = words.OneOf("panel", "cpu", "none")),
            new("shutdown", _ => Speak(_cpu, [Start, (byte)Command.Shutdown], ends: 4)),
        ];

    private static byte ReadKey(Arguments words) =>
        (byte)((words.Flag("shifted") ? KeyShifted : 0) | Array.IndexOf(Keys, words.OneOf(Keys)));

    private static byte ReadIndicator(Arguments words) =>
        (byte)SwapIndicatorNumber(Indicators.Bit(words.OneOf(Indicators.All)));

    private void PressAndRelease(byte key)
    {
        Speak(_panel, [Start, key]);
        Wave.Wait(0.08);
        Speak(_panel, [Start, (byte)(key | KeyReleased)]);
    }

    // After "chain", a command waits for the next one and shares its frame.
    private void Send(Command command, params byte[] data)
    {
        byte[] bytes =
            data.Length <= byte.MaxValue
                ? [Start, (byte)command, (byte)data.Length, .. data]
                : throw new PanelScopeException("a command holds 255 bytes. Shorten it.");
        if (_chain is { Count: 0 })
        {
            _chain.Add(bytes);
            return;
        }

        (List<byte[]> commands, _chain) = ([.. _chain ?? [], bytes], null);
        Speak(_cpu, commands, ends: 1);
    }

    private void Speak(Line speaker, byte[] bytes, int ends = 1) => Speak(speaker, [bytes], ends);

    private void Speak(Line speaker, List<byte[]> parts, int ends)
    {
        bool isCpu = speaker.Mask == _cpu.Mask;
        if (_dead == "none" && parts.All(part => SendAnswered(speaker, isCpu ? _panel : _cpu, part)))
        {
            for (int i = 0; i < ends; i++)
                SendByte(speaker, End, NextDamage());
        }
        else if (_dead == (isCpu ? "panel" : "cpu"))
        {
            SendByte(speaker, parts[0][0]);
        }

        Wave.Wait(FrameGap);
    }

    private bool SendAnswered(Line speaker, Line other, byte[] bytes)
    {
        for (int place = 0; place < bytes.Length; place++)
        {
            string? damage = NextDamage();
            if (damage == "cut")
                return false;
            SendByte(speaker, bytes[place], damage);
            if (_cutIn is var (after, key, then) && after == place + 1 && speaker.Mask == _cpu.Mask)
            {
                _cutIn = null;
                SendAnswered(other, speaker, [Start, key]);
                SendByte(other, End);
                place = then switch
                {
                    "restart" => -1,
                    "repeat" => place - 1,
                    _ => place,
                };
            }
            else if (damage != "no-ack")
            {
                SendByte(other, (byte)((place == 0 ? ~bytes[0] : Ack) ^ (damage == "bad-ack" ? 0x10 : 0)));
            }
        }

        return true;
    }

    private void SendByte(Line line, byte value, string? damage = null)
    {
        // A parity error is a flipped data bit under the parity of the right value.
        int bits =
            ((value ^ (damage == "parity" ? 0x04 : 0)) << 1)
            | ((BitOperations.PopCount(value) & 1) << 9)
            | (damage == "framing" ? 0 : 1 << 10);
        for (int bit = 0; bit < 11; bit++)
        {
            Wave.Set(line, ((bits >> bit) & 1) != 0);
            Wave.Hold(BitTime);
        }

        Wave.Set(line, true);
        Wave.Hold(Turnaround);
    }
}
