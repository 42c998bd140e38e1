using SimEngine.Kernels.Graph;
using SimEngine.Studies.Analyses;
using SimEngine.Studies.Files;
using SimEngine.Studies.Surrogates;

namespace SimEngine.Studies.Reading;

/// <summary>Reads <c>analyses</c>.</summary>
/// <param name="model">What they analyse.</param>
/// <param name="isInner">Whether this is the method that a design or a sweep uses for each value.</param>
internal sealed class AnalysisReader(StudyModel model, bool isInner = false)
{
    private static readonly double[] UsualQuantiles = [0.01, 0.05, 0.5, 0.95, 0.99];
    private static readonly string[] SearchKeys = ["search", "max_iterations", "surrogate"];
    private static readonly string[] FormKeys = [.. SearchKeys, "check"];
    private static readonly string[] EvenKeys = ["samples", "replicates", "surrogate"];

    private readonly SurrogateReader surrogates = new(maySave: !isInner);

    private (string Word, Method Method)[] ReliabilityMethods =>
    [
        ("auto", new(["target_cv", "budget"], Auto)),
        ("monte-carlo", new(["samples", "target_cv", "statistics", "quantiles", "surrogate"], MonteCarlo)),
        ("form", new(FormKeys, f => new FormAnalysis(ProblemFor(f), Surrogate(f), Form(f)))),
        ("sorm", new(FormKeys, f => new SormAnalysis(ProblemFor(f), Surrogate(f), new Sorm { Form = Form(f) }))),
        ("fosm", new(["surrogate", "check"], f => new FosmAnalysis(ProblemFor(f), Surrogate(f), Fosm(f)))),
        ("importance-sampling", new(["samples", "target_cv", .. SearchKeys], Importance)),
        ("subset-simulation", new(["samples_per_level", "replicates", "target_cv", "surrogate"], Subset)),
        ("latin-hypercube", new(EvenKeys, f => Even<LatinHypercube>(f, "Latin hypercube"))),
        ("sobol-sampling", new(EvenKeys, f => Even<SobolSampling>(f, "Sobol sampling"))),
        ("corrected", new(["budget", "surrogate"], Corrected)),
        ("pavement-me", new(ClosedFormReader.Keys, f => new ClosedFormReader(model).PavementMe(f, isInner))),
    ];

    private (string Word, Method Method)[] OtherMethods =>
    [
        ("evaluate", new([], Evaluate)),
        ("sobol-indices", new(["quantity", "samples"], SobolIndices)),
        ("audit", new(ClosedFormReader.AuditKeys, new ClosedFormReader(model).Audit)),
        ("fatigue-damage", new(["life_cv", "years", "samples"], f => FatigueDamageReader.Read(f, model))),
        ("design", new(["vary", "between", "reliability", "using"], new VariationReader(model).Design)),
        ("sweep", new(["vary", "values", "from", "to", "step", "using"], new VariationReader(model).Sweep)),
    ];

    public Analysis[] Read(Fields root) => root.Find("analyses") switch
    {
        null => [model.Problem is null ? Evaluate(root) : Read(YamlMap.Of(root.Place, "method", "auto"))],
        var list when list.AsList().Count == 0 =>
            throw list.Place.Error("The list is empty; it needs at least one analysis."),
        var list => [.. list.AtMost(1000, "analyses").AsList().Select(Read)],
    };

    public Analysis Read(YamlValue entry)
    {
        (Method method, Fields fields) = entry.AsKind<Method>(
            "method", isInner ? ReliabilityMethods : [.. ReliabilityMethods, .. OtherMethods], kind => kind.Keys);
        return method.Read(fields);
    }

    private EvaluateAnalysis Evaluate(Fields fields) => model.Quantities.Length > 0
        ? new EvaluateAnalysis(model.Quantities, model.Pavement?.Section.Units)
        : throw fields.Place.Error(
            "There is nothing to evaluate; the study needs variables, formulas, or a pavement with a rut "
            + "or responses.");

    private SobolIndicesAnalysis SobolIndices(Fields fields) => new(
        model.Inputs,
        fields.Find("quantity") is { } name
            ? (name.AsText(), model.Scope.Named(name))
            : ("the margin", fields.Place.Blame(() => SimEngine.SobolIndices.MarginOf(ProblemFor(fields)))),
        fields.Find("samples")?.AsWhole(100, 100_000_000_000));

    // A system and each of its modes are solved apart, so on a program they share the budget.
    private SimulationAnalysis Auto(Fields fields)
    {
        Problem problem = ProblemFor(fields);
        int solutions = new Tape([problem.Failure.Margin.Node]).MayBeCostly ? problem.Modes.Count + 1 : 1;
        return Simulation(fields, "Auto", new Auto
        {
            TargetCoefficientOfVariation = Target(fields),
            Budget = Count(fields, "budget", 1000 * solutions) / solutions,
        });
    }

