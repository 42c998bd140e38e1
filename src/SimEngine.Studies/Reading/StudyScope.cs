using SimEngine.Formulas;
using SimEngine.Studies.Files;

namespace SimEngine.Studies.Reading;

/// <summary>The named quantities of a study. Each is built on first use, so they may come in any order.</summary>
internal sealed class StudyScope : IScope
{
    private readonly OrderedDictionary<string, (Place Place, Func<Expression> Build)> definitions = [];
    private readonly Dictionary<string, Expression> built = [];
    private readonly Dictionary<string, StudyException> unavailable = [];
    private readonly List<string> building = [];

    public IEnumerable<string> Names => definitions.Keys;

    public void Define(string name, Place place, Func<Expression> build)
    {
        if (!FormulaScanner.IsName(name) || name == "pi")
        {
            throw place.Error(
                $"'{name}' cannot be a name; it must start with a letter, hold only letters, digits and _, "
                + "and not be pi.");
        }

        if (!definitions.TryAdd(name, (place, build)))
        {
            throw place.Error(
                $"The name '{name}' is also defined on line {definitions[name].Place.Line}; each name must "
                + "mean one thing.");
        }
    }

    /// <summary>Notes why a name that the user may expect does not exist.</summary>
    public void Withhold(string name, StudyException reason) => unavailable[name] = reason;

    public Expression? Find(string name)
    {
        if (built.TryGetValue(name, out Expression? known))
        {
            return known;
        }

        if (!definitions.TryGetValue(name, out var definition))
        {
            return unavailable.TryGetValue(name, out StudyException? reason) ? throw reason : null;
        }

        if (building.IndexOf(name) is >= 0 and var start)
        {
            throw definition.Place.Error(
                "These quantities form a cycle, each defined by the next: "
                + $"{string.Join(" -> ", [.. building[start..], name])}.");
        }

        building.Add(name);
        built[name] = definition.Build();
        building.RemoveAt(building.Count - 1);
        return built[name];
    }

    /// <summary>The quantity that a value names.</summary>
    public Expression Named(YamlValue name) =>
        Find(name.AsText()) ?? throw name.Place.Error(
            $"The name '{name.AsText()}' is unknown. {Spelling.Advise(name.AsText(), Names, "names")}");

    public Expression Formula(YamlValue text) =>
        text.Place.Blame(() => FormulaParser.ParseExpression(text.AsText(), this));

    public Condition Comparison(YamlValue text) =>
        text.Place.Blame(() => FormulaParser.ParseCondition(text.AsText(), this));
}
