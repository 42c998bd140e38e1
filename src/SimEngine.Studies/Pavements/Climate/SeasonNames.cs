using SimEngine.Formulas;
using SimEngine.Studies.Blocks;
using SimEngine.Studies.Files;

namespace SimEngine.Studies.Pavements.Climate;

/// <summary>
/// One season as a layer's formulas see it: its temperature and its own keys, beside the study's names.
/// </summary>
/// <param name="study">The study's names.</param>
/// <param name="year">What all the seasons have in common.</param>
/// <param name="place">Where the season is written.</param>
internal sealed class SeasonNames(StudyScope study, SeasonNames.OfYear year, Place place) : IScope
{
    public const string TemperatureName = "temperature";

    public Place Place => place;

    public string? Name { get; init; }

    public Expression? Share { get; init; }

    /// <summary>
    /// It is read when it is first needed, since the temperature of a pavement without seasons may never be.
    /// </summary>
    public required Lazy<Expression?> Temperature { get; init; }

    /// <summary>The user's own keys.</summary>
    public Dictionary<string, Expression> Own { get; } = [];

    public IEnumerable<string> Names => study.Names.Union(year.Names);

    public IEnumerable<ModelFunction> Functions => study.Functions;

    public Expression? Find(string name)
    {
        bool isOfStudy = study.Names.Contains(name);
        if (!year.Names.Contains(name))
        {
            return (name == TemperatureName && !isOfStudy ? Temperature.Value : null) ?? study.Find(name);
        }

        if (isOfStudy)
        {
            throw new InputException(
                $"The name '{name}' is both a key of the seasons and a quantity of the study, so it could mean either. "
                + "Rename one of them.");
        }

        year.Used.Add(name);
        return (name == TemperatureName ? Temperature.Value : Own.GetValueOrDefault(name))
            ?? throw place.Error($"The key '{name}' is missing; the pavement's formulas need it in every season.");
    }

    /// <summary>The names that any season gives, and those of them that a formula has used.</summary>
    internal sealed record OfYear(IReadOnlySet<string> Names)
    {
        public HashSet<string> Used { get; } = [];
    }
}
