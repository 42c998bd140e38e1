using SimEngine.Methods;
using SimEngine.Studies.Files;
using SimEngine.Studies.Surrogates;
using SimEngine.Surfaces;

namespace SimEngine.Studies;

/// <summary>A fitted surface as a YAML file that a person can read.</summary>
public static class SurfaceFile
{
    private const int Format = 1, Witnesses = 3;
    private const string Heading = "# A response surface fitted by SimEngine.";

    /// <summary>Saves a surface. It runs the model three more times, so that the file can be matched to it.</summary>
    /// <exception cref="InputException">The file exists and is no saved surface, or cannot be written.</exception>
    public static void Save(ResponseSurface surface, string path)
    {
        CheckReplaceable(path, InputException.Final);
        var shown = new SurfaceFigures(surface);
        SurfaceFit fit = surface.Fitted;
        SurfaceValidation validation = surface.Validation;
        double[][] points = Streams.Validation.Of(0).Draw(0, Witnesses, fit.Centre.Length);
        var witnesses = points.Zip(surface.Target.Evaluate([surface.Target.Response], points, new RunOptions()))
            .Where(run => double.IsFinite(run.Second[0]));
        (string, double)[] figures =
        [
            ("points", validation.Points), ("undefined", validation.Undefined), ("r_squared", validation.RSquared),
            ("rms_error", validation.RootMeanSquareError), ("mean_error", validation.MeanError),
            ("largest_error", validation.LargestError), ("wrong_side", validation.WrongSide),
            ("anova_f", validation.AnovaF),
        ];
        IEnumerable<string> runs = witnesses.Select(
            run => $"  - {{response: {run.Second[0].ShowExactly()}, "
                + $"u: [{string.Join(", ", run.First.Select(Wording.ShowExactly))}]}}");
        TextFile.Write(path, $$"""
            {{Heading}}
            # The response, or its natural logarithm, is the sum of each coefficient times its term. In a term, a
            # variable's name stands for (u - centre) / spread. For an independent variable, u is its standard normal
            # score, such as (x - mean) / sd. For correlated ones, u is the scores times the inverse Cholesky factor.
            surface_format: {{Format}}
            design: {{shown.Design}}
            response: {{shown.Response}}
            spread: {{fit.Settings.Design.Spread.ShowExactly()}}
            centre_points: {{fit.Settings.Design.CentrePoints}}
            adaptive: {{(fit.Settings.Adaptive ? "true" : "false")}}
            design_runs: {{fit.DesignRuns}}
            centre:
            {{Entries(surface.Centre.Select(pair => ($"\"{pair.Key.Name}\"", pair.Value)))}}
            coefficients:
            {{Entries(surface.Coefficients.Select(pair => ($"\"{pair.Key}\"", pair.Value)))}}
            validation:
            {{Entries(figures)}}

            # Runs of the model, by which a study that loads this file is checked to have the same one.
            model_runs:
            {{string.Join('\n', runs)}}

            """);

        static string Entries(IEnumerable<(string Key, double Value)> entries) =>
            string.Join('\n', entries.Where(entry => double.IsFinite(entry.Value))
                .Select(entry => $"  {entry.Key}: {entry.Value.ShowExactly()}"));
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
        format.AsWhole(1, Format);
        Fields file = root.AsFields(
            "surface_format", "design", "response", "spread", "centre_points", "adaptive", "design_runs", "centre",
            "coefficients", "validation", "model_runs");
        SurfaceSettings settings = SurrogateReader.Settings(file, new SurfaceSettings());
        var target = new SurfaceTarget(problem, settings.Logarithmic);
        string[] names = [.. file["centre"].AsEntries().Select(entry => entry.Key.Text)],
            terms = [.. SurfaceFit.Terms(names)];
        if (!names.SequenceEqual(target.Inputs.Random.Select(variable => variable.Name)))
        {
            throw refusal(
                $"'{path}' is a surface of {Wording.List(names)}, but this study's response depends on "
                + $"{Wording.List(target.Inputs.Random.Select(v => v.Name))}.");
        }

        foreach (Fields run in file["model_runs"].AsList().Select(run => run.AsFields("response", "u")))
        {
            double[] u = [.. run["u"].AsList().Select(x => x.AsNumber())];
            double then = run["response"].AsNumber();
            double now = u.Length == names.Length
                ? target.Evaluate([target.Response], [u], new RunOptions())[0][0]
                : throw run.Place.Error($"The point needs {names.Length} numbers.");
            if (!(Math.Abs(now - then) <= 1e-5 * Math.Abs(then)))
            {
                throw refusal(
                    $"'{path}' was fitted to another model or other distributions: where it had {then.Show()}, this "
                    + $"study gives {now.Show()}. Fit it again.");
            }
        }

        Fields coefficients = file["coefficients"].AsFields(terms);
        var fit = new SurfaceFit(
            settings,
            names,
            [.. file["centre"].AsEntries().Select(entry => entry.Value.AsNumber())],
            new Quadratic([.. terms.Select(term => coefficients[term].AsNumber())]),
            (int)file["design_runs"].AsWhole(1, int.MaxValue / 2));
        Fields validation = file["validation"].AsFields(
            "points", "undefined", "r_squared", "rms_error", "mean_error", "largest_error", "wrong_side", "anova_f");
        return new ResponseSurface(problem, target, fit, Validation(validation), options);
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
