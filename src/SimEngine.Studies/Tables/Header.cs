using SimEngine.Studies.Files;

namespace SimEngine.Studies.Tables;

/// <summary>
/// The row of column names. Looking for the names that are wanted settles the sheet, the separator and any title above
/// it, all at once.
/// </summary>
/// <param name="Sheet">Where it is.</param>
/// <param name="Line">Its line.</param>
/// <param name="Names">Its cells.</param>
internal sealed record Header(Sheet Sheet, long Line, string[] Names)
{
    private const int RowsSearched = 200, RowsToData = 5;

    public IEnumerable<Row> RowsBelow => Sheet.RowsBelow(Line);

    private int Width => Names.Count(name => name != "");

    // How many of its names have a number in one of the next rows.
    private int NumbersBelow { get; init; }

    public static Header Find(Sheet[] sheets, IReadOnlyList<string> wanted, TableOptions options, Action<Warning> warn)
    {
        Header[] rows = [.. sheets.SelectMany(FirstRows)];

        // Any title splits at its spaces, so they are the last resort.
        Header[] found = [.. rows.Where(row => wanted.All(row.Has)).GroupBy(
            row => row.Sheet.Name,
            (_, candidates) => candidates.MaxBy(row => (row.Sheet is not SpacedSheet, row.Width, row.Names.Length))!)];
        if (found.Length == 0)
        {
            throw NotFound(rows, wanted, options.Path);
        }

        Header[] shown = Array.FindAll(found, header => !header.Sheet.IsHidden);
        Header[] choices = shown.Length > 0 ? shown : found;
        if (choices.Length > 1)
        {
            throw InputException.Final(
                $"{options.Path}: The sheets {SheetNames(choices)} each have the columns that are needed. Choose one "
                + $"with {options.Spell("sheet", "NAME")}.");
        }

        Header chosen = choices[0];
        if (chosen.Sheet.IsHidden && options.Sheet is null)
        {
            warn(new(
                FileCodes.HiddenPart,
                $"{options.Path}: The sheet {SheetNames(choices)} is read although it is hidden, since no other has "
                + "the columns that are needed. Check that it is not an old copy."));
        }
        else if (found.Length > 1)
        {
            warn(new(
                FileCodes.HiddenPart,
                $"{options.Path}: The sheet {SheetNames(choices)} is read, and not the hidden "
                + $"{SheetNames(found.Except(choices))}. Choose another with {options.Spell("sheet", "NAME")}."));
        }

        return chosen;
    }

    /// <summary>The row of each sheet that looks most like column names, when none are given to look for.</summary>
    public static Header[] Likeliest(Sheet[] sheets, string file)
    {
        Header[] found = [.. sheets.SelectMany(FirstRows).Where(row => row.Words().Any())
            .GroupBy(row => row.Sheet.Name, (_, candidates) => candidates.MaxBy(row => row.Likeness())!)];
        return found.Length > 0 ? found : throw NoNames(file);
    }

    /// <summary>Whether two names differ only in letter case, spaces and underscores.</summary>
    public static bool Same(string first, string second) => Key(first) == Key(second);

    public bool Has(string name) => Names.Any(candidate => candidate != "" && Same(candidate, name));

    /// <summary>The place of a column. Letter case counts only where two names differ in nothing else.</summary>
    public int IndexOf(string name)
    {
        int[] alike = [.. Enumerable.Range(0, Names.Length).Where(i => Same(Names[i], name))];
        return (alike.Length == 1 ? alike : Array.FindAll(alike, i => Names[i] == name.Trim())) is [var only]
            ? only
            : throw Sheet.PlaceOf(Line).Error(
                $"Columns {Wording.List(alike.Select(i => $"{i + 1}"))} are each named '{name}'. Rename all but one.");
    }

    private static string Key(string name) => Accents.Join(
        string.Concat(Numeral.Unquoted(name).Where(c => !char.IsWhiteSpace(c) && c != '_'))
            .ToUpperInvariant().TrimStart('#').Replace('’', '\''));

    private static string SheetNames(IEnumerable<Header> headers) =>
        Wording.List(headers.Select(header => $"'{header.Sheet.Name}'"));

    private static IEnumerable<Header> FirstRows(Sheet sheet)
    {
        List<Header> rows = [];
        try
        {
            rows.AddRange(sheet.Rows.Take(RowsSearched).Select(
                row => new Header(sheet, row.Line, [.. Enumerable.Range(0, row.Count).Select(row.Text)])));
        }
        catch (InputException) when (sheet.Separator is not null)
        {
            // Quotes need not pair up at the wrong separator. At the right one, reading the rows reports it.
        }

        // Words that are set apart by spaces are names only if as many cells follow, with a number among them.
        bool isSpaced = sheet is SpacedSheet;
        return rows
            .Select((row, i) => row with { NumbersBelow = row.CountNumbers(rows.Skip(i + 1), isSpaced) })
            .Where(row => !isSpaced || (row.Width > 1 && row.NumbersBelow > 0));
    }

    private static InputException NoNames(string file) =>
        InputException.Final($"{file}: The table is empty; it needs a row of column names, and then values.");

    // The likeliest header has the most of the wanted names.
    private static InputException NotFound(Header[] rows, IReadOnlyList<string> wanted, string file)
    {
        if (rows.Where(row => row.Width > 0).MaxBy(row => (wanted.Count(row.Has), row.Likeness())) is not { } best)
        {
            return NoNames(file);
        }

        string missing = wanted.First(name => !best.Has(name));
        return best.Sheet.PlaceOf(best.Line).Error($"There is no column '{missing}'. " + (best.Words().Any()
            ? Spelling.Advise(missing, best.Names.Where(name => name != ""), "columns")
            : "The table needs a row of column names above its values."));
    }

    private int CountNumbers(IEnumerable<Header> below, bool onlyAsWide)
    {
        Header[] next = [.. below.Take(RowsToData).Where(row => !onlyAsWide || row.Width == Width)];
        return Words().Any()
            ? Enumerable.Range(0, Names.Length).Count(i => Names[i] != "" && next.Any(row => row.HasNumber(i)))
            : 0;
    }

    private bool HasNumber(int column) => column < Names.Length && Numeral.Read(Names[column]).IsNumber;

    // A header is all words, above numbers. Of equals, the first is taken, so it comes before a row of units.
    private (bool HeadsNumbers, bool IsAllWords, bool IsDelimited, bool IsNoComment, int Names) Likeness() => (
        NumbersBelow > 0,
        Words().Count() == Width,
        Sheet is not SpacedSheet,
        !Names.Any(name => name.StartsWith("# ", StringComparison.Ordinal)),
        Words().Distinct().Count());

    private IEnumerable<string> Words() =>
        Names.Where(name => name.Any(char.IsLetter) && !Numeral.Read(name).IsNumber);
}
