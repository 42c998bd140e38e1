namespace SimEngine.Pavement;

/// <summary>A single axle, or several equal ones in a row, such as a tandem. y runs from their middle.</summary>
public sealed class AxleGroup
{
    internal const int MostAxles = 8;

    /// <summary>A group and its load.</summary>
    /// <param name="load">The load on the whole group: all its axles, and both ends of each.</param>
    /// <param name="axles">1 for a single axle, 2 for a tandem, 3 for a tridem, and so on up to 8.</param>
    /// <param name="spacing">The distance from one axle to the next. Several axles need it.</param>
    /// <exception cref="InputException">An input is out of range with the variables at their means.</exception>
    public AxleGroup(Expression load, int axles = 1, Expression? spacing = null)
    {
        Load = Domain.Positive(load, "The axle load");
        Axles = (int)Require.Between(axles, 1, MostAxles, "The number of axles");
        Spacing = (axles, spacing) switch
        {
            (1, _) => 0,
            (_, null) => throw new InputException($"A group of {axles} axles needs the spacing of its axles."),
            _ => Domain.Positive(spacing, "The axle spacing"),
        };
    }

    /// <summary>The load on the whole group.</summary>
    public Expression Load { get; }

    /// <summary>The number of axles.</summary>
    public int Axles { get; }

    /// <summary>The distance from one axle to the next; 0 for a single axle.</summary>
    public Expression Spacing { get; }

    internal Expression LoadOnAxle => Axles == 1 ? Load : Load / Axles;

    /// <summary>The word for a group of so many axles.</summary>
    internal static string KindOf(int axles) => axles switch
    {
        1 => "single",
        2 => "tandem",
        3 => "tridem",
        4 => "quad",
        _ => $"{axles} axles",
    };
}
