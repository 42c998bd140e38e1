using SimEngine.Kernels.Graph;

namespace SimEngine.Regression;

/// <summary>
/// How the correlation of two values falls with the squared distance r² between their points (Rasmussen and Williams
/// 2006, section 4.2). It is Gaussian, e^(-r²/2), or Matérn's (1 + s + c s²) e^(-s) with s² = 2ν r².
/// </summary>
/// <param name="Word">Its name in results and files.</param>
/// <param name="Stretch">Matérn's 2ν; 0 for the Gaussian.</param>
/// <param name="Bend">Matérn's c.</param>
internal sealed record Smoothness(string Word, double Stretch, double Bend)
{
    public static Smoothness Gaussian { get; } = new("gaussian", 0, 0);

    public static Smoothness TwiceSmooth { get; } = new("matern-5/2", 5, 1.0 / 3);

    public static Smoothness OnceSmooth { get; } = new("matern-3/2", 3, 0);

    public static IReadOnlyList<Smoothness> All { get; } = [Gaussian, TwiceSmooth, OnceSmooth];

    public bool IsGaussian => Stretch == 0;

    /// <summary>The correlation, and its derivative by r².</summary>
    public (double Value, double Slope) At(double square)
    {
        if (IsGaussian)
        {
            double bell = Math.Exp(-square / 2);
            return (bell, -bell / 2);
        }

        double s = Math.Sqrt(Stretch * square), decay = Math.Exp(-s);
        return ((1 + s + (Bend * s * s)) * decay, Stretch / 2 * ((2 * Bend) - 1 - (Bend * s)) * decay);
    }

    /// <summary>The correlation as a graph. The tiny term keeps the root's derivative finite at a run itself.</summary>
    public Node Of(Node square)
    {
        if (IsGaussian)
        {
            return Node.Exp(-0.5 * square);
        }

        Node s = Node.Apply(Operation.Sqrt, (Stretch * square) + 1e-30);
        return (1 + (s * (1 + (Bend * s)))) * Node.Exp(-s);
    }
}
