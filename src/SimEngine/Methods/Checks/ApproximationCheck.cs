using SimEngine.Numerics;

namespace SimEngine.Methods;

/// <summary>The check of an index that comes from a formula and not from samples: FORM's, SORM's or FOSM's.</summary>
internal sealed class ApproximationCheck
{
    private const double Precision = 0.05, PrecisionOfCostlyModel = 0.1;

    private readonly SecondOpinion? opinion;
    private readonly bool isDeclined;

    /// <param name="problem">What was solved.</param>
    /// <param name="designPoints">Gives its design points, if they are needed.</param>
    /// <param name="isWanted">Whether to simulate; null to do so unless the model may be costly.</param>
    /// <param name="options">How to run.</param>
    public ApproximationCheck(Problem problem, Func<Survey> designPoints, bool? isWanted, RunOptions options)
    {
        bool mayBeCostly = problem.NewLimitState().MayBeCostly;
        isDeclined = isWanted == false;
        if (isWanted ?? !mayBeCostly)
        {
            double precision = mayBeCostly ? PrecisionOfCostlyModel : Precision;
            opinion = SecondOpinion.Of(problem, designPoints, precision, options);
        }
    }

    public SimulationResult? Simulation => opinion?.Result;

    /// <summary>The warning that goes with a method's index, if any does.</summary>
    public Caveats Judge(string method, double index)
    {
        if (opinion is null)
        {
            return Caveats.None.WarnIf(
                !isDeclined,
                Codes.CheckNotRun,
                $"{method}'s probability is unchecked, since that takes more runs of the model. It can be far off if "
                + "the limit state is curved or has other failure regions. To spend about 1,000 runs on a check, add "
                + "'check: true'.");
        }

        return Doubt.OfApproximation(method, Figure(index), opinion) is { } doubt
            ? Caveats.None.Warn(doubt)
            : Caveats.None;
    }

    /// <summary>Whether the simulation has shown an index to be good, and not only failed to fault it.</summary>
    public bool Confirms(double index) => opinion is { IsComplete: true, Rarer: { } simulated }
        && Doubt.GreatestFactor(Figure(index), simulated) <= Doubt.Tolerated;

    private Interval Figure(double index)
    {
        double rarer = StandardNormal.Cdf(opinion!.RareIsSafe ? index : -index);
        return new(rarer, rarer);
    }
}
