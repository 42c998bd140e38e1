namespace SimEngine.Fitting;

/// <summary>The grid to which measured values were rounded, as their ties show it.</summary>
internal sealed class Rounding
{
    private readonly Sample sample;
    private readonly double[] values;
    private readonly double spread;

    // The measured values, with their repeats.
    private readonly long count;

    // One value that is common among many that are not, such as 0, is a fault of the fit and no sign of rounding.
    private readonly bool mostRepeat;

    public Rounding(Sample sample)
    {
        this.sample = sample;
        Observation[] exact = Array.FindAll(sample.Items, o => o.IsExact);
        values = Array.ConvertAll(exact, o => o.Lower);
        count = sample.Count - sample.Censored;
        if (values.Length < 2 || values.Length == count)
        {
            return;
        }

        Step = StepOf(values);
        mostRepeat = 2 * exact.Count(o => o.Count > 1) > exact.Length;
        double mean = exact.Sum(o => (double)o.Count / count * o.Lower);
        spread = exact.Sum(o => (double)o.Count / count * Math.Abs(o.Lower - mean));
    }

    /// <summary>The grid's step; 0 if there are no ties, or no even grid.</summary>
    public double Step { get; }

    /// <summary>A value on the grid.</summary>
    public double Origin => values[values.Length / 2];

    /// <summary>
    /// Whether the values must be tested as classes. Rounding alone adds about n (step / sd)² / 25 to A², which hides a
    /// poor fit once it is near 1, the size of A² itself. The mean deviation stands for 0.8 sd.
    /// </summary>
    public bool IsCoarse => Step > 0 ? count * Math.Pow(Step / spread, 2) > 20 : mostRepeat;

    /// <summary>Whether rounding adds more than about 2% to the standard deviation (Sheppard's correction).</summary>
    public bool WidensFit => IsCoarse && Step > 0.85 * spread;

    /// <summary>The sample, with each value replaced by the interval that is rounded to it.</summary>
    public Sample AsClasses() => new(sample.Items.Select(o =>
    {
        if (o.IsExact)
        {
            var (lower, upper) = ClassOf(o.Lower);
            return Observation.Between(lower, upper, o.Count);
        }

        // What is known to be above a value of the grid would be rounded to a later one.
        bool isAboveGridValue = Step > 0 && double.IsPositiveInfinity(o.Upper)
            && Math.Abs(Math.IEEERemainder(o.Lower - Origin, Step)) < 0.02 * Step;
        return isAboveGridValue ? Observation.Above(ClassOf(o.Lower).Upper, o.Count) : o;
    }));

    // The least gap between values, if nearly every gap is a multiple of it.
    private static double StepOf(double[] values)
    {
        double[] gaps = [.. values.Zip(values.Skip(1), (a, b) => b - a)];
        double least = gaps.Order().ElementAt(gaps.Length / 20);
        int multiples = gaps.Count(gap => Math.Abs(Math.IEEERemainder(gap, least)) < 0.02 * least);
        return multiples >= 0.8 * gaps.Length ? least : 0;
    }

    // Without an even grid, a class reaches halfway to each neighbour, and as far on a side that has none.
    private (double Lower, double Upper) ClassOf(double value)
    {
        if (Step > 0)
        {
            double steps = Math.Round((value - Origin) / Step);
            return (Origin + ((steps - 0.5) * Step), Origin + ((steps + 0.5) * Step));
        }

        int i = Array.BinarySearch(values, value);
        double before = i > 0 ? values[i - 1] : value - (values[1] - value);
        double after = i < values.Length - 1 ? values[i + 1] : value + (value - values[^2]);
        return ((before / 2) + (value / 2), (value / 2) + (after / 2));
    }
}
