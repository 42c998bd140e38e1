using SimEngine.Regression;
using SimEngine.Studies.Files;
using SimEngine.Surfaces;

namespace SimEngine.Studies.Surrogates;

/// <summary>The part of a saved surface that depends on its kind. A quadratic keeps format 1.</summary>
internal static class SavedFunction
{
    public const int LatestFormat = 2;

    private const string Scores = """
        # For an independent variable, u is its standard normal score, such as (x - mean) / sd. For correlated ones,
        # u is the scores times the inverse Cholesky factor.
        """;

    private const string Inputs = "# A variable's input is its u, or for a uniform one √3 erf(u / √2).";

    private static readonly string[] Scattered = ["kind", "undefined_runs", "variables", "check"];

    /// <summary>The keys that a file of some kind has for its function.</summary>
    public static string[] KeysOf(SurfaceKind kind) => kind switch
    {
        SurfaceKind.Kriging => [.. Scattered, "covariance", "lengths", "trend", "points"],
        SurfaceKind.Chaos => [.. Scattered, "terms"],
        _ => ["design", "spread", "centre_points", "adaptive", "centre", "coefficients"],
    };

    public static string Write(ResponseSurface surface)
    {
        var shown = new SurfaceFigures(surface);
        SurfaceFit fit = surface.Fitted;
        string scattered = $"""
            {Inputs}
            {Scores}
            surface_format: {LatestFormat}
            kind: {shown.Kind}
            undefined_runs: {fit.UndefinedRuns}
            variables: [{string.Join(", ", fit.Variables.Select(Quoted))}]
            """;
        return fit.Function switch
        {
            KrigingMean kriging => $"""
                # The response, or its natural logarithm, is a quadratic trend plus each point's weight times its
                # correlation with the inputs. In both, each input is divided by its length.
                {scattered}
                covariance: {kriging.Smoothness.Word}
                lengths: {List(kriging.Lengths)}
                trend:
                {Entries(kriging.Trend.Terms(fit.Variables).Select(term => (Quoted(term.Term), term.Coefficient)))}
                points:
                {Rows(kriging.Runs.Select(run => $"weight: {run.Weight.ShowExactly()}, at: {List(run.Point)}"))}
                """,
            PolynomialChaos chaos => $"""
                # The response, or its natural logarithm, is the sum of each coefficient times a product of orthonormal
                # polynomials with the degrees given: Legendre's for a uniform variable, and otherwise Hermite's.
                {scattered}
                terms:
                {Rows(chaos.Products.Select(Term))}
                """,
            _ => $"""
                # The response, or its natural logarithm, is the sum of each coefficient times its term. In a term, a
                # variable's name stands for (u - centre) / spread.
                {Scores}
                surface_format: 1
                design: {shown.Design}
                spread: {fit.Settings.Design.Spread.ShowExactly()}
                centre_points: {fit.Settings.Design.CentrePoints}
                adaptive: {(fit.Settings.Adaptive ? "true" : "false")}
                centre:
                {Entries(surface.Centre.Select(pair => (Quoted(pair.Key.Name), pair.Value)))}
                coefficients:
                {Entries(surface.Coefficients.Select(pair => (Quoted(pair.Key), pair.Value)))}
                """,
        };

        static string Term((int[] Degrees, double Coefficient) term) =>
            $"coefficient: {term.Coefficient.ShowExactly()}, degrees: {List(term.Degrees.Select(n => (double)n))}";
    }

    public static string[] NamesIn(Fields file) => file.Has("kind")
        ? [.. file["variables"].AsList().Select(name => name.AsText())]
        : [.. file["centre"].AsEntries().Select(entry => entry.Key.Text)];

    /// <summary>The fit in a file that has the variables of a target.</summary>
    public static SurfaceFit Read(Fields file, SurfaceSettings settings, SurfaceTarget target)
    {
        string[] names = target.Names;
        int runs = (int)file["design_runs"].AsWhole(1, int.MaxValue / 2);
        if (settings.Kind == SurfaceKind.Quadratic)
        {
            double[] centre = [.. file["centre"].AsEntries().Select(entry => entry.Value.AsNumber())];
            return new(settings, names, centre, QuadraticIn(file["coefficients"], names), runs);
        }

        IApproximation function = settings.Kind == SurfaceKind.Kriging ? KrigingIn(file, names) : ChaosIn(file, target);
        return new(settings, names, new double[names.Length], function, runs)
        {
            UndefinedRuns = (int)file["undefined_runs"].AsWhole(0, runs),
        };
    }

    public static string Entries(IEnumerable<(string Key, double Value)> entries) => string.Join(
        '\n',
        from entry in entries where double.IsFinite(entry.Value) select $"  {entry.Key}: {entry.Value.ShowExactly()}");

    public static string List(IEnumerable<double> numbers) =>
        $"[{string.Join(", ", numbers.Select(Wording.ShowExactly))}]";

    public static string Rows(IEnumerable<string> rows) => string.Join('\n', rows.Select(row => $"  - {{{row}}}"));

    /// <summary>A list with an item for each variable.</summary>
    public static T[] Point<T>(YamlValue list, int variables, Func<YamlValue, T> read) =>
        list.AsList().Count == variables
        ? [.. list.AsList().Select(read)]
        : throw list.Place.Error($"The point needs {variables} numbers.");

    private static string Quoted(string name) => $"\"{name}\"";

    private static Quadratic QuadraticIn(YamlValue map, string[] names)
    {
        string[] terms = [.. Quadratic.Names(names)];
        Fields coefficients = map.AsFields(terms);
        return new([.. terms.Select(term => coefficients[term].AsNumber())]);
    }

    private static KrigingMean KrigingIn(Fields file, string[] names)
    {
        return new(
            file["covariance"].AsChoice([.. Smoothness.All.Select(smoothness => (smoothness.Word, smoothness))]),
            Point(file["lengths"], names.Length, Length),
            QuadraticIn(file["trend"], names),
            [.. Items(file["points"], "weight", "at").Select(Run)]);

        static double Length(YamlValue x) => x.Place.Blame(() => Require.Positive(x.AsNumber(), "The length"));

        (double[], double) Run(Fields run) =>
            (Point(run["at"], names.Length, x => x.AsNumber()), run["weight"].AsNumber());
    }

    private static PolynomialChaos ChaosIn(Fields file, SurfaceTarget target)
    {
        OrthonormalFamily[] families = new ScatteredDesign(target.Inputs).Families;
        (int[] Degrees, double)[] terms = [.. Items(file["terms"], "coefficient", "degrees").Select(Term)];
        return terms.DistinctBy(term => string.Join(' ', term.Degrees)).Count() == terms.Length
            ? new(families, terms)
            : throw file["terms"].Place.Error("Two terms have the same degrees; each may be given once.");

        (int[], double) Term(Fields term) => (
            Point(term["degrees"], families.Length, degree => (int)degree.AsWhole(0, PolynomialChaos.HighestDegree)),
            term["coefficient"].AsNumber());
    }

    private static IEnumerable<Fields> Items(YamlValue list, params string[] keys) => list.AsList().Count > 0
        ? list.AtMost(SurfaceSettings.MostRuns, "items").AsList().Select(item => item.AsFields(keys))
        : throw list.Place.Error("The list is empty; it needs at least one item.");
}
