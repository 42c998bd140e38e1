using System.Text;
using System.Text.RegularExpressions;

namespace SimEngine.Studies.Files;

/// <summary>Turns what editors, word processors and web pages leave in a file into YAML. No line moves.</summary>
internal static partial class TypedText
{
    private const string CurlyQuoted = "([“”„«](?<inner>[^“”„«»\n]+)[”“»]|[‘’‚](?<inner>[^‘’‚\n]+)[’‘])";

    private static readonly int[] TabWidths = [2, 4, 8];

    /// <summary>Without no-break spaces and code fences, and with hyphens for the dashes or bullets of lists.</summary>
    public static string Tidied(string text)
    {
        string[] lines = text.Replace('\u00A0', ' ').Split('\n');
        bool followsKey = false, hasBullets = false;
        for (int i = 0; i < lines.Length; i++)
        {
            string content = lines[i].Split('#')[0].Trim();

            // Elsewhere, a dash that starts a line may go on with the text of the line above.
            hasBullets |= followsKey && Bullet().IsMatch(lines[i]);
            followsKey = content == "" ? followsKey : content.EndsWith(':');
            if (lines[i].StartsWith("```", StringComparison.Ordinal))
            {
                lines[i] = "";
            }
            else if (hasBullets)
            {
                lines[i] = Bullet().Replace(lines[i], "${indent}-");
            }
        }

        return string.Join('\n', lines);
    }

    /// <summary>
    /// What a text that is not YAML may stand for: with plain spaces and quotes, with its title in quotes, and at
    /// each usual width of a tab.
    /// </summary>
    public static string[] Repairs(string text)
    {
        string plain = OtherSpace().Replace(text, " ");
        plain = QuotedValue().Replace(plain, Quoted);
        plain = TitleWithColon().Replace(plain, Quoted);
        return [.. TabWidths.Select(width => Indent().Replace(plain, one => Expanded(one.Value, width))).Distinct()];
    }

    /// <summary>The first line that is indented with a tab, counted from 1.</summary>
    public static int TabbedLine(string text) =>
        1 + Array.FindIndex(text.Split('\n'), line => line.Trim() != "" && Indent().Match(line).Value.Contains('\t'));

    /// <summary>A value without the curly quotes around it, if it has any.</summary>
    public static string Unquoted(string value)
    {
        string inner = WhollyQuoted().Match(value).Groups["inner"].Value.Trim();
        return inner == "" ? value : inner;
    }

    /// <summary>1200 for 1 200, which may have a unit after it. 100 200 stays, since it may be two numbers.</summary>
    public static string Ungrouped(string value) =>
        GroupedNumber().Replace(value, number => number.Value.Replace(" ", ""));

    /// <summary>Whether a value is numbers with only spaces between them.</summary>
    public static bool IsSpacedDigits(string value) => SpacedDigits().IsMatch(value);

    private static string Quoted(Match value) => $"'{value.Groups["inner"].Value.Replace("'", "''")}'";

    private static string Expanded(string indent, int tabWidth)
    {
        var expanded = new StringBuilder();
        foreach (char character in indent)
        {
            if (character == '\t')
            {
                expanded.Append(' ', tabWidth - (expanded.Length % tabWidth));
            }
            else
            {
                expanded.Append(character);
            }
        }

        return expanded.ToString();
    }

    [GeneratedRegex(@"^(?<indent>[ \t]*)[–—•](?=[ \t])")]
    private static partial Regex Bullet();

    [GeneratedRegex(@"^[ \t-]+", RegexOptions.Multiline)]
    private static partial Regex Indent();

    [GeneratedRegex(@"[\u2000-\u200A\u202F\u205F\u3000]")]
    private static partial Regex OtherSpace();

    [GeneratedRegex(
        @"(?=[“”„«‘’‚])(?<=(^|[-:,\[{])[ \t]*)" + CurlyQuoted + @"(?=[ \t\r]*($|[:,\]}#]))", RegexOptions.Multiline)]
    private static partial Regex QuotedValue();

    // In a title, #4 is a number, and a comment has a space after its #.
    [GeneratedRegex(
        """(?<=^(?i:title):[ \t]+)(?![ \t'"\[{|>&#])(?=[^\n]*:\s)(?<inner>((?![ \t]#\s)[^\r\n])+)""",
        RegexOptions.Multiline)]
    private static partial Regex TitleWithColon();

    [GeneratedRegex(@"^[-+−]?[1-9][0-9]?( [0-9]{3})+(?=(\.[0-9]+)?( ?\p{L}.*)?$)")]
    private static partial Regex GroupedNumber();

    [GeneratedRegex(@"^[0-9.]+( +[0-9.]+)+$")]
    private static partial Regex SpacedDigits();

    [GeneratedRegex($"^{CurlyQuoted}$")]
    private static partial Regex WhollyQuoted();
}
