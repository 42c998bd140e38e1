using SimEngine.Sampling;
using SimEngine.Studies.Files;
using SimEngine.Studies.Programs;

namespace SimEngine.Studies.Reading;

/// <summary>All of a study but its analyses. Designs and sweeps read it again with one value changed.</summary>
internal sealed class StudyModel
{
    private const int MostVariables = 1000, MostFormulas = 10_000, MostModes = 100;

    private readonly Fields root;
    private readonly IReadOnlyDictionary<string, double> settings;

    /// <param name="root">The study's keys.</param>
    /// <param name="settings">Values that replace those of constants, or the means of variables.</param>
    /// <param name="programs">The programs, which may have been read already.</param>
    /// <param name="fitted">The variables that have been fitted to tables already.</param>
    public StudyModel(Fields root, IReadOnlyDictionary<string, double> settings, StudyPrograms programs,
        FittedVariables? fitted = null)
    {
        (this.root, this.settings, Programs, Fitted) = (root, settings, programs, fitted ?? new());
        root.Find("variables")?.AtMost(MostVariables, "variables");
        root.Find("formulas")?.AtMost(MostFormulas, "formulas");
        List<Variable> variables = [];
        foreach (var (name, entry) in Entries("variables"))
        {
            var variable = new Variable(name.Text, FittedVariables.IsFitted(entry)
                ? Fitted.Read(name.Text, entry, Warnings.Add)
                : DistributionReader.Read(entry, Warnings.Add));
            Scope.Define(name.Text, name.Place, () => variable);
            variables.Add(variable);
        }

        Pavement = root.Find("pavement") is { } block ? new PavementReader(block, Scope) : null;
        Fatigue = root.Find("fatigue") is { } fatigue ? new FatigueReader(fatigue, Scope, Pavement) : null;
        foreach (var (name, formula) in Entries("formulas"))
        {
            Scope.Define(name.Text, name.Place, () => Scope.Formula(formula));
        }

        Programs.Define(root.Find("programs"), Scope, Warnings.Add);
        Quantities = [.. Scope.Names.Select(name => (name, Scope.Find(name)!))];
        Warnings.AddRange([.. Pavement?.Check() ?? [], .. Fatigue?.Doubts ?? []]);
        foreach (var (name, label) in root.Find("labels")?.AsEntries() ?? [])
        {
            Scope.Label(name, label.AsText());
        }

        try
        {
            Inputs = CorrelationReader.Read(root, variables, Scope);
        }
        catch (StudyException refusal) when (Warnings.Count > 0)
        {
            // A slip in a variable is the likelier cause.
            throw new StudyException($"{refusal.Message}\nSee also {Warnings[0]}");
        }

        if (root.Find("failure") is { } failure)
        {
            (Problem, Failure) = failure is YamlScalar
                ? (new Problem(Comparison(failure), Inputs), failure.AsText())
                : System(failure.AsFields("series", "parallel"));
            Warnings.AddRange(
                from mode in Problem.Modes.Values.DefaultIfEmpty(Problem)
                from doubt in Pavement?.DoubtsAbout(mode.Failure) ?? []
                select doubt.At(failure.Place));
        }
    }

    public StudyScope Scope { get; } = new();

    public List<Warning> Warnings { get; } = [];

    public PavementReader? Pavement { get; }

    public FatigueReader? Fatigue { get; }

    public FittedVariables Fitted { get; }

    public StudyPrograms Programs { get; }

    public (string Name, Expression Value)[] Quantities { get; }

    public JointDistribution Inputs { get; }

    public Problem? Problem { get; }

    /// <summary>The failure condition in words.</summary>
    public string? Failure { get; }

    /// <summary>Why a name cannot be set; null if it is a constant, or a variable that is given by its mean.</summary>
    public static string? WhyNotSettable(Fields root, string name)
    {
        string[] settable =
        [
            .. (root.Find("variables")?.AsEntries() ?? [])
            .Where(e => e.Value is not YamlMap || e.Value.Find("mean") is not null).Select(e => e.Key.Text),
            .. (root.Find("formulas")?.AsEntries() ?? []).Where(e => e.Value is YamlScalar { IsNumber: true })
                .Select(e => e.Key.Text),
        ];
        return settable.Contains(name) ? null
            : $"'{name}' is not a constant or a variable with a mean. "
                + $"{Spelling.Advise(name, settable, "names that can be set")}";
    }

    public StudyModel With(string name, double value) =>
        new(root, new Dictionary<string, double>(settings) { [name] = value }, Programs, Fitted);

    public string? WhyNotSettable(string name) => WhyNotSettable(root, name);

    /// <summary>The entries of <c>variables</c> or <c>formulas</c>, with the settings in place.</summary>
    public IEnumerable<(YamlScalar Key, YamlValue Value)> Entries(string key) =>
        (root.Find(key)?.AsEntries() ?? []).Select(entry =>
        (entry.Key, settings.TryGetValue(entry.Key.Text, out double value)
            ? Replaced(entry.Value, value)
            : entry.Value));

    private static YamlValue Replaced(YamlValue written, double value)
    {
        YamlValue number = new YamlScalar(written.Place, value.ShowExactly());
        var entries = (written as YamlMap)?.Entries.Select(e => (e.Key, e.Key.Is("mean") ? number : e.Value));
        return entries is null ? number : new YamlMap(written.Place, [.. entries]);
    }

    private Condition Comparison(YamlValue written)
    {
        written = Pavement?.InOwnUnits(written) ?? written;
        written = Fatigue is { CracksInPercent: true } ? CrackingLimit.InPercent(written, Warnings.Add) : written;
        return Scope.Comparison(written);
    }

    private (Problem, string) System(Fields fields)
    {
        bool series = fields.Has("series");
        fields.Refuse(
            series ? ["parallel"] : [], "a system is in series or in parallel; nest conditions with min and max");
        (string Name, Condition)[] modes =
            [.. (fields.Find("parallel") ?? fields["series"]).AtMost(MostModes, "modes").AsEntries()
            .Select(mode => (mode.Key.Text, Comparison(mode.Value)))];
        return (new Problem(fields.Place.Blame(() => new FailureSystem(modes, series)), Inputs), Wording.List(
            modes.Select(mode => mode.Name), series ? "or" : "and"));
    }
}