    private SimulationAnalysis Even<T>(Fields fields, string name)
        where T : StratifiedSampling, new() => Simulation(fields, name, new T
        {
            Samples = fields.Find("samples")?.AsWhole(10, 10_000_000_000),
            Replicates = Replicates(fields) ?? new T().Replicates,
        });

    private SimulationAnalysis Importance(Fields fields) =>
        Simulation(fields, "Importance sampling", new ImportanceSampling
        {
            Samples = Count(fields, "samples", 100),
            TargetCoefficientOfVariation = Target(fields),
            Form = Form(fields),
        });

    private SimulationAnalysis Subset(Fields fields) => Simulation(fields, "Subset simulation", new SubsetSimulation
    {
        SamplesPerLevel = (int?)fields.Find("samples_per_level")?.AsWhole(100, 1_000_000),
        Replicates = Replicates(fields) ?? new SubsetSimulation().Replicates,
        TargetCoefficientOfVariation = Target(fields),
    });

    private SimulationAnalysis Corrected(Fields fields)
    {
        var usual = new CorrectedSurface();
        return new SimulationAnalysis("corrected", "Corrected surface", ProblemFor(fields), null, new CorrectedSurface
        {
            Budget = (int?)fields.Find("budget")?.AsWhole(100, 100_000_000) ?? usual.Budget,
            Surface = fields.Find("surrogate") is { } value
                ? SurrogateReader.ReadSettings(value, ProblemFor(fields), usual.Surface)
                : usual.Surface,
        });
    }

    private SimulationAnalysis Simulation(Fields fields, string name, IMethod<SimulationResult> method) =>
        new(fields["method"].AsText(), name, ProblemFor(fields), Surrogate(fields), method);

    private MonteCarloAnalysis MonteCarlo(Fields fields)
    {
        Surrogate? surrogate = Surrogate(fields);
        YamlValue[] names = [.. (fields.Find("statistics")?.AtMost(100, "quantities").AsOneOrMany() ?? [])
            .DistinctBy(name => name.AsText())];
        if (surrogate is not null
            && Array.Find(
                names, name => NeedsModel(model.Scope.Named(name), ProblemFor(fields), surrogate)) is { } costly)
        {
            throw costly.Place.Error(
                $"The surface does not give '{costly.AsText()}'; ask for its statistics in an analysis without "
                + "a surrogate.");
        }

        fields.Refuse(names.Length == 0 ? ["quantiles"] : [], "name the quantities that it is for in 'statistics'");
        var method =
            new MonteCarlo { Samples = Count(fields, "samples", 1), TargetCoefficientOfVariation = Target(fields) };
        double[] quantiles = !fields.Has("quantiles")
            ? UsualQuantiles
            : [.. fields["quantiles"].AtMost(1000, "quantiles").AsOneOrMany().Select(Probability).Distinct().Order()];
        return new MonteCarloAnalysis(
            ProblemFor(fields),
            surrogate,
            method,
            [.. names.Select(name => (name.AsText(), model.Scope.Named(name)))],
            quantiles);
    }

    private Surrogate? Surrogate(Fields analysis) =>
        analysis.Find("surrogate") is { } value ? surrogates.Read(value, ProblemFor(analysis)) : null;

    private Problem ProblemFor(Fields analysis) => model.Problem ?? throw analysis.Place.Error(
        $"The method {analysis["method"].AsText()} needs a failure condition; add one, such as 'failure: R <= S'.");

    private static Form Form(Fields fields) => new()
    {
        MaxIterations = (int?)fields.Find("max_iterations")?.AsWhole(1, 100_000) ?? new Form().MaxIterations,
        Thorough = fields.Find("search")?.AsChoice(("thorough", true), ("local", false)),
        Check = fields.Find("check")?.AsBoolean(),
    };

    private static Fosm Fosm(Fields fields) => new() { Check = fields.Find("check")?.AsBoolean() };

    private static long? Count(Fields fields, string key, long least) =>
        fields.Find(key)?.AsWhole(least, SimEngine.MonteCarlo.MostSamples);

    private static int? Replicates(Fields fields) => (int?)fields.Find("replicates")?.AsWhole(5, 10_000);

    private static double? Target(Fields fields) =>
        fields.Find("target_cv") is { } value ? value.Place.Blame(() => Require.Target(value.AsFraction())) : null;

    private static bool NeedsModel(Expression quantity, Problem problem, Surrogate surrogate) =>
        !ResponseSurface.StandsFor(quantity, problem, surrogate.Settings) && new Tape([quantity.Node]).HasCalls;

    private static double Probability(YamlValue value) => value.AsFraction() is > 0 and < 1 and var probability
        ? probability
        : throw value.Place.Error(
            $"The quantile is {value.AsText()}; it must be above 0 and below 1, such as 0.95 or 95%.");

    private sealed record Method(string[] Keys, Func<Fields, Analysis> Read);
}
