namespace SimEngine.Kernels.Tallies;

/// <summary>The counts of some consecutive samples, and the moments and histogram of each quantity.</summary>
internal sealed class SampleTally(int quantities) : ITally
{
    public Counts Counts { get; set; }

    public ScreenCounts Screening { get; set; }

    /// <summary>By quantity. The terms are a device's blocks of samples.</summary>
    public PairwiseSum<Moments>[] Blocks { get; } =
        [.. Enumerable.Range(0, quantities).Select(_ => new PairwiseSum<Moments>((a, b) => a.Merge(b)))];

    public FineHistogram[] Histograms { get; } = [.. Enumerable.Range(0, quantities).Select(_ => new FineHistogram())];

    public long Count => Counts.Samples;

    public Moments MomentsOf(int quantity) =>
        Blocks[quantity].Subtotals.Aggregate(default(Moments), (total, part) => total.Merge(part.Sum));

    public void Append(SampleTally later)
    {
        Counts += later.Counts;
        Screening += later.Screening;
        for (int q = 0; q < quantities; q++)
        {
            Blocks[q].Append(later.Blocks[q]);
            Histograms[q].Add(later.Histograms[q]);
        }
    }

    public void Append(BinaryReader reader)
    {
        Counts += new Counts(reader.ReadInt64(), reader.ReadInt64(), reader.ReadInt64());
        for (int q = 0; q < quantities; q++)
        {
            Blocks[q].Append(reader, () => new(
                reader.ReadInt64(), reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble(),
                reader.ReadDouble()));
            Histograms[q].Zeros += reader.ReadInt64();
            Histograms[q].Negative.Add(reader);
            Histograms[q].Positive.Add(reader);
        }

        // A tally with no screened samples ends here, as those of format 1 do.
        if (reader.BaseStream.Position < reader.BaseStream.Length)
        {
            Screening += new ScreenCounts(reader.ReadInt64(), reader.ReadInt64(), reader.ReadInt64());
        }
    }

    public void Write(BinaryWriter writer)
    {
        Array.ForEach([Counts.Samples, Counts.Failures, Counts.Undefined], writer.Write);
        for (int q = 0; q < quantities; q++)
        {
            Blocks[q].Write(writer, moments =>
            {
                writer.Write(moments.Count);
                Array.ForEach([moments.Mean, moments.Sum2, moments.Sum3, moments.Sum4], writer.Write);
            });
            writer.Write(Histograms[q].Zeros);
            Histograms[q].Negative.Write(writer);
            Histograms[q].Positive.Write(writer);
        }

        if (Screening != default)
        {
            Array.ForEach([Screening.Screened, Screening.Redone, Screening.Misses], writer.Write);
        }
    }
}
