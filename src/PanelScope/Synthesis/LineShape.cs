namespace PanelScope;

/// <summary>One line of a synthetic bus by itself, in the form in which flaws are added to it.</summary>
/// <param name="StartsHigh">Its level before the first flip.</param>
/// <param name="Flips">The times at which it changes, in seconds and in order.</param>
internal sealed record LineShape(bool StartsHigh, IReadOnlyList<double> Flips)
{
    public bool RisesAt(int flip) => int.IsEvenInteger(flip) != StartsHigh;

    /// <summary>The level just after a time.</summary>
    public bool IsHighAfter(double time) => int.IsOddInteger(FlipsUpTo(time)) != StartsHigh;

    /// <summary>The line, upside down for a while from each of some times. Pulses that overlap become one.</summary>
    public LineShape WithPulses(IEnumerable<double> starts, double width)
    {
        var pulseFlips = new List<double>();
        foreach (double start in starts.Order())
        {
            bool overlapsLast = pulseFlips.Count > 0 && start <= pulseFlips[^1];
            if (overlapsLast)
                pulseFlips[^1] = start + width;
            else
                pulseFlips.AddRange(start, start + width);
        }

        return this with
        {
            Flips = [.. Flips.Concat(pulseFlips).Order()],
        };
    }

    /// <summary>The line with every rise late. A high pulse that is shorter than the delay is lost.</summary>
    public LineShape WithLateRises(double delay)
    {
        var flips = new List<double>();
        foreach ((int flip, double time) in Flips.Index())
        {
            if (RisesAt(flip))
                flips.Add(time + delay);
            else if (flips.Count > 0 && flips[^1] >= time)
                flips.RemoveAt(flips.Count - 1);
            else
                flips.Add(time);
        }

        return this with
        {
            Flips = flips,
        };
    }

    /// <summary>The line, held low whenever another is low.</summary>
    public LineShape GatedBy(LineShape gate)
    {
        bool startsHigh = StartsHigh && gate.StartsHigh;
        bool wasHigh = startsHigh;
        var flips = new List<double>();
        foreach (double time in Flips.Concat(gate.Flips).Order())
        {
            bool isHigh = IsHighAfter(time) && gate.IsHighAfter(time);
            if (isHigh != wasHigh)
                flips.Add(time);
            wasHigh = isHigh;
        }

        return new LineShape(startsHigh, flips);
    }

    private int FlipsUpTo(double time)
    {
        int least = 0;
        int most = Flips.Count;
        while (least < most)
        {
            int middle = (least + most) / 2;
            if (Flips[middle] <= time)
                least = middle + 1;
            else
                most = middle;
        }

        return least;
    }
}
