namespace SimEngine.Studies.Tables;

/// <summary>What is kept of a row besides its cells.</summary>
/// <param name="Line">Its line.</param>
/// <param name="Width">How many cells it has, if some are beyond the last column name; otherwise 0.</param>
/// <param name="HasNumber">Whether any cell holds a number.</param>
/// <param name="FollowsBreak">Whether an empty row or a repeated header is just above it.</param>
/// <param name="IsHidden">Whether the workbook hides it.</param>
/// <param name="IsOneLine">False if quotation marks join several lines into it.</param>
internal readonly record struct StoredRow(
    long Line, int Width, bool HasNumber, bool FollowsBreak, bool IsHidden, bool IsOneLine);

/// <summary>The rows below a header, but for empty ones, comments and repeated headers.</summary>
internal sealed class TableBody
{
    // Columns that were not asked for cost time, and in a long table the wanted ones are evidence enough.
    private const int MostOtherColumns = 12, MostRowsWithOtherColumns = 20_000;

    private readonly int first;
    private readonly List<StoredColumn> columns;
    private readonly List<long> emptyLines = [];
    private readonly Dictionary<int, List<string>> labels;

    /// <param name="header">The header.</param>
    /// <param name="numeric">The places of the columns that must hold numbers.</param>
    /// <param name="textual">The places of the columns of labels.</param>
    /// <param name="account">Told of comments and repeated headers.</param>
    public TableBody(Header header, int[] numeric, int[] textual, RowAccount account)
    {
        Header = header;
        Stacked = new StackedTables(header);
        first = Array.FindIndex(header.Names, name => name != "");
        IEnumerable<int> others = Enumerable.Range(0, header.Names.Length).Except(numeric).Take(MostOtherColumns);
        columns = [.. numeric.Concat(others).Distinct().Order().Select(i => new StoredColumn(i, numeric.Contains(i)))];
        Wanted = [.. columns.Where(column => column.IsWanted)];
        labels = textual.Distinct().ToDictionary(index => index, _ => new List<string>());
        Read(account);
    }

    public Header Header { get; }

    public StackedTables Stacked { get; }

    public List<StoredRow> Rows { get; } = [];

    /// <summary>The wanted columns and some of the others, from left to right.</summary>
    public IReadOnlyList<StoredColumn> Columns => columns;

    public StoredColumn[] Wanted { get; }

    public IReadOnlyList<long> EmptyLines => emptyLines;

    public IReadOnlyList<string> Labels(int index) => labels[index];

    /// <summary>Whether a column is the first that has a name, where rows are usually labelled.</summary>
    public bool IsFirst(StoredColumn column) => column.Index == first;

    /// <summary>The first words of a row, if it has any.</summary>
    public string LabelOf(int row) => columns.Find(column => column.HasWords(row))?.Texts[row] ?? "";

    private void Read(RowAccount account)
    {
        bool followsBreak = false;
        foreach (Row row in Header.RowsBelow)
        {
            string lead = row.Text(first);
            lead = lead == "" ? row.Filled.FirstOrDefault("") : lead;
            if (lead == "")
            {
                emptyLines.Add(row.Line);
                followsBreak = true;
            }
            else if (IsComment(lead))
            {
                account.Skip("a comment", row.Line, lead);
                Stacked.AddCaption(row, null, followsBreak);
            }
            else if (RepeatsHeader(row))
            {
                account.Skip("a repeated header", row.Line, lead);
                Stacked.AddRepeatedHeader();
                followsBreak = true;
            }
            else
            {
                Store(row, followsBreak && Rows.Count > 0);
                NoteCaption(row);
                followsBreak = false;
            }
        }
    }

    // A row of data that lacks its value is no heading: it stands with the data, and is labelled like them.
    private void NoteCaption(Row row)
    {
        int last = Rows.Count - 1;
        bool hasValue = Array.Exists(Wanted, column => column.Numbers[last].IsNumber);
        if (!hasValue && (Rows[last].FollowsBreak || (!Rows[last].HasNumber && HasOddLabel(last))))
        {
            Stacked.AddCaption(row, last, Rows[last].FollowsBreak);
        }
        else
        {
            Stacked.AddData();
        }
    }

    private bool HasOddLabel(int row) => columns.Exists(column => column.HasWords(row)
        && (row == 0 || !Rows[row - 1].HasNumber || !AreAlike(column.Texts[row], column.Texts[row - 1])));

    private static bool AreAlike(string label, string other) =>
        LabelSeries.Pattern(label) == LabelSeries.Pattern(other);

    // #3 is a label, and #N/A a gap.
    private static bool IsComment(string lead) =>
        lead[0] == '#' && !char.IsAsciiDigit(lead.ElementAtOrDefault(1)) && !Numeral.IsGap(lead);

    private bool RepeatsHeader(Row row)
    {
        foreach (StoredColumn column in Wanted)
        {
            string text = row.Text(column.Index);
            bool hasOnlyDigits = !text.AsSpan().ContainsAnyExceptInRange(',', '9');
            if (hasOnlyDigits || !Header.Same(text, Header.Names[column.Index]))
            {
                return false;
            }
        }

        return true;
    }

    private void Store(Row row, bool followsBreak)
    {
        if (Rows.Count == MostRowsWithOtherColumns)
        {
            columns.RemoveAll(column => !column.IsWanted && !IsFirst(column));
        }

        bool hasNumber = false;
        foreach (StoredColumn column in columns)
        {
            column.Add(row);
            hasNumber |= column.Numbers[^1].IsNumber;
        }

        foreach (var (index, texts) in labels)
        {
            texts.Add(Accents.Join(row.Label(index)));
        }

        bool isTooWide = false;
        for (int i = Header.Names.Length; i < row.Count; i++)
        {
            isTooWide |= row.Text(i) != "";
        }

        Rows.Add(new(row.Line, isTooWide ? row.Count : 0, hasNumber, followsBreak, row.IsHidden, row.IsOneLine));
    }
}
