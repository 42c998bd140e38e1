using SimEngine.Kernels.Tallies;

namespace SimEngine.Methods;

/// <summary>The results of numbered jobs, added up within groups of equally many.</summary>
internal sealed class GroupSums(long jobsInGroup, Func<double[], double[], double[]> add) : ITally
{
    // Groups are numbered so far apart that no subtotal spans two.
    private const int GroupShift = 48;

    private readonly PairwiseSum<double[]> sums = new(add);

    public long Count { get; private set; }

    public double[][] Totals =>
        [.. sums.Subtotals.GroupBy(part => part.First >> GroupShift, part => part.Sum).Select(g => g.Aggregate(add))];

    public void Append(long job, double[] result)
    {
        sums.Append(((job / jobsInGroup) << GroupShift) + (job % jobsInGroup), result);
        Count++;
    }

    public void Append(BinaryReader reader)
    {
        Count += reader.ReadInt64();
        sums.Append(reader, () => [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => reader.ReadDouble())]);
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(Count);
        sums.Write(writer, values =>
        {
            writer.Write(values.Length);
            Array.ForEach(values, writer.Write);
        });
    }
}
