namespace SimEngine.Studies.Views;

/// <summary>Figures by name, in their order, as results hold them.</summary>
internal static class Figures
{
    public static OrderedDictionary<string, T> Named<T>(this IEnumerable<(string Name, T Value)> figures) =>
        new(figures.Select(figure => KeyValuePair.Create(figure.Name, figure.Value)));

    /// <summary>Null if there are none.</summary>
    public static OrderedDictionary<string, double>? ByName(this IReadOnlyDictionary<Variable, double> figures) =>
        figures.Count == 0 ? null : figures.Select(pair => (pair.Key.Name, pair.Value)).Named();
}
