using SimEngine.Kernels.Graph;

namespace SimEngine.Regression;

/// <summary>
/// A sum of products of orthonormal polynomials in independent inputs. The squares of its coefficients are therefore
/// the parts of its variance (Sudret 2008).
/// </summary>
/// <param name="Families">Each input's polynomials.</param>
/// <param name="Products">Each term's degree in every input, and its coefficient.</param>
internal sealed record PolynomialChaos(OrthonormalFamily[] Families, (int[] Degrees, double Coefficient)[] Products)
    : IApproximation
{
    public const int HighestDegree = 16;

    private const int MostCandidates = 4000;

    public double Variance => VarianceOf(degrees => degrees.Sum() > 0);

    /// <summary>
    /// A sparse fit. The degree rises until three in a row bring nothing, and high interactions are left out by a
    /// hyperbolic norm (Blatman and Sudret 2011).
    /// </summary>
    public static PolynomialChaos Fit(OrthonormalFamily[] families, double[][] points, double[] values)
    {
        // By point, input and degree.
        double[][][] factors = Array.ConvertAll(points, point => families.Zip(point, Values).ToArray());
        (PolynomialChaos Chaos, double Score)? best = null;
        for (int degree = 1, idle = 0; degree <= HighestDegree && idle < 3; degree++)
        {
            int[][] candidates = [.. Candidates(families.Length, degree).Take(MostCandidates + 1)];
            if (candidates.Length > MostCandidates)
            {
                break;
            }

            var fit = new ForwardSelection(Array.ConvertAll(candidates, Column), values);
            idle = fit.Score >= best?.Score ? idle + 1 : 0;
            if (idle == 0)
            {
                best = (new(families, [.. fit.Chosen.Select(i => candidates[i]).Zip(fit.Coefficients)]), fit.Score);
            }
        }

        return best!.Value.Chaos;

        static double[] Values(OrthonormalFamily family, double x) =>
            Array.ConvertAll(family.UpTo(HighestDegree, x), p => p.Value);

        double[] Column(int[] degrees) => Array.ConvertAll(
            factors, at => degrees.Index().Aggregate(1.0, (product, of) => product * at[of.Index][of.Item]));
    }

    /// <summary>The variance of the terms in one input alone.</summary>
    public double VarianceAlone(int input) =>
        VarianceOf(degrees => degrees[input] > 0 && degrees[input] == degrees.Sum());

    /// <summary>That of all the terms that it has a part in.</summary>
    public double VarianceWith(int input) => VarianceOf(degrees => degrees[input] > 0);

    public Node Of(Node[] x)
    {
        Node[][] p = [.. Families.Select((family, j) => family.UpTo(Products.Max(term => term.Degrees[j]), x[j]))];
        return Node.Sum(Products.Select(term => Product(term.Degrees, term.Coefficient)));

        Node Product(int[] degrees, Node coefficient) =>
            Factors(degrees).Aggregate(coefficient, (product, of) => product * p[of.Input][of.Degree]);
    }

    /// <summary>Terms are named like H2(R)*H1(S).</summary>
    public IEnumerable<(string Term, double Coefficient)> Terms(string[] inputs)
    {
        return Products.Select(term => (NameOf(term.Degrees), term.Coefficient));

        string NameOf(int[] degrees) => string.Join('*', Factors(degrees).Select(Name).DefaultIfEmpty("1"));

        string Name((int Input, int Degree) of) => $"{Families[of.Input].Letter}{of.Degree}({inputs[of.Input]})";
    }

    private static IEnumerable<(int Input, int Degree)> Factors(int[] degrees) =>
        degrees.Index().Where(of => of.Item > 0);

    // The constant comes first.
    private static IEnumerable<int[]> Candidates(int inputs, int degree)
    {
        double power = inputs <= 4 || degree <= 2 ? 1 : 0.75;
        return Extend([], Math.Pow(degree, power) + 1e-9);

        IEnumerable<int[]> Extend(int[] first, double room) => first.Length == inputs
            ? [first]
            : Enumerable.Range(0, degree + 1).TakeWhile(next => Math.Pow(next, power) <= room)
                .SelectMany(next => Extend([.. first, next], room - Math.Pow(next, power)));
    }

    private double VarianceOf(Func<int[], bool> counts) =>
        Products.Where(term => counts(term.Degrees)).Sum(term => term.Coefficient * term.Coefficient);
}
