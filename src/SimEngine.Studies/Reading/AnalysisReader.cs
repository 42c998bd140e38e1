using SimEngine.Kernels.Graph;
using SimEngine.Pavement;
using SimEngine.Studies.Analyses;
using SimEngine.Studies.Files;

namespace SimEngine.Studies.Reading;

/// <summary>Reads <c>analyses</c>.</summary>
internal sealed class AnalysisReader(
    (string Name, Expression Value)[] quantities, StudyScope scope, Problem? problem, PavementReader? pavement)
{
    private static readonly double[] UsualQuantiles = [0.01, 0.05, 0.5, 0.95, 0.99];

    private (string Word, Method Method)[] Methods =>
    [
        ("evaluate", new([], Evaluate)),
        ("monte-carlo", new(["samples", "target_cv", "statistics", "quantiles", "surrogate"], MonteCarlo)),
        ("form", new(["max_iterations", "surrogate"], Form)),
        ("fosm", new(["surrogate"], fields => new FosmAnalysis(ProblemFor(fields), Surrogate(fields)))),
        ("pavement-me", new([], PavementMe)),
    ];

    public Analysis[] Read(Fields root)
    {
        if (root.Find("analyses") is not { } list)
        {
            return problem is null ? [Evaluate(root)] : throw root.Place.Error(
                "The key 'analyses' is missing; list at least one, such as - {method: form} or - {method: "
                + "monte-carlo, samples: 1e6}.");
        }

        return list.AsList().Count > 0
            ? [.. list.AsList().Select(Read)]
            : throw list.Place.Error("The list is empty; it needs at least one analysis.");
    }

    private Analysis Read(YamlValue entry)
    {
        Method method = entry.AsFields(["method", .. Methods.SelectMany(pair => pair.Method.Keys).Distinct()])["method"]
            .AsChoice(Methods);
        return method.Read(entry.AsFields(["method", .. method.Keys]));
    }

    private EvaluateAnalysis Evaluate(Fields fields) => quantities.Length > 0
        ? new EvaluateAnalysis(quantities, pavement?.Section.Units)
        : throw fields.Place.Error(
            "There is nothing to evaluate; the study needs variables, formulas, or a pavement with a rut "
            + "or responses.");

    private FormAnalysis Form(Fields fields) => new(
        ProblemFor(fields),
        Surrogate(fields),
        fields.Find("max_iterations") is { } most
            ? new Form { MaxIterations = (int)most.AsWhole(1, 100_000) }
            : new Form());

    private MonteCarloAnalysis MonteCarlo(Fields fields)
    {
        SurfaceSettings? surrogate = Surrogate(fields);
        YamlValue[] names = [.. OneOrMany(fields.Find("statistics")).DistinctBy(name => name.AsText())];
        if (surrogate is not null
            && Array.Find(names, name => NeedsModel(scope.Named(name), ProblemFor(fields), surrogate)) is { } costly)
        {
            throw costly.Place.Error(
                $"The surface does not give '{costly.AsText()}'; ask for its statistics in an analysis without "
                + "a surrogate.");
        }

        fields.Refuse(names.Length == 0 ? ["quantiles"] : [], "name the quantities that it is for in 'statistics'");
        var method = (fields.Find("target_cv")?.Place ?? fields.Place).Blame(() => new MonteCarlo
        {
            Samples = fields.Find("samples")?.AsWhole(1, SimEngine.MonteCarlo.MostSamples),
            TargetCoefficientOfVariation = fields.Find("target_cv")?.AsFraction(),
        });
        double[] quantiles = !fields.Has("quantiles")
            ? UsualQuantiles
            : [.. OneOrMany(fields["quantiles"]).Select(Probability).Distinct().Order()];
        return new MonteCarloAnalysis(
            ProblemFor(fields),
            surrogate,
            method,
            [.. names.Select(name => (name.AsText(), scope.Named(name)))],
            quantiles);
    }

    private PavementMeAnalysis PavementMe(Fields fields)
    {
        RutDepth rut = (pavement
            ?? throw fields.Place.Error("The method pavement-me needs a 'pavement' block, whose rut it uses.")).Rut;
        fields.Place.Blame(() => RutLimit.Of(ProblemFor(fields).Failure, rut));
        return new PavementMeAnalysis(ProblemFor(fields), rut);
    }

    private SurfaceSettings? Surrogate(Fields analysis)
    {
        if (analysis.Find("surrogate") is not { } value)
        {
            return null;
        }

        int factors = Expression.VariablesOf(ProblemFor(analysis).Failure.Margin).Count(variable => variable.IsRandom);
        value.Place.Blame(() => CentralCompositeDesign.CheckFactors(factors));
        return value is YamlScalar ? value.AsChoice(("ccd", new SurfaceSettings())) : SurrogateReader.Read(value);
    }

    private Problem ProblemFor(Fields analysis) => problem ?? throw analysis.Place.Error(
        $"The method {analysis["method"].AsText()} needs a failure condition; add one, such as 'failure: R <= S'.");

    private static bool NeedsModel(Expression quantity, Problem problem, SurfaceSettings surrogate) =>
        !ResponseSurface.StandsFor(quantity, problem, surrogate) && new Tape([quantity.Node]).HasCalls;

    private static IReadOnlyList<YamlValue> OneOrMany(YamlValue? value) =>
        value is YamlScalar ? [value] : value?.AsList() ?? [];

    private static double Probability(YamlValue value) => value.AsFraction() is > 0 and < 1 and var probability
        ? probability
        : throw value.Place.Error(
            $"The quantile is {value.AsText()}; it must be above 0 and below 1, such as 0.95 or 95%.");

    private sealed record Method(string[] Keys, Func<Fields, Analysis> Read);
}
