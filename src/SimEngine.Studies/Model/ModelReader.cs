using SimEngine.Sampling;
using SimEngine.Studies.Blocks;
using SimEngine.Studies.Files;

namespace SimEngine.Studies.Model;

/// <summary>Reads a study's variables, blocks, formulas, programs and failure condition into one graph.</summary>
internal sealed class ModelReader
{
    private const int MostVariables = 1000, MostFormulas = 10_000, MostModes = 100;

    private readonly ModelSource source;
    private readonly IReadOnlyDictionary<string, double> parameters;
    private readonly StudyScope scope;
    private readonly List<IBlock> blocks = [];
    private readonly List<Warning> warnings = [];

    private ModelReader(ModelSource source, IReadOnlyDictionary<string, double> parameters) =>
        (this.source, this.parameters, scope) = (source, parameters, new(source.Functions));

    // Doubts are about the study as it stands, and a graph with parameters stands for many values.
    private IEnumerable<IBlock> ToCheck => parameters.Count == 0 ? blocks : [];

    /// <summary>The keys of a model, in the order in which the hash of a checkpoint takes them.</summary>
    public static string[] Keys(IEnumerable<BlockEntry> blocks) =>
        ["variables", "correlations", "correlation_type", "formulas", .. blocks.Select(block => block.Key)];

    /// <param name="source">What to read.</param>
    /// <param name="parameters">Names that are to be parameters of the graph, with their first values.</param>
    public static StudyModel Read(ModelSource source, IReadOnlyDictionary<string, double>? parameters = null) =>
        new ModelReader(source, parameters ?? new Dictionary<string, double>()).Read();

    private StudyModel Read()
    {
        Fields root = source.Root;
        root.Find("variables")?.AtMost(MostVariables, "variables");
        root.Find("formulas")?.AtMost(MostFormulas, "formulas");
        Variable[] variables = [.. source.Entries("variables").Select(entry => DefineVariable(entry.Key, entry.Value))];
        foreach (BlockEntry block in source.Blocks.Where(block => root.Has(block.Key)))
        {
            blocks.Add(block.Read(root[block.Key], scope, blocks));
        }

        foreach (var (name, formula) in source.Entries("formulas"))
        {
            scope.Define(name.Text, name.Place, () => Formula(name.Text, formula));
        }

        source.Programs.Define(root.Find("programs"), scope, warnings.Add);
        scope.BuildAll();
        warnings.AddRange(ToCheck.SelectMany(block => block.Check()));
        foreach (var (name, label) in root.Find("labels")?.AsEntries() ?? [])
        {
            scope.Label(name, label.AsText());
        }

        JointDistribution inputs = Correlated([.. variables, .. blocks.SelectMany(block => block.Variables)]);
        var model = new StudyModel(source, scope, blocks, inputs) { Warnings = warnings };
        return root.Find("failure") is { } failure ? WithFailure(model, failure) : model;
    }

    private Variable DefineVariable(YamlScalar name, YamlValue written)
    {
        bool isParameter = parameters.TryGetValue(name.Text, out double first);
        Distribution distribution = FittedVariables.IsFitted(written)
            ? source.Fitted.Read(name.Text, written, warnings.Add)
            : DistributionReader.Read(isParameter ? ModelSource.WithValue(written, first) : written, warnings.Add);
        Variable variable = isParameter ? Variable.Parameter(name.Text, distribution) : new(name.Text, distribution);
        scope.Define(name.Text, name.Place, () => variable);
        return variable;
    }

    private Expression Formula(string name, YamlValue written) => parameters.TryGetValue(name, out double first)
        ? Variable.Parameter(name, new Constant(first))
        : scope.Formula(written);

    private JointDistribution Correlated(Variable[] variables)
    {
        try
        {
            return CorrelationReader.Read(source.Root, variables, scope);
        }
        catch (InputException refusal) when (warnings.Count > 0)
        {
            // A slip in a variable is the likelier cause.
            throw InputException.Final($"{refusal.Message}\nSee also {warnings[0]}");
        }
    }

    private StudyModel WithFailure(StudyModel model, YamlValue written)
    {
        model = written is YamlScalar
            ? model with { Problem = new Problem(Comparison(written), model.Inputs), Failure = written.AsText() }
            : WithSystem(model, written.AsFields("series", "parallel"));
        IEnumerable<Warning> doubts =
            from mode in model.Problem!.Modes.Values.DefaultIfEmpty(model.Problem)
            from block in ToCheck
            from doubt in block.DoubtsAbout(mode.Failure)
            select doubt.At(written.Place);
        warnings.AddRange(doubts.Distinct());
        return model;
    }

    private StudyModel WithSystem(StudyModel model, Fields fields)
    {
        bool isSeries = fields.Has("series");
        fields.Refuse(
            isSeries ? ["parallel"] : [], "a system is in series or in parallel; nest conditions with min and max");
        YamlValue listed = (fields.Find("parallel") ?? fields["series"]).AtMost(MostModes, "modes");
        (string Name, Condition)[] modes = [.. listed.AsEntries().Select(one => (one.Key.Text, Comparison(one.Value)))];
        FailureSystem system = fields.Place.Blame(() => new FailureSystem(modes, isSeries));
        return model with
        {
            Problem = new Problem(system, model.Inputs),
            Failure = Wording.List(modes.Select(mode => mode.Name), isSeries ? "or" : "and"),
        };
    }

    private Condition Comparison(YamlValue written) =>
        scope.Comparison(blocks.Aggregate(written, (text, block) => block.InOwnUnits(text, warnings.Add)));
}
