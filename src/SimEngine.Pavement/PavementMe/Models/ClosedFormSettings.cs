namespace SimEngine.Pavement;

/// <summary>The choices that go with a distress model's inputs.</summary>
public sealed record ClosedFormSettings
{
    /// <summary>For the part <c>granular</c>, the equation that the appendix's own table gives.</summary>
    public const string Refit = "refit";

    internal const string ErrorKey = "standard_error";

    /// <summary>The units of every input, formula and result.</summary>
    public UnitSystem Units { get; init; }

    /// <summary>
    /// The level of the inputs to thermal cracking, from 1 to 3. The default is 3, with the widest error.
    /// </summary>
    public int? Level
    {
        get;
        init => field = value is { } level ? (int)Require.Between(level, 1, 3, "The level") : null;
    }

    /// <summary>
    /// A formula for the whole standard error, in <c>mean</c>, the prediction, and the inputs' names.
    /// </summary>
    public string? StandardError { get; init; }

    /// <summary>
    /// Formulas for the standard errors of some inputs, in which <c>mean</c> is that input. An IRI also has the part
    /// <c>model</c>.
    /// </summary>
    public IReadOnlyDictionary<string, string> PartErrors { get; init; } = new Dictionary<string, string>();

    /// <summary>Potentials that stand for inputs of an IRI, such as <c>block_cracking</c>.</summary>
    public IReadOnlyDictionary<string, DistressPotential> Potentials { get; init; } =
        new Dictionary<string, DistressPotential>();
}
