using SimEngine.Methods;
using SimEngine.Numerics;
using SimEngine.Sampling;

namespace SimEngine;

/// <summary>
/// Named failure modes in series or in parallel, as one condition: the least or the greatest of their margins. A mode
/// may be a system itself.
/// </summary>
internal sealed class FailureSystem
{
    public FailureSystem((string Name, Problem Part)[] modes, bool isSeries)
    {
        Require.Between(modes.Length, 1, 1000, "The number of failure modes");
        if (modes.CountBy(mode => mode.Name).FirstOrDefault(name => name.Value > 1).Key is { } repeated)
        {
            throw new InputException($"Two failure modes are named {repeated}; each needs a name of its own.");
        }

        (Modes, IsSeries) = (modes, isSeries);
    }

    public IReadOnlyList<(string Name, Problem Part)> Modes { get; }

    public bool IsSeries { get; }

    /// <summary>It takes runs of the model, so it waits until a method needs it.</summary>
    public Condition Condition => LazyInitializer.EnsureInitialized(ref field, Joined);

    private Condition Joined()
    {
        Expression[] margins = [.. Modes.Select(mode => MarginOf(mode.Part))];
        return (IsSeries ? Functions.Min(margins[0], margins[1..]) : Functions.Max(margins[0], margins[1..])) <= 0;
    }

    // The least positive number turns "below zero" into "at most zero".
    private static Expression MarginOf(Problem part) => part.System is not null
        ? part.Failure.Smaller
        : Standardized(part.Failure.Margin) + (part.Failure.IncludesEquality ? 0 : double.Epsilon);

    // A rut in mm and a life in millions of passes compare only in standard deviations. The scale changes no
    // probability, but it decides which mode a search or a subset level follows.
    private static Expression Standardized(Expression margin)
    {
        var inputs = new JointDistribution(Expression.VariablesOf(margin), []);
        var limitState = new LimitState(inputs.InStandardSpace(margin), inputs.Random.Count);
        double slope = Vectors.Length(limitState.Gradient(new double[inputs.Random.Count], double.NaN));
        return double.IsNormal(slope) ? margin * Math.ScaleB(1, -Math.ILogB(slope)) : margin;
    }
}
