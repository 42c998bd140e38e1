using SimEngine.Studies.Analyses;
using SimEngine.Studies.Files;
using SimEngine.Studies.Model;
using SimEngine.Studies.Results;
using SimEngine.Studies.Surrogates;

namespace SimEngine.Studies.Reading;

/// <summary>One entry of <c>analyses</c>, with the values of the keys that several methods share.</summary>
internal sealed record AnalysisKeys(Fields Fields, AnalysisReader Reader)
{
    public StudyModel Model => Reader.Model;

    public string Method => Fields["method"].AsText();

    public Problem Problem => Model.Problem ?? throw Fields.Place.Error(
        $"The method {Method} needs a failure condition; add one, such as 'failure: R <= S'.");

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

    public Surrogate? ReadSurrogate() =>
        Fields.Find("surrogate") is { } value ? Reader.Surrogates.Read(value, Problem) : null;

    /// <summary>The analysis of a method, on the model or on the surface that the keys ask for.</summary>
    /// <param name="name">The method's name for people.</param>
    /// <param name="method">The method.</param>
    /// <param name="outcome">Makes the record of its result.</param>
    public ReliabilityAnalysis Solving<T>(string name, IMethod<T> method, Func<T, ReliabilityOutcome> outcome)
        where T : ReliabilityResult => new(
            new(Method, name, ReadSurrogate()),
            Problem,
            (problem, _, options) => outcome(problem.Solve(method, options)));

    /// <summary>The same for a simulation that has no figures of its own.</summary>
    public ReliabilityAnalysis Simulation(string name, IMethod<SimulationResult> method) =>
        Solving(name, method, result => new SimulationOutcome(result));
}
