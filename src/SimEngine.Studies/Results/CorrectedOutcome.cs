using System.Text.Json.Serialization;

namespace SimEngine.Studies.Results;

/// <summary>What <c>corrected</c> gave.</summary>
internal sealed record CorrectedOutcome([property: JsonIgnore] CorrectedResult Corrected)
    : ReliabilityOutcome(Corrected)
{
    public double UncorrectedFailureProbability => Corrected.Uncorrected;

    internal override ResponseSurface UsedSurface => Corrected.Surface;

    protected override IEnumerable<ResultTable> Details()
    {
        long corrections = Corrected.Evaluations - Corrected.Surface.ModelRuns;
        yield return Surrogate!.Table() with
        {
            Note = $"The surface alone gives a failure probability of {Corrected.Uncorrected.Show(4)}. "
                + $"{corrections.Show()} more runs of the model correct it.",
        };
    }
}
