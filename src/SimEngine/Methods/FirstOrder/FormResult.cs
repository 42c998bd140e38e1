namespace SimEngine;

/// <summary>What <see cref="Form"/> found. Without a design point, the figures by variable are empty.</summary>
public sealed class FormResult : ReliabilityResult
{
    internal FormResult()
    {
    }

    /// <summary>The most likely values at failure. They lie on the limit state.</summary>
    public IReadOnlyDictionary<Variable, double> DesignPoint { get; internal init; } =
        new Dictionary<Variable, double>();

    /// <summary>
    /// The unit normal α at the design point in independent standard space, pointing towards failure: positive for a
    /// load and negative for a resistance. With correlated variables it depends on their order.
    /// </summary>
    public IReadOnlyDictionary<Variable, double> DirectionCosines { get; internal init; } =
        new Dictionary<Variable, double>();

    /// <summary>
    /// Shares that sum to 1: α² for independent variables. For correlated ones, the squares of the unit gradient by the
    /// variables' own normal scores (Der Kiureghian's γ), which do not depend on the order.
    /// </summary>
    public IReadOnlyDictionary<Variable, double> Importance { get; internal init; } =
        new Dictionary<Variable, double>();

    /// <summary>The design value over the mean, for each variable with a finite mean other than zero.</summary>
    public IReadOnlyDictionary<Variable, double> PartialSafetyFactors { get; internal init; } =
        new Dictionary<Variable, double>();

    /// <summary>Farther design points, nearest first. The probability does not count them.</summary>
    public IReadOnlyList<OtherDesignPoint> OtherDesignPoints { get; internal init; } = [];

    /// <summary>
    /// The short simulation that checked the probability; null if none was run. Its evaluations are counted apart.
    /// </summary>
    public SimulationResult? Check { get; internal init; }

    /// <summary>The points that the search visited, from its start.</summary>
    public IReadOnlyList<FormIteration> Iterations { get; internal init; } = [];

    /// <summary>Compares it with your own simulation of the same problem; null unless both have an answer.</summary>
    public FormComparison? CompareWith(SimulationResult simulation) =>
        FailureProbability is { } probability && simulation.FailureProbability is not null
            ? new(probability, simulation, "FORM and the simulation")
            : null;
}

/// <summary>A point of the limit state that is only locally the nearest.</summary>
/// <param name="ReliabilityIndex">Its signed distance from the origin.</param>
/// <param name="Values">The variables there.</param>
public sealed record OtherDesignPoint(double ReliabilityIndex, IReadOnlyDictionary<Variable, double> Values);
