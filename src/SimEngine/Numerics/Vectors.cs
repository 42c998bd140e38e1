namespace SimEngine.Numerics;

/// <summary>Arithmetic on short vectors held as arrays.</summary>
internal static class Vectors
{
    /// <summary>The inner product over the length of the first.</summary>
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    /// <summary>The Euclidean length, scaled so that it neither overflows nor underflows.</summary>
    public static double Length(double[] a)
    {
        double largest = a.Aggregate(0.0, (most, x) => Math.Max(most, Math.Abs(x)));
        return largest == 0 ? 0 : largest * Math.Sqrt(a.Sum(x => x / largest * (x / largest)));
    }

    public static double[] Scale(double factor, double[] a) => Array.ConvertAll(a, x => factor * x);

    /// <summary>a + factor b.</summary>
    public static double[] Add(double[] a, double factor, double[] b)
    {
        double[] sum = new double[a.Length];
        for (int i = 0; i < sum.Length; i++)
        {
            sum[i] = a[i] + (factor * b[i]);
        }

        return sum;
    }
}
