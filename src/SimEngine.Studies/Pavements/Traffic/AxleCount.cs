using SimEngine.Pavement;
using SimEngine.Studies.Files;
using SimEngine.Studies.Pavements.Quantities;

namespace SimEngine.Studies.Pavements.Traffic;

/// <summary>The number of axles in a group, as people write it.</summary>
internal static class AxleCount
{
    public const string Allowed = "single, tandem, tridem, quad, or a number of axles from 1 to 8";

    private static readonly (string Start, int Axles)[] Words =
        [("single", 1), ("steer", 1), ("tandem", 2), ("tridem", 3), ("triple", 3), ("quad", 4), ("quint", 5)];

    public static int Read(YamlValue value) =>
        Find(value.AsText()) ?? throw value.Place.Error($"The value is {value.AsText()}; it must be {Allowed}.");

    /// <summary>Null if the text names no group, or several.</summary>
    public static int? Find(string text)
    {
        if (Wording.ReadNumber(text) is { } number)
        {
            return double.IsInteger(number) && number is >= 1 and <= AxleGroup.MostAxles ? (int)number : null;
        }

        return Named(text);
    }

    /// <summary>The same for words alone.</summary>
    public static int? Named(string text)
    {
        IEnumerable<int> named =
            from own in NamedColumns.WordsOf(text)
            from word in Words
            where own.StartsWith(word.Start, StringComparison.Ordinal)
            select word.Axles;
        return named.Distinct().ToArray() is [var only] ? only : null;
    }
}
