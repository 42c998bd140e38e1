using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Primitives;
using SimEngine.Kernels.Random;
using SimEngine.Methods;
using SimEngine.Numerics;
using SimEngine.Regression;
using SimEngine.Sampling;

namespace SimEngine.Surfaces;

/// <summary>The runs that Kriging and chaos are fitted to, and the inputs that they are functions of.</summary>
/// <remarks>
/// An input is a coordinate u of standard space. That of a uniform variable is made uniform again, with variance 1,
/// since a response flattens out towards the ends of its u.
/// </remarks>
internal sealed class ScatteredDesign(JointDistribution inputs)
{
    // Failure happens in the tails, which points with the variables' own spread would hardly reach. Chaos goes without,
    // since least squares would give up the middle for a few far points.
    private const double KrigingWidening = 1.5;

    public OrthonormalFamily[] Families { get; } = [.. inputs.Random.Select(
        variable => variable.Distribution is Uniform ? OrthonormalFamily.Legendre : OrthonormalFamily.Hermite)];

    /// <summary>The medians and scrambled Sobol points, which no seed changes, so that a table can hold them.</summary>
    public double[][] Points(SurfaceSettings settings)
    {
        double widening = settings.Kind == SurfaceKind.Kriging ? KrigingWidening : 1;
        int count = settings.Runs ?? Math.Clamp(15 * Families.Length, 40, 400);
        if (count < Families.Length + 2)
        {
            throw new InputException(
                $"The number of runs is {count}; with {Families.Length} random variables it must be at least "
                + $"{Families.Length + 2}.");
        }

        Func<uint, double>[] coordinates = [.. Families.Select(
            (_, j) => EvenPoints.Sobol(j, Philox.Generate(new((uint)j, 0, (uint)Streams.Scattered, 0), key: 0)))];
        return [new double[Families.Length], .. Enumerable.Range(0, count - 1).Select(Point)];

        double[] Point(int index) => [.. coordinates.Select(
            (at, j) => (IsUniform(j) ? 1 : widening) * StandardNormal.Quantile(at((uint)index)))];
    }

    public Node[] Coded(IEnumerable<Node> coordinates) =>
        [.. coordinates.Select((u, j) => IsUniform(j) ? Math.Sqrt(3) * Node.Apply(new Erf(), u * Math.Sqrt(0.5)) : u)];

    public IApproximation Fit(SurfaceKind kind, double[][] points, double[] values)
    {
        double[][] coded = Array.ConvertAll(points, u => Array.ConvertAll(Coded(u.Select(x => (Node)x)), x => x.Value));
        return kind == SurfaceKind.Kriging
            ? KrigingMean.Fit(coded, values)
            : PolynomialChaos.Fit(Families, coded, values);
    }

    private bool IsUniform(int input) => Families[input] == OrthonormalFamily.Legendre;
}
