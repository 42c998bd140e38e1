using System.Globalization;

namespace SimEngine.Formulas;

/// <summary>Splits a formula into numbers, names and signs, and words its errors.</summary>
internal sealed class FormulaScanner
{
    private const int Excerpt = 30;

    private readonly string text;
    private string previous = "";
    private int end;

    public FormulaScanner(string text)
    {
        this.text = Typography.Plain(text);
        Advance();
    }

    /// <summary>The next token; empty at the end.</summary>
    public string Token { get; private set; } = "";

    /// <summary>Where the next token starts.</summary>
    public int Position { get; private set; }

    public bool AtNumber => Token.Length > 0 && (char.IsAsciiDigit(Token[0]) || Token[0] == '.');

    /// <summary>The digits after the next token, if that is a comma that could be within a number; or null.</summary>
    public string? DigitsAfterComma
    {
        get
        {
            string digits = string.Concat(Enumerable.Range(0, 4).Select(Peek).TakeWhile(char.IsAsciiDigit));
            bool followsWholeNumber = previous.All(char.IsAsciiDigit) && char.IsAsciiDigit(text[Position - 1]);
            bool startsOwnNumber = Peek(digits.Length) == '.' && digits.Length != 3;
            return Token == "," && followsWholeNumber && digits != "" && !startsOwnNumber ? digits : null;
        }
    }

    public bool SpaceFollows => char.IsWhiteSpace(Peek(0));

    public static bool IsName(string word) => word.Length > 0 && StartsName(word[0]) && word.All(ContinuesName);

    /// <summary>Moves past the next token, and returns it.</summary>
    public string Advance()
    {
        previous = Token;
        Skip(char.IsWhiteSpace);
        Position = end;
        char first = Peek(0);
        if (StartsName(first))
        {
            Skip(ContinuesName);
        }
        else if (char.IsAsciiDigit(first) || first == '.')
        {
            Skip(c => char.IsAsciiDigit(c) || c == '.');
            if (Peek(0) is 'e' or 'E' && char.IsAsciiDigit(Peek(Peek(1) is '+' or '-' ? 2 : 1)))
            {
                end += 2;
                Skip(char.IsAsciiDigit);
            }
        }
        else if (end < text.Length)
        {
            end += (first, Peek(1)) is ('<' or '>' or '=' or '!', '=') or ('*', '*')
                || char.IsSurrogatePair(first, Peek(1)) ? 2 : 1;
        }

        Token = text[Position..end];
        return previous;
    }

    public bool Accept(string token) => Token == token && Advance() == token;

    public double ReadNumber()
    {
        if (Wording.ReadNumber(Token) is not { } value)
        {
            throw Error($"'{Token}' is not a number; write one like 1500, 0.35 or 2.5e-3.");
        }

        Advance();
        return value;
    }

    /// <summary>An error at the next token, or at an earlier position.</summary>
    public InputException Error(string cause, int? position = null)
    {
        int at = position ?? Position, from = Math.Max(0, at - Excerpt), to = Math.Min(text.Length, at + Excerpt);
        string excerpt = (from > 0 ? "..." : "") + text[from..to].ReplaceLineEndings(" ")
            .Trim() + (to < text.Length ? "..." : "");
        return new InputException($"In '{excerpt}': {cause}");
    }

    private static bool StartsName(char c) => char.IsLetter(c) || c == '_';

    private static bool ContinuesName(char c) =>
        StartsName(c) || char.IsDigit(c)
            || char.GetUnicodeCategory(c) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;

    private char Peek(int ahead) => end + ahead < text.Length ? text[end + ahead] : '\0';

    private void Skip(Func<char, bool> belongs)
    {
        while (end < text.Length && belongs(text[end]))
        {
            end++;
        }
    }
}
