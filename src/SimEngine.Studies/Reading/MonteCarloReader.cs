using SimEngine.Kernels.Graph;
using SimEngine.Methods;
using SimEngine.Studies.Analyses;
using SimEngine.Studies.Files;
using SimEngine.Studies.Results;
using SimEngine.Studies.Surrogates;

namespace SimEngine.Studies.Reading;

/// <summary>Reads a <c>monte-carlo</c> analysis, with the quantities that it is to give statistics of.</summary>
internal static class MonteCarloReader
{
    private static readonly double[] UsualQuantiles = [0.01, 0.05, 0.5, 0.95, 0.99];

    public static ReliabilityAnalysis Read(AnalysisKeys keys)
    {
        Surrogate? surrogate = keys.ReadSurrogate();
        IEnumerable<YamlValue> names = keys.Fields.Find("statistics")?.AtMost(100, "quantities").AsOneOrMany() ?? [];
        (string Name, Expression Value)[] quantities =
            [.. names.DistinctBy(name => name.AsText()).Select(name => (name.AsText(), Quantity(name)))];
        keys.Fields.Refuse(
            quantities.Length == 0 ? ["quantiles"] : [], "name the quantities that it is for in 'statistics'");
        long? samples = keys.Count("samples", least: 1);
        double? target = keys.Target;
        double[] quantiles = keys.Fields.Find("quantiles") is { } listed
            ? [.. listed.AtMost(1000, "quantiles").AsOneOrMany().Select(Probability).Distinct().Order()]
            : UsualQuantiles;
        Problem whole = keys.Problem;
        MonteCarlo onModel = Method(surface: null);
        return new(new(keys.Method, "Monte Carlo", surrogate), whole, Solve)
        {
            SolveTogether = surrogate is null && SystemSimulation.Pays(whole, onModel) ? SolveTogether : null,
        };

        MonteCarlo Method(ResponseSurface? surface) => new()
        {
            Samples = samples,
            TargetCoefficientOfVariation = target,
            Screen = keys.Fields.Find("screen")?.AsBoolean() ?? true,
            Statistics = Array.ConvertAll(quantities, quantity => OnSurface(quantity.Value, whole, surface)),
        };

        MonteCarloOutcome Solve(Problem problem, ResponseSurface? surface, RunOptions options)
        {
            MonteCarlo method = Method(surface);
            return Outcome(method, problem.Solve(method, options));
        }

        Solver SolveTogether(RunOptions options)
        {
            Dictionary<Problem, MonteCarloResult> results = SystemSimulation.Solve(whole, onModel, options);
            return (problem, _, _) => Outcome(onModel, results[problem]);
        }

        MonteCarloOutcome Outcome(MonteCarlo method, MonteCarloResult result)
        {
            var statistics = quantities.Zip(method.Statistics, (one, drawn) => (one.Name, result.Statistics[drawn]));
            return new(result, [.. statistics], quantiles);
        }

        Expression Quantity(YamlValue name)
        {
            Expression quantity = keys.Model.Scope.Named(name);
            bool needsModel = surrogate is not null
                && !ResponseSurface.StandsFor(quantity, keys.Problem, surrogate.Settings)
                && new Tape([quantity.Node]).HasCalls;
            return !needsModel ? quantity : throw name.Place.Error(
                $"The surface does not give '{name.AsText()}'; ask for its statistics in an analysis without a "
                + "surrogate.");
        }
    }

    private static Expression OnSurface(Expression quantity, Problem problem, ResponseSurface? surface) =>
        surface is not null && ResponseSurface.StandsFor(quantity, problem, surface.Settings)
            ? surface.Response
            : quantity;

    private static double Probability(YamlValue value)
    {
        double probability = value.AsFraction();
        return probability is > 0 and < 1 ? probability : throw value.Place.Error(
            $"The quantile is {value.AsText()}; it must be above 0 and below 1, such as 0.95 or 95%.");
    }
}
