using System.Globalization;

namespace PanelScope.Authoring;

/// <summary>One of a display chip's memories, or its keys.</summary>
/// <param name="Name">What a panel file calls it.</param>
/// <param name="Kind">What its entries are.</param>
/// <param name="Size">How many it has.</param>
public sealed record MemoryArea(string Name, AreaKind Kind, int Size)
{
    internal int BitsInEntry => Kind == AreaKind.NumberedBits ? 1 : 8;

    /// <summary>Every bit, from the first entry's lowest.</summary>
    public IEnumerable<ChipBit> Bits =>
        from entry in Enumerable.Range(0, Size)
        from bit in Enumerable.Range(0, BitsInEntry)
        select new ChipBit(this, entry, bit);

    /// <summary>Reads what <see cref="ChipBit.Place"/> gives. Null if this area has no such bit.</summary>
    internal ChipBit? FindBit(string place)
    {
        if (Kind == AreaKind.NumberedBits)
        {
            bool isNumber = int.TryParse(place, NumberStyles.None, CultureInfo.InvariantCulture, out int number);
            return isNumber && number >= 1 && number <= Size ? new ChipBit(this, number - 1, 0) : null;
        }

        if (
            place.Split('.') is not [var address, [>= '0' and <= '7' and var bit]]
            || FindEntry(address) is not { } entry
        )
            return null;
        return new ChipBit(this, entry, bit - '0');
    }

    /// <summary>Reads an address in hex. Null if this area has no such entry.</summary>
    internal int? FindEntry(string address)
    {
        bool isHex = byte.TryParse(
            address,
            NumberStyles.AllowHexSpecifier,
            CultureInfo.InvariantCulture,
            out byte entry
        );
        return isHex && entry < Size ? entry : null;
    }
}

/// <summary>What the entries of a chip's memory are.</summary>
public enum AreaKind
{
    /// <summary>Each byte is the code of a cell's character.</summary>
    Codes,

    /// <summary>Bytes whose bits each light something, or are a key.</summary>
    Bytes,

    /// <summary>Such bits, which the datasheet numbers from 1.</summary>
    NumberedBits,

    /// <summary>The user characters, from code 0 on. Each is seven rows, with five dots in the low bits.</summary>
    Shapes,
}

/// <summary>One bit of a chip's memory, or one of its keys.</summary>
public readonly record struct ChipBit(MemoryArea Area, int Entry, int Bit)
{
    /// <summary>Its number, or its byte in hex and its bit, such as "3.6".</summary>
    internal string Place => Area.Kind == AreaKind.NumberedBits ? $"{Entry + 1}" : $"{Entry:X}.{Bit}";

    /// <summary>As a panel file names it, such as "84" or "pictographs 3.6".</summary>
    public override string ToString() => Area.Kind == AreaKind.NumberedBits ? Place : $"{Area.Name} {Place}";
}
