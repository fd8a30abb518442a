namespace PanelScope.Cli;

/// <summary>Describes decoders to the user, as lines of text.</summary>
internal static class DecoderHelp
{
    /// <summary>One line for each decoder.</summary>
    public static IEnumerable<string> List(IEnumerable<DecoderDescriptor> decoders) =>
        Table([.. decoders.Select(decoder => new Item(decoder.Id, decoder.Description))]);

    /// <summary>
    /// A decoder's channels, options, rows and outputs, and how to connect to its instrument, for each of its buses.
    /// </summary>
    public static IEnumerable<string> Describe(DecoderDescriptor decoder)
    {
        List<string> lines = DescribeForm(decoder);
        if (decoder.OnOtherBuses.Count > 0)
            lines.Insert(
                1,
                "It sits on several buses, each described below. The channels that -P names choose the bus."
            );
        foreach (DecoderDescriptor form in decoder.OnOtherBuses)
            lines.AddRange(["", "", .. DescribeForm(form)]);
        return lines;
    }

    private static List<string> DescribeForm(DecoderDescriptor decoder)
    {
        List<string> lines = [$"{decoder.FormId}: {decoder.Description}"];
        if (decoder.Base is not null)
        {
            var settings = decoder.BaseOptions.Select(option => (option.Key, option.Value));
            lines.Add($"Named alone, it brings {DecoderStack.Of(decoder.Base, settings)} with it.");
        }

        AddSection(lines, "Channels", Channels(decoder));
        AddSection(lines, "Options", decoder.Options.Select(OptionItem));
        AddSection(lines, "Rows and their classes", decoder.Rows.Select(RowItem));
        AddSection(lines, "Binary outputs", decoder.Binaries.Select(name => new Item(name, "")));
        AddSection(
            lines,
            "Built-in panels",
            (decoder.Instrument?.Chip?.BuiltInNames ?? []).Select(name => new Item(name, ""))
        );
        if (decoder.Instrument is not null)
            AddConnection(lines, decoder.Instrument);
        return lines;
    }

    private static IEnumerable<Item> Channels(DecoderDescriptor decoder)
    {
        DecoderDescriptor bottom = decoder.Base ?? decoder;
        foreach (DecoderChannel channel in bottom.Channels.Concat(decoder.SideChannels))
        {
            if (decoder.Instrument is null)
            {
                string note = channel.IsOptional ? " (optional)" : "";
                yield return new Item(channel.Id, channel.Description + note);
                continue;
            }

            // An instrument uses only some of its base decoder's channels, and has its own names for their signals.
            BusLine? busLine = decoder.Instrument.Lines.FirstOrDefault(line => line.Channel == channel.Id);
            if (busLine is null)
                continue;

            string use = decoder.SideChannels.Contains(channel) ? " (optional; only the verdict reads it)" : "";
            yield return new Item(channel.Id, busLine.Signal + use);
        }
    }

    private static Item OptionItem(DecoderOption option) =>
        new($"{option.Id}={option.Default}", $"{option.Description}; {option.Allowed}");

    private static Item RowItem(AnnotationRow row)
    {
        IEnumerable<string> classIds = row.Classes.Select(annotationClass => annotationClass.Id);
        return new Item(row.Id, string.Join(", ", classIds));
    }

    private static void AddConnection(List<string> lines, Instrument instrument)
    {
        IEnumerable<Item> pins = instrument.Lines.Select(line => new Item(line.Signal, line.Pin));
        AddSection(lines, $"Pins of {instrument.Connector}", pins);
        lines.Add("");
        if (instrument.Hazard is not null)
            lines.Add($"Warning: {instrument.Hazard}");
        lines.Add(
            $"Sample at {Units.Rate(instrument.AdvisedSampleRate)} or more. The protocol is from {instrument.Credit}."
        );
    }

    /// <summary>Adds a table under a title, unless the table is empty.</summary>
    private static void AddSection(List<string> lines, string title, IEnumerable<Item> items)
    {
        string[] table = Table([.. items]);
        if (table.Length == 0)
            return;

        lines.Add("");
        lines.Add(title);
        lines.AddRange(table);
    }

    private static string[] Table(Item[] items)
    {
        int nameWidth = items.Select(item => item.Name.Length).DefaultIfEmpty().Max();
        return [.. items.Select(item => $"  {item.Name.PadRight(nameWidth)}  {item.Text}".TrimEnd())];
    }

    /// <summary>One line of a table with two columns.</summary>
    private sealed record Item(string Name, string Text);
}
