using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SimEngine.Kernels.Lanes;

namespace SimEngine.Kernels.Tallies;

/// <summary>How many samples there were, how many failed, and how many had no value.</summary>
internal readonly record struct Counts(long Samples, long Failures, long Undefined)
{
    public long NotSafe => Failures + Undefined;

    public long Safe => Samples - NotSafe;

    public static Counts operator +(Counts a, Counts b) =>
        new(a.Samples + b.Samples, a.Failures + b.Failures, a.Undefined + b.Undefined);

    /// <summary>Counts the margins that are below a threshold as failures, and NaN as undefined.</summary>
    [MethodImpl(Compilation.HotLoop)]
    public static Counts Of(ReadOnlySpan<double> margins, double threshold)
    {
        // A true comparison is -1 in its lane.
        ReadOnlySpan<Vector<double>> vectors = MemoryMarshal.Cast<double, Vector<double>>(margins);
        Vector<long> below = default, defined = default;
        foreach (Vector<double> margin in vectors)
        {
            below -= Vector.LessThan(margin, new Vector<double>(threshold));
            defined -= Vector.Equals(margin, margin);
        }

        int i = vectors.Length * Vector<double>.Count;
        long failures = Vector.Sum(below), undefined = i - Vector.Sum(defined);
        foreach (double margin in margins[i..])
        {
            failures += margin < threshold ? 1 : 0;
            undefined += double.IsNaN(margin) ? 1 : 0;
        }

        return new(margins.Length, failures, undefined);
    }
}
