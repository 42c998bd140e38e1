using MathNet.Numerics.Statistics;

namespace SimEngine.Studies.Tables;

/// <summary>The numbers of one column in some rows, which a later row may sum up.</summary>
internal sealed class ColumnValues
{
    private readonly double[] values;
    private readonly double typicalChange, repeatedShare;
    private double[]? sorted;

    public ColumnValues(double[] values)
    {
        this.values = values;
        Mean = ArrayStatistics.Mean(values);
        StandardDeviation = values.Length < 2 ? 0 : ArrayStatistics.StandardDeviation(values);
        Step = values.Take(50).Where(value => value != 0).Select(LastDigit).DefaultIfEmpty(1).Min();
        for (int i = 1; i < values.Length; i++)
        {
            typicalChange += Math.Abs(values[i] - values[i - 1]) / (values.Length - 1);
            repeatedShare += values[i] == values[i - 1] ? 1.0 / (values.Length - 1) : 0;
        }
    }

    public int Count => values.Length;

    public double Mean { get; }

    public double StandardDeviation { get; }

    /// <summary>With n in place of n - 1.</summary>
    public double PopulationDeviation => StandardDeviation * Math.Sqrt((Count - 1.0) / Count);

    public double Minimum => values.Min();

    public double Maximum => values.Max();

    /// <summary>The place of the last digit to which the numbers are written.</summary>
    public double Step { get; }

    /// <summary>
    /// The place of a number's last digit: 0.1 for 8.4. Zeros after the third digit may be rounding, so it is 10 for
    /// 4900.
    /// </summary>
    public static double LastDigit(double value)
    {
        int leading = value == 0 ? 0 : (int)Math.Floor(Math.Log10(Math.Abs(value)));
        int place = leading < 0 ? leading : Math.Max(0, leading - 2);
        for (; place > leading - 9; place--)
        {
            double units = value / Math.Pow(10, place);
            if (Math.Abs(units - Math.Round(units)) < 1e-13 * Math.Abs(units) || value == 0)
            {
                break;
            }
        }

        return Math.Pow(10, place);
    }

    public double Quantile(double share, QuantileDefinition definition)
    {
        if (sorted is null)
        {
            sorted = [.. values];
            Array.Sort(sorted);
        }

        return SortedArrayStatistics.QuantileCustom(sorted, share, definition);
    }

    /// <summary>Roughly the chance that one more row of data would come within some distance of a value.</summary>
    public double ChanceNear(double value, double distance)
    {
        // Data scatter about their mean, or follow on from the row before, or repeat values that they have had.
        double density = Math.Max(Density(value - Mean, StandardDeviation), Density(value - values[^1], typicalChange));

        // An outlier may be of any size, so also far smaller than the rest.
        density = Math.Max(density, 0.02 / Math.Abs(value));
        int near = values.Count(other => Math.Abs(other - value) <= distance);
        double chance = Math.Max(2 * distance * density, near == 0 ? 0 : (near - 1 + repeatedShare) / Count);
        bool hasMoreDigits = Count >= 5 && LastDigit(value) < Step / 2;
        return hasMoreDigits ? chance / 10 : chance;
    }

    // Student's t with three degrees of freedom, widened where the scale comes from few values.
    private double Density(double offset, double scale)
    {
        scale *= 1 + (2.0 / Count);
        double core = scale > 0 ? 0.37 / scale / Math.Pow(1 + (Math.Pow(offset / scale, 2) / 3), 2) : 0;
        return Math.Max(core, 0.02 / (Math.Abs(offset) + scale));
    }
}
