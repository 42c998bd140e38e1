namespace SimEngine.Studies;

/// <summary>Reads and shows a person's text as study files and results do, the same in every locale.</summary>
public static class UserText
{
    /// <summary>A number such as 0.35 or 2e7; null for anything else, such as 1,5.</summary>
    public static double? ReadNumber(string text) => Typography.ReadNumber(text);

    /// <summary>A reliability written as 90% or 0.9; null for anything else, such as a bare 90.</summary>
    public static double? ReadReliability(string text) => Wording.ReadReliability(text);

    /// <summary>The text without the characters that could command a terminal.</summary>
    public static string Printable(string text) => Wording.Printable(text);

    /// <summary>Items as a phrase: "a, b and c".</summary>
    public static string List(IEnumerable<string> items, string conjunction = "and") =>
        Wording.List(items, conjunction);
}
