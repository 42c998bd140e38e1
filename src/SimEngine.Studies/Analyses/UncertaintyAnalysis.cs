using SimEngine.Studies.Model;
using SimEngine.Studies.Results;

namespace SimEngine.Studies.Analyses;

/// <summary>The reliability for each of many sets of parameters that the measurements leave plausible.</summary>
/// <param name="variables">The variables whose parameters are drawn.</param>
/// <param name="asFitted">The analysis of the study as it stands.</param>
/// <param name="analysisOf">Makes the same analysis for another model.</param>
/// <param name="draws">The number of sets.</param>
internal sealed class UncertaintyAnalysis(
    UncertainVariables variables, Analysis asFitted, Func<StudyModel, Analysis> analysisOf, int draws)
    : Analysis(new("parameter-uncertainty", "Parameter uncertainty"))
{
    // The share of the draws without a sound answer, above which the interval's ends may be among them.
    private const double MostDoubtful = 0.1;

    protected override AnalysisResult Run(RunContext context)
    {
        Func<int, StudyModel> modelAt = variables.Draw(draws, context.Options.Seed);
        AnalysisResult nominal = asFitted.Attempt(context.Part(0, draws));
        double[] indices = [.. Enumerable.Range(0, draws).Select(index => (double)index)];
        AnalysisResult[] results =
            [.. AttemptEach(context, indices, index => analysisOf(modelAt((int)index))).Select(point => point.At)];
        if (context.Options.Cancellation.IsCancellationRequested)
        {
            throw new AnalysisException("The run was interrupted.");
        }

        AnalysisResult[] doubtful = Array.FindAll(results, result => !result.IsSound);
        string found = $"{doubtful.Length} of the {draws} draws have no sound answer. For one of them: "
            + doubtful.FirstOrDefault()?.Warnings[^1];
        Caveats caveats = nominal.Caveats
            .RejectIf(doubtful.Length > MostDoubtful * draws, Codes.RoughEstimate, found)
            .WarnIf(doubtful.Length is > 0 and var count && count <= MostDoubtful * draws, Codes.RoughEstimate, found);
        ReliabilityResult?[] answers = Array.ConvertAll(results, result => result.Result);
        return new UncertaintyOutcome(nominal, answers, variables.Observations) { Caveats = caveats };
    }
}
