using SimEngine.Kernels.Graph;
using SimEngine.Studies.Analyses;
using SimEngine.Studies.Files;
using SimEngine.Studies.Surrogates;

namespace SimEngine.Studies.Reading;

/// <summary>Reads a <c>monte-carlo</c> analysis, with the quantities that it is to give statistics of.</summary>
internal static class MonteCarloReader
{
    private static readonly double[] UsualQuantiles = [0.01, 0.05, 0.5, 0.95, 0.99];

    public static MonteCarloAnalysis Read(AnalysisKeys keys)
    {
        Surrogate? surrogate = keys.ReadSurrogate();
        IEnumerable<YamlValue> names = keys.Fields.Find("statistics")?.AtMost(100, "quantities").AsOneOrMany() ?? [];
        (string, Expression)[] quantities =
            [.. names.DistinctBy(name => name.AsText()).Select(name => (name.AsText(), Quantity(name)))];
        keys.Fields.Refuse(
            quantities.Length == 0 ? ["quantiles"] : [], "name the quantities that it is for in 'statistics'");
        var method = new MonteCarlo
        {
            Samples = keys.Count("samples", least: 1),
            TargetCoefficientOfVariation = keys.Target,
        };
        double[] quantiles = keys.Fields.Find("quantiles") is { } listed
            ? [.. listed.AtMost(1000, "quantiles").AsOneOrMany().Select(Probability).Distinct().Order()]
            : UsualQuantiles;
        return new MonteCarloAnalysis(keys.Problem, surrogate, method, quantities, quantiles);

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

    private static double Probability(YamlValue value)
    {
        double probability = value.AsFraction();
        return probability is > 0 and < 1 ? probability : throw value.Place.Error(
            $"The quantile is {value.AsText()}; it must be above 0 and below 1, such as 0.95 or 95%.");
    }
}
