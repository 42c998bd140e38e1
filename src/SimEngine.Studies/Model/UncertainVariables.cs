using SimEngine.Fitting;
using SimEngine.Formulas;
using SimEngine.Studies.Files;

namespace SimEngine.Studies.Model;

/// <summary>The variables of a study whose parameters rest on a limited number of measurements.</summary>
internal sealed class UncertainVariables
{
    private readonly StudyModel model;
    private readonly List<(Variable Variable, Func<ParameterDraws> Draws)> uncertain = [];

    public UncertainVariables(StudyModel model)
    {
        this.model = model;
        foreach (Variable variable in model.Inputs.Random.Where(one => model.Stated.ContainsKey(one.Name)))
        {
            YamlValue keys = model.Stated[variable.Name];
            DistributionFit? fit = model.Source.Fitted.Fits.GetValueOrDefault(variable.Name)?.Best;
            if ((fit?.Sample.Count ?? DistributionReader.ObservationsOf(keys)) is not { } count)
            {
                continue;
            }

            Distribution whole = variable.Distribution;
            DistributionOf(variable, stated => whole = stated);

            // These two are special cases of wider families, which the draws would leave them for.
            string word = keys.Find("distribution")?.AsText() ?? "";
            bool isSpecial = Keyword.Find(word, ["exponential", "frechet"]) is not null;
            if (isSpecial || ParameterDraws.FamilyOf(whole) is null)
            {
                throw keys.Place.Error(
                    "The doubt about parameters can be drawn only for a distribution that can be fitted: "
                    + $"{Wording.List(Wording.Words<DistributionFamily>().Select(family => family.Word), "or")}.");
            }

            uncertain.Add((variable, () => new(whole, count, fit?.Sample)));
            Observations[variable.Name] = count;
        }
    }

    /// <summary>The number of measurements behind each.</summary>
    public OrderedDictionary<string, long> Observations { get; } = [];

    /// <summary>Gives the model with each of some plausible sets of parameters.</summary>
    public Func<int, StudyModel> Draw(int count, ulong seed)
    {
        Distribution[][] drawn = [.. uncertain.Select((one, series) => one.Draws().Draw(count, seed, series))];
        var byVariable = uncertain.Select(one => one.Variable).Zip(drawn).ToDictionary();
        return index =>
            model.Bound(new Binding(byVariable.ToDictionary(one => one.Key, one => With(one.Key, one.Value[index]))));

        Expression With(Variable variable, Distribution other) => variable.With(DistributionOf(variable, _ => other));
    }

    private Distribution DistributionOf(Variable variable, Func<Distribution, Distribution> alter) =>
        model.Source.DistributionOf(variable.Name, model.Stated[variable.Name], warn: _ => { }, alter);
}
