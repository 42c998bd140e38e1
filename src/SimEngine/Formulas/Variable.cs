using SimEngine.Formulas;

namespace SimEngine;

/// <summary>A named input of a problem.</summary>
/// <remarks>
/// A problem numbers its variables in the order of their creation, and a seed's samples depend on that order.
/// </remarks>
public sealed class Variable : Expression
{
    private static long created;

    /// <summary>An input with a name, which results and messages use, and a distribution.</summary>
    public Variable(string name, Distribution distribution)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(distribution);
        (Name, Distribution, Score) = (name, distribution, new NormalScore(this));
    }

    /// <summary>The name.</summary>
    public string Name { get; }

    /// <summary>The distribution.</summary>
    public Distribution Distribution { get; }

    internal long Order { get; private init; } = NextPlace();

    internal bool IsRandom => Distribution is not Constant;

    internal NormalScore Score { get; }

    /// <summary>What a graph took for granted of it, if it is a parameter; otherwise null.</summary>
    internal List<Premise>? Premises { get; private init; }

    /// <summary>The name.</summary>
    public override string ToString() => Name;

    /// <summary>A place in the order, for a variable that cannot be made yet.</summary>
    internal static long NextPlace() => Interlocked.Increment(ref created);

    /// <summary>A variable with such a place. A parameter is one that a <see cref="Binding"/> is to replace.</summary>
    internal static Variable At(long place, string name, Distribution distribution, bool isParameter) =>
        new(name, distribution) { Order = place, Premises = isParameter ? [] : null };

    internal static Variable Parameter(string name, Distribution first) =>
        At(NextPlace(), name, first, isParameter: true);

    /// <summary>Another variable with its name and its place in the order.</summary>
    internal Variable With(Distribution distribution) => new(Name, distribution) { Order = Order };
}
