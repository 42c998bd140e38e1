using SimEngine.Methods;
using SimEngine.Numerics;
using SimEngine.Sampling;

namespace SimEngine;

/// <summary>
/// The mean-value first-order second-moment method: the margin at the means, over its standard deviation by
/// linearization there. Unlike FORM, it ignores the distributions' shapes and depends on how the condition is written.
/// </summary>
public sealed class Fosm : IMethod<FosmResult>
{
    /// <summary>Whether to check the probability by a short simulation, as <see cref="Form.Check"/> does.</summary>
    public bool? Check { get; init; }

    FosmResult IMethod<FosmResult>.Solve(Problem problem, RunOptions options)
    {
        JointDistribution inputs = problem.Inputs;
        int n = inputs.Random.Count;
        var limitState = new LimitState(inputs.AboutMeans(problem.Failure.Margin), n);
        if (limitState.Active.Select(i => inputs.Random[i])
            .FirstOrDefault(v => double.IsInfinity(v.Distribution.StandardDeviation)) is { } heavy)
        {
            return Unanswered($"{heavy} has no finite standard deviation");
        }

        double mean = limitState.Value(new double[n]);
        var (gradient, turn) = limitState.Slopes(new double[n], mean);
        double size = Vectors.Length(gradient);
        if (!double.IsFinite(mean) || !double.IsFinite(size) || size == 0)
        {
            return Unanswered(size == 0 && double.IsFinite(mean)
                ? "the limit state is flat at the means"
                : "the model is undefined at the means");
        }

        double[,] correlations = inputs.PearsonMatrix();
        double[] a = Array.ConvertAll(gradient, x => x / size);
        double[] parts =
            [.. a.Select((x, i) => x == 0 ? 0 : x * limitState.Active.Sum(j => correlations[i, j] * a[j]))];
        double standardDeviation = size * Math.Sqrt(parts.Sum());
        double index = mean / standardDeviation;
        double? kink = Vectors.Length(turn) > size / 2
            ? 0
            : Kinks.Nearest(limitState, correlations, index, standardDeviation);
        var check = new ApproximationCheck(
            problem, () => new Form().Search(problem, problem.NewLimitState(), options), Check, options);
        return new FosmResult
        {
            ReliabilityIndex = index,
            Evaluations = limitState.Evaluations,
            Check = check.Simulation,
            Caveats = JudgeKink(problem, kink).And(check.Judge("FOSM", index)),
            MarginMean = mean,
            MarginStandardDeviation = standardDeviation,
            VarianceShares = inputs.ByVariable(Vectors.Scale(1 / parts.Sum(), parts)),
        };

        FosmResult Unanswered(string reason) => new()
        {
            Evaluations = limitState.Evaluations,
            Caveats = Caveats.None.Reject(Codes.NoAnswer, $"FOSM has no answer: {reason}."),
        };
    }

    private static Caveats JudgeKink(Problem problem, double? distance)
    {
        if (problem.Modes.Count > 0)
        {
            return Caveats.None.Warn(Codes.Kink, "FOSM sees only the failure mode that governs at the means.");
        }

        string where = distance < 0.005 ? "at the means" : $"{distance?.Show(2)} standard deviations from the means";
        return Caveats.None.WarnIf(
            distance is not null,
            Codes.Kink,
            $"The margin has a kink or a jump {where}. FOSM takes it as straight, and can be far off.");
    }
}

/// <summary>What <see cref="Fosm"/> found.</summary>
public sealed class FosmResult : ReliabilityResult
{
    internal FosmResult()
    {
    }

    /// <summary>
    /// The short simulation that checked the probability; null if none was run. Its evaluations are counted apart.
    /// </summary>
    public SimulationResult? Check { get; internal init; }

    /// <summary>The margin with every variable at its mean; negative if that design fails.</summary>
    public double? MarginMean { get; internal init; }

    /// <summary>The standard deviation of the linearized margin.</summary>
    public double? MarginStandardDeviation { get; internal init; }

    /// <summary>
    /// Each variable's share of the variance. They sum to 1. A covariance is split equally between its two variables,
    /// so a share can be negative.
    /// </summary>
    public IReadOnlyDictionary<Variable, double> VarianceShares { get; internal init; } =
        new Dictionary<Variable, double>();
}
