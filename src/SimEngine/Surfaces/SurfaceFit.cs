using SimEngine.Kernels.Graph;
using SimEngine.Regression;
using SimEngine.Sampling;

namespace SimEngine.Surfaces;

/// <summary>A fitted surface as plain numbers, which can be saved.</summary>
/// <param name="Settings">How it was fitted.</param>
/// <param name="Variables">The names of its variables, in order.</param>
/// <param name="Centre">The design's centre in standard space.</param>
/// <param name="Function">
/// The response, or its logarithm, in the coded variables: (u - centre) / spread for a quadratic, and otherwise those
/// of <see cref="ScatteredDesign"/>.
/// </param>
/// <param name="DesignRuns">The runs of the model in all its designs.</param>
internal sealed record SurfaceFit(
    SurfaceSettings Settings, string[] Variables, double[] Centre, IApproximation Function, int DesignRuns)
{
    /// <summary>Those of the runs that gave no value, and were left out.</summary>
    public int UndefinedRuns { get; init; }

    public Expression Response(JointDistribution inputs)
    {
        IEnumerable<Node> coordinates = inputs.Coordinates().Select(u => u.Node);
        Node[] coded = Settings.Kind == SurfaceKind.Quadratic
            ? [.. coordinates.Select((u, i) => (u - Centre[i]) / Settings.Design.Spread)]
            : new ScatteredDesign(inputs).Coded(coordinates);
        var fitted = new Expression(Function.Of(coded));
        return Settings.Logarithmic ? Functions.Exp(fitted) : fitted;
    }
}
