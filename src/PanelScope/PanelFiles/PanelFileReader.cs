namespace PanelScope;

/// <summary>Reads and checks a panel file. docs/panel-files.md describes it.</summary>
internal sealed class PanelFileReader
{
    // Far more than any glass has. It bounds the size of a drawing.
    private const int MaxIndicators = 512;
    private const int MaxNameLength = 60;

    // Indicators without a place are set in lines under the cells. A letter of a label is about this wide.
    private const double LetterWidth = 0.21;
    private const double LabelGap = 0.4;
    private const double LineHeight = 0.6;
    private const double LeastLineWidth = 8;

    private static readonly Dictionary<string, DisplayTechnology> Glasses = new()
    {
        ["lcd"] = DisplayTechnology.Lcd,
        ["vfd"] = DisplayTechnology.Vfd,
    };

    private static readonly Dictionary<string, IndicatorShape> IndicatorShapes = new()
    {
        ["label"] = IndicatorShape.Label,
        ["pointer"] = IndicatorShape.Pointer,
        ["led"] = IndicatorShape.Led,
    };

    private readonly MappedChip _chip;
    private readonly BitReader _bits;

    private PanelFileReader(MappedChip chip)
    {
        _chip = chip;
        _bits = new BitReader(chip);
    }

    public static IReadOnlyList<string> FileKeys { get; } =
    [
        "$schema",
        "version",
        "name",
        "chip",
        "glass",
        "characters",
        "cells",
        "channel",
        "reading",
        "indicators",
        "unused",
        "keys",
    ];

    public static IReadOnlyList<string> IndicatorKeys { get; } = ["name", "bit", "label", "shape", "unit", "x", "y"];

    /// <param name="source">Its path or built-in name, for messages.</param>
    /// <param name="text">What it holds.</param>
    /// <param name="chips">The chips that it may be for.</param>
    public static PanelFile Read(string source, string text, IEnumerable<MappedChip> chips)
    {
        JsonPart root = JsonPart.Parse(source, text);

        // A later version may have keys that this one would call mistakes.
        JsonPart? version = root["version"];
        if (version?.Whole(1, int.MaxValue) > PanelFile.Version)
        {
            throw version!.Mistake(
                $"it is of version {version.Word}, and this release knows {PanelFile.Version}. Use a later PanelScope."
            );
        }

        root.AllowOnly(FileKeys);
        root.Require("version");
        MappedChip chip = root.Require("chip").OneOf(chips.ToDictionary(each => each.Id));
        return new PanelFileReader(chip).ReadPanel(root);
    }

    private static string CheckedName(JsonPart part, string name) =>
        name.Trim().Length > 0 && name.Length <= MaxNameLength
            ? name
            : throw part.Mistake($"a name must have 1 to {MaxNameLength} characters.");

    private static Range ReadReading(JsonPart? reading, int cells)
    {
        if (reading is null)
            return ..;
        if (reading.Items is not [var first, var last])
            throw reading.Mistake("\"reading\" must be its first and its last cell, such as [5, 11].");
        int from = first.Whole(1, cells);
        return (from - 1)..last.Whole(from, cells);
    }

    private PanelFile ReadPanel(JsonPart root)
    {
        var cellReader = new CellReader(_chip, _bits);
        List<PanelCell> cells = cellReader.Read(root["cells"]);
        List<PanelCell> channel = cellReader.Read(root["channel"]);
        JsonPart name = root.Require("name");
        return new PanelFile
        {
            Name = CheckedName(name, name.Text),
            Chip = _chip,
            Glass = root["glass"]?.OneOf(Glasses) ?? DisplayTechnology.Lcd,
            Characters = CharacterTable.Read(root["characters"]),
            Cells = cells,
            Channel = channel,
            Reading = ReadReading(root["reading"], cells.Count),
            Indicators = ReadIndicators(root["indicators"], [.. cells, .. channel]),
            Keys = ReadKeys(root["keys"]),
            Unused = (root["unused"]?.Items ?? []).SelectMany(_bits.ReadBitOrArea).ToHashSet(),
        };
    }

    private List<PanelIndicator> ReadIndicators(JsonPart? list, PanelCell[] cells)
    {
        if (list?.Items.Count > MaxIndicators)
            throw list!.Mistake($"there are more than {MaxIndicators} indicators. Remove some.");

        double lineWidth = cells.Select(cell => cell.Place.Right).Append(LeastLineWidth).Max();
        double y = cells.Select(cell => cell.Place.Bottom).DefaultIfEmpty().Max() + LineHeight;
        double left = 0;
        var indicators = new List<PanelIndicator>();
        foreach (JsonPart item in list?.Items ?? [])
        {
            PanelIndicator indicator = ReadIndicator(item);
            if (indicators.Exists(other => other.Place.Name == indicator.Place.Name))
                throw item.Mistake(
                    $"two indicators are called \"{indicator.Place.Name}\". Rename one; \"label\" sets what is drawn."
                );
            indicators.Add(item["x"] is null && item["y"] is null ? InNextFreePlace(indicator) : indicator);
        }

        return indicators;

        PanelIndicator InNextFreePlace(PanelIndicator indicator)
        {
            double width = indicator.Place.Size.Width;
            if (left > 0 && left + width > lineWidth)
            {
                left = 0;
                y += LineHeight;
            }

            IndicatorPlace place = indicator.Place with { X = left + (width / 2), Y = y };
            left += width + LabelGap;
            return indicator with { Place = place };
        }
    }

    private PanelIndicator ReadIndicator(JsonPart item)
    {
        item.AllowOnly(IndicatorKeys);
        string name = CheckedName(item, item.Require("name").Text);
        string label = CheckedName(item, item["label"]?.Text ?? name);
        IndicatorShape shape = item["shape"]?.OneOf(IndicatorShapes) ?? IndicatorShape.Label;
        var place = new IndicatorPlace(
            name,
            CellReader.Position(item["x"]) ?? 0,
            CellReader.Position(item["y"]) ?? 0,
            shape
        )
        {
            Label = label,
            Size = (label.Length * LetterWidth, 0),
        };

        JsonPart bit = item.Require("bit");
        IReadOnlyList<JsonPart> bits = bit is { IsList: true, Items.Count: > 0 } ? bit.Items : [bit];
        return new PanelIndicator(place, [.. bits.Select(_bits.ReadBit)], item["unit"]?.Flag ?? false);
    }

    private Dictionary<ChipBit, string> ReadKeys(JsonPart? keys)
    {
        var names = new Dictionary<ChipBit, string>();
        foreach (JsonPart key in keys?.Members ?? [])
        {
            ChipBit bit = _bits.ReadKey(key);
            if (!names.TryAdd(bit, CheckedName(key, key.Name)))
                throw key.Mistake($"key {bit.Place} is \"{names[bit]}\" already. Remove one of the two.");
        }

        return names;
    }
}
