using SimEngine.Methods;
using SimEngine.Studies.Files;
using SimEngine.Studies.Surrogates;
using SimEngine.Surfaces;

namespace SimEngine.Studies;

/// <summary>A fitted surface as a YAML file that a person can read.</summary>
public static class SurfaceFile
{
    private const int Witnesses = 3;
    private const string Heading = "# A response surface fitted by SimEngine.";

    /// <summary>Saves a surface. It runs the model three more times, so that the file can be matched to it.</summary>
    /// <exception cref="InputException">The file exists and is no saved surface, or cannot be written.</exception>
    public static void Save(ResponseSurface surface, string path)
    {
        CheckReplaceable(path, InputException.Final);
        SurfaceValidation validation = surface.Validation;
        double[][] points = Streams.Validation.Of(0).Draw(0, Witnesses, surface.Centre.Count);
        var witnesses = points.Zip(surface.Target.Evaluate([surface.Target.Response], points, new RunOptions()))
            .Where(run => double.IsFinite(run.Second[0]));
        (string, double)[] figures =
        [
            ("points", validation.Points), ("undefined", validation.Undefined), ("r_squared", validation.RSquared),
            ("rms_error", validation.RootMeanSquareError), ("mean_error", validation.MeanError),
            ("largest_error", validation.LargestError), ("wrong_side", validation.WrongSide),
            ("anova_f", validation.AnovaF),
        ];
        IEnumerable<string> runs =
            witnesses.Select(run => $"response: {run.Second[0].ShowExactly()}, u: {SavedFunction.List(run.First)}");
        TextFile.Write(path, $"""
            {Heading}
            {SavedFunction.Write(surface)}
            response: {new SurfaceFigures(surface).Response}
            design_runs: {surface.DesignRuns}
            {Check(surface.Target, surface.Fitted)}
            validation:
            {SavedFunction.Entries(figures)}

            # Runs of the model, by which a study that loads this file is checked to have the same one.
            model_runs:
            {SavedFunction.Rows(runs)}

            """);
    }

    /// <summary>A saved surface, for a problem with the same model and variables. The limit may differ.</summary>
    /// <exception cref="InputException">The file is damaged, or was fitted to another model.</exception>
    public static ResponseSurface Load(string path, Problem problem) =>
        Read(path, problem, InputException.Final, new RunOptions());

    /// <summary>Fails now if the file could not be written, or if it is something other than a saved surface.</summary>
    internal static void CheckReplaceable(string path, Func<string, InputException> refusal)
    {
        if (Path.Exists(path) && !TextFile.Read(path, _ => { }).StartsWith(Heading, StringComparison.Ordinal))
        {
            throw refusal(
                $"'{path}' exists and is not a saved surface, so it will not be replaced. Choose another name.");
        }

        TextFile.CheckWritable(path);
    }

    internal static ResponseSurface Read(
        string path, Problem problem, Func<string, InputException> refusal, RunOptions options)
    {
        YamlValue root = InputText.Load(path).Root;
        YamlValue format = root.Find("surface_format") ?? throw refusal($"'{path}' is not a saved surface.");
        SurfaceKind kind = format.AsWhole(1, SavedFunction.LatestFormat) == 1
            ? SurfaceKind.Quadratic
            : root.Find("kind")?.AsChoice(SurfaceFigures.Kinds) ?? throw root.Place.Error("The key 'kind' is missing.");
        Fields file = root.AsFields(
            ["surface_format", "response", "design_runs", "validation", "model_runs", .. SavedFunction.KeysOf(kind)]);
        SurfaceSettings settings = SurrogateReader.Settings(file, new SurfaceSettings());
        var target = new SurfaceTarget(problem, settings.Logarithmic);
        string[] names = SavedFunction.NamesIn(file);
        if (!names.SequenceEqual(target.Names))
        {
            throw refusal(
                $"'{path}' is a surface of {Wording.List(names)}, but this study's response depends on "
                + $"{Wording.List(target.Names)}.");
        }

        foreach (Fields run in file["model_runs"].AsList().Select(run => run.AsFields("response", "u")))
        {
            double[] u = SavedFunction.Point(run["u"], names.Length, x => x.AsNumber());
            double then = run["response"].AsNumber();
            double now = target.Evaluate([target.Response], [u], new RunOptions())[0][0];
            if (!(Math.Abs(now - then) <= 1e-5 * Math.Abs(then)))
            {
                throw refusal(
                    $"'{path}' was fitted to another model or other distributions: where it had {then.Show()}, this "
                    + $"study gives {now.Show()}. Fit it again.");
            }
        }

        SurfaceFit fit = SavedFunction.Read(file, settings, target);
        if (kind != SurfaceKind.Quadratic && !(Math.Abs((CheckOf(target, fit) / file["check"].AsNumber()) - 1) < 1e-6))
        {
            throw refusal($"'{path}' is damaged: the surface is not the one that was saved. Fit it again.");
        }

        Fields validation = file["validation"].AsFields(
            "points", "undefined", "r_squared", "rms_error", "mean_error", "largest_error", "wrong_side", "anova_f");
        return new ResponseSurface(problem, target, fit, Validation(validation), options);
    }

    // Format 1 has no such key.
    private static string Check(SurfaceTarget target, SurfaceFit fit) =>
        fit.Settings.Kind == SurfaceKind.Quadratic ? "" : $"check: {CheckOf(target, fit).ShowExactly()}";

    // The size of the surface's values at some fixed points, by which a changed file shows.
    private static double CheckOf(SurfaceTarget target, SurfaceFit fit)
    {
        double[][] points = Streams.Validation.Of(0).Draw(0, 20, fit.Centre.Length);
        double[][] values = target.Evaluate([fit.Response(target.Inputs)], points, new RunOptions());
        return double.Epsilon + Numerics.Vectors.Length(Array.ConvertAll(values, row => row[0]));
    }

    private static SurfaceValidation Validation(Fields saved) =>
        new((int)saved["points"].AsWhole(3, 1_000_000), (int)saved["undefined"].AsWhole(0, 1_000_000))
        {
            RSquared = saved.Find("r_squared")?.AsNumber() ?? double.NaN,
            RootMeanSquareError = saved["rms_error"].AsNumber(),
            MeanError = saved["mean_error"].AsNumber(),
            LargestError = saved["largest_error"].AsNumber(),
            WrongSide = saved["wrong_side"].AsNumber(),
            AnovaF = saved.Find("anova_f")?.AsNumber() ?? double.NaN,
        };
}
