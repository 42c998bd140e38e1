using SimEngine.Studies.Analyses;

namespace SimEngine.Studies.Pavements.PavementMe;

/// <summary>The closed form of any distress. Its answer is worked out when the study is read.</summary>
/// <param name="answer">The answer.</param>
/// <param name="isOfFailure">Whether its limit is the study's failure condition.</param>
internal sealed class PavementMeAnalysis(DistressOutcome answer, bool isOfFailure)
    : Analysis(new("pavement-me", answer.Mode is null ? "Pavement ME" : $"Pavement ME for {answer.Mode} alone")
    {
        GivesReliability = isOfFailure,
    })
{
    protected override AnalysisResult Run(RunContext context) => answer;
}
