namespace SimEngine.Studies.Tables;

/// <summary>The cells of a column, kept until it is known which rows are data.</summary>
/// <param name="index">Its place in the table.</param>
/// <param name="isWanted">Whether its numbers were asked for. Other columns only help to judge the rows.</param>
internal sealed class StoredColumn(int index, bool isWanted)
{
    public int Index => index;

    public bool IsWanted => isWanted;

    public List<Numeral> Numbers { get; } = [];

    /// <summary>What each cell says. It is empty for a plain number with no footnote mark.</summary>
    public List<string> Texts { get; } = [];

    public void Add(Row row)
    {
        Numeral number = row.Number(index);
        string text = number.IsPlain ? "" : isWanted ? row.Text(index) : row.Label(index);
        Numbers.Add(HasFootnoteMark(text) ? Numeral.Read(Numeral.WithoutFootnoteMark(text)) : number);
        Texts.Add(text);
    }

    /// <summary>Whether a cell is a number with a footnote mark, such as 136.0*.</summary>
    public bool IsFootnoted(int row) => Numbers[row].IsNumber && HasFootnoteMark(Texts[row]);

    /// <summary>Whether a cell is an abbreviation for a missing number. Among labels, it may be a name.</summary>
    public bool IsShortForGap(int row) =>
        isWanted && !Numeral.IsGap(Texts[row]) && Numeral.IsShortForGap(Texts[row]);

    /// <summary>Whether a cell holds something that is neither a number nor a sign for a missing one.</summary>
    public bool HasWords(int row) => !Numbers[row].IsNumber && !IsGap(row);

    /// <summary>
    /// How a cell is made of letters and digits, as a number. C1 and S12 have one shape, 7 and 2024-05-01 another, and
    /// Mean and St Dev a third. An empty cell has the shape 0.
    /// </summary>
    public int ShapeOf(int row)
    {
        const int Digits = 1, Letters = 2;
        if (Numbers[row].IsPlain)
        {
            return Digits;
        }

        int shape = 0, last = 0;
        foreach (char c in IsGap(row) ? "" : Texts[row])
        {
            int kind = char.IsDigit(c) ? Digits : char.IsLetter(c) ? Letters : last;
            shape = kind == last ? shape : unchecked((3 * shape) + kind);
            last = kind;
        }

        return shape;
    }

    private static bool HasFootnoteMark(string text) =>
        text != "" && !char.IsAsciiLetterOrDigit(text[^1]) && Numeral.WithoutFootnoteMark(text) != text;

    private bool IsGap(int row) => Numeral.IsGap(Texts[row]) || IsShortForGap(row);
}
