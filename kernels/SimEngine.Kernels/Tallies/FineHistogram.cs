namespace SimEngine.Kernels.Tallies;

/// <summary>Counts finite values of any sign and size in fixed memory, finely enough to read quantiles from.</summary>
internal sealed class FineHistogram
{
    public MagnitudeBins Negative { get; } = new();

    public MagnitudeBins Positive { get; } = new();

    public long Zeros { get; set; }

    /// <summary>The occupied bins in rising order.</summary>
    public IEnumerable<Bin> Bins => Negative.Bins.Reverse().Select(bin => new Bin(-bin.To, -bin.From, bin.Count))
        .Concat(Zeros > 0 ? [new Bin(0, 0, Zeros)] : [])
        .Concat(Positive.Bins);

    public void Add(ReadOnlySpan<double> values)
    {
        foreach (double x in values)
        {
            if (x == 0)
            {
                Zeros++;
            }
            else if (double.IsFinite(x))
            {
                (x < 0 ? Negative : Positive).Add(Math.Abs(x));
            }
        }
    }

    public void Add(FineHistogram other)
    {
        Negative.Add(other.Negative);
        Positive.Add(other.Positive);
        Zeros += other.Zeros;
    }
}
