using SimEngine.Sampling;

namespace SimEngine.Surfaces;

/// <summary>A fitted surface as plain numbers, which can be saved.</summary>
/// <param name="Settings">How it was fitted.</param>
/// <param name="Variables">The names of its variables, in order.</param>
/// <param name="Centre">The design's centre in standard space.</param>
/// <param name="Polynomial">The response, or its logarithm, in the coded variables (u - centre) / spread.</param>
/// <param name="DesignRuns">The runs of the model in all its designs.</param>
internal sealed record SurfaceFit(
    SurfaceSettings Settings, string[] Variables, double[] Centre, Quadratic Polynomial, int DesignRuns)
{
    public Expression Response(JointDistribution inputs)
    {
        var fitted = new Expression(
            Polynomial.Of([.. inputs.Coordinates().Select((u, i) => (u.Node - Centre[i]) / Settings.Design.Spread)]));
        return Settings.Logarithmic ? Functions.Exp(fitted) : fitted;
    }

    /// <summary>The name of each coefficient's term: "1", "R", "R*R", "R*S".</summary>
    public static IEnumerable<string> Terms(string[] variables) =>
        Quadratic.Exponents(variables.Length)
            .Select(factors => string.Join('*', factors.Select(i => variables[i]).DefaultIfEmpty("1")));
}
