using SimEngine.Studies.Analyses;
using SimEngine.Studies.Files;
using SimEngine.Studies.Surrogates;

namespace SimEngine.Studies.Reading;

/// <summary>One entry of <c>analyses</c>, with the values of the keys that several methods share.</summary>
/// <param name="Fields">Its keys.</param>
/// <param name="Model">What it analyses.</param>
/// <param name="Surrogates">Reads its surface, which other analyses may share.</param>
/// <param name="IsInner">Whether it is the method that a design or a sweep uses for each value.</param>
internal sealed record AnalysisKeys(Fields Fields, StudyModel Model, SurrogateReader Surrogates, bool IsInner)
{
    public Problem Problem => Model.Problem ?? throw Fields.Place.Error(
        $"The method {Fields["method"].AsText()} needs a failure condition; add one, such as 'failure: R <= S'.");

    public double? Target =>
        Fields.Find("target_cv") is { } value ? value.Place.Blame(() => Require.Target(value.AsFraction())) : null;

    public int? Replicates => (int?)Fields.Find("replicates")?.AsWhole(5, 10_000);

    public bool? Check => Fields.Find("check")?.AsBoolean();

    public Form Form => new()
    {
        MaxIterations = (int?)Fields.Find("max_iterations")?.AsWhole(1, 100_000) ?? new Form().MaxIterations,
        Thorough = Fields.Find("search")?.AsChoice(("thorough", true), ("local", false)),
        Check = Check,
    };

    public long? Count(string key, long least, long most = MonteCarlo.MostSamples) =>
        Fields.Find(key)?.AsWhole(least, most);

    public Surrogate? ReadSurrogate() => Fields.Find("surrogate") is { } value ? Surrogates.Read(value, Problem) : null;

    /// <summary>The analysis of a simulation that has no report of its own.</summary>
    public SimulationAnalysis Simulation(string name, IMethod<SimulationResult> method) =>
        new(Fields["method"].AsText(), name, Problem, ReadSurrogate(), method);
}
