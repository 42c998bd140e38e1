using System.Text;
using SimEngine.Studies.Files;

namespace SimEngine.Studies.Tables;

/// <summary>The wanted columns of a user's table. Every command and study reads its tables through here.</summary>
internal sealed class DataTable
{
    private const int MostBytes = 250 << 20;

    private readonly Header header;
    private readonly long[] lines;
    private readonly Dictionary<string, double[]> numbers = [];
    private readonly Dictionary<string, string> units = [];
    private readonly Dictionary<string, string[]> texts = [];

    private DataTable(Header header, long[] lines, RowAccount account)
    {
        (this.header, this.lines, Account) = (header, lines, account);
        account.Use(lines);
    }

    public int Rows => lines.Length;

    public RowAccount Account { get; }

    /// <summary>Where the column names are, for an error about the table as a whole.</summary>
    public Place Place => header.Sheet.PlaceOf(header.Line);

    /// <summary>
    /// Reads some columns of a table in which any number may be meant, such as a program's results. Every row that
    /// looks like the others is data, and a likely code for a missing value is only named.
    /// </summary>
    /// <param name="options">The file.</param>
    /// <param name="numeric">The columns of numbers.</param>
    /// <param name="warn">Told whatever was skipped or assumed.</param>
    /// <param name="textual">The columns of labels.</param>
    /// <param name="optional">Columns of numbers that the table need not have.</param>
    public static DataTable Read(
        TableOptions options, string[] numeric, Action<Warning> warn, string[]? textual = null,
        string[]? optional = null) => Read(options, numeric, textual ?? [], optional ?? [], warn, false);

    /// <summary>
    /// The same for a table that people keep, which may have summaries with no label, and codes for missing values.
    /// </summary>
    public static DataTable ReadMeasurements(
        TableOptions options, string[] numeric, Action<Warning> warn, string[]? textual = null,
        string[]? optional = null) => Read(options, numeric, textual ?? [], optional ?? [], warn, true);

    /// <summary>The names of a table's columns, in a sentence for each sheet.</summary>
    public static string ListColumns(TableOptions options, Action<Warning> warn) => string.Join(
        ' ',
        Header.Likeliest(Sheets(options, warn), options.Path).Select(header =>
        {
            string where = header.Sheet.Name is null ? options.Path
                : $"the {(header.Sheet.IsHidden ? "hidden " : "")}sheet '{header.Sheet.Name}'";
            IEnumerable<string> names = header.Names.Where(name => name != "").Select(Wording.Shorten);
            return $"The columns of {where} are {Wording.List(names.Select(name => $"'{name}'"))}.";
        }));

    /// <summary>The names of a table's columns, on the sheet that is named or on all that are shown.</summary>
    public static string[] ColumnNames(TableOptions options)
    {
        Header[] headers = Header.Likeliest(Sheets(options, _ => { }), options.Path);
        Header[] shown = Array.FindAll(headers, header => !header.Sheet.IsHidden);
        return [.. (shown.Length > 0 ? shown : headers).SelectMany(header => header.Names).Except([""])];
    }

    /// <summary>The first cells of a column as they are written, to tell how it should be read.</summary>
    public static string[] Peek(TableOptions options, string column)
    {
        var header = Header.Find(Sheets(options, _ => { }), [column], options, _ => { });
        int index = header.IndexOf(column);
        return [.. header.RowsBelow.Take(20).Where(row => index < row.Count).Select(row => row.Text(index))];
    }

    /// <summary>The unit that stands in a column's cells; empty if none does.</summary>
    public string UnitOf(string column) => units.GetValueOrDefault(column, "");

    public bool Has(string column) => numbers.ContainsKey(column);

    /// <summary>A column's name as the table spells it.</summary>
    public string NameOf(string column) => header.Names[header.IndexOf(column)];

    /// <summary>A column's values, with NaN for a gap. They may be infinite.</summary>
    public double[] Numbers(string column) => numbers[column];

    /// <summary>Refuses two columns that are compared with each other, if their cells name different units.</summary>
    public void CheckSameUnit(string first, string second)
    {
        var (one, other) = (units[first], units[second]);
        if (one != "" && other != "" && !one.Equals(other, StringComparison.OrdinalIgnoreCase))
        {
            throw Place.Error(
                $"The column {NameOf(first)} is in '{one}', but {NameOf(second)} is in '{other}'. "
                + "Give both in one unit.");
        }
    }

    /// <summary>A cell that must hold a count.</summary>
    public long Whole(int row, string column) =>
        Numbers(column)[row] is var value && double.IsInteger(value) && value is >= 0 and <= 1e12
        ? (long)value
        : throw PlaceOf(row, column).Error($"The count is {value.Show()}; it must be a whole number from 0 to 1e12.");

    public IReadOnlyList<string> Texts(string column) => texts[column];

    public Place PlaceOf(int row, string? column = null) => column is null
        ? header.Sheet.PlaceOf(lines[row])
        : header.Sheet.PlaceOf(lines[row], header.IndexOf(column), NameOf(column));

    /// <summary>The rows that have a finite number in each of some columns. The rest are counted aloud.</summary>
    public int[] CompleteRows(string[] columns, Action<Warning> warn)
    {
        double[][] values = Array.ConvertAll(columns, Numbers);
        List<int> complete = [], skipped = [];
        for (int row = 0; row < Rows; row++)
        {
            bool hasGap = false;
            for (int i = 0; i < values.Length; i++)
            {
                hasGap |= double.IsInfinity(values[i][row])
                    ? throw PlaceOf(row, columns[i]).Error("The value is infinite; it must be a finite number.")
                    : double.IsNaN(values[i][row]);
            }

            (hasGap ? skipped : complete).Add(row);
        }

        ReportSkipped(skipped, complete.Count, $"no value for {Wording.List(columns.Select(NameOf), "or")}", warn);
        return [.. complete];
    }

    /// <summary>Says which rows were left out, and why. They may have served for other columns.</summary>
    public void ReportSkipped(
        IReadOnlyList<int> skipped, int kept, string reason, Action<Warning> warn, bool servedOtherwise = false)
    {
        if (skipped.Count > 0)
        {
            Omit(skipped, reason, servedOtherwise);
            warn(new(
                FileCodes.SkippedRows,
                $"Skipped {((long)skipped.Count).Show()} of {((long)kept + skipped.Count).Show()} rows, with "
                + $"{reason}. The first is at {PlaceOf(skipped[0])}."));
        }
    }

    /// <summary>Enters rows in the account as left out.</summary>
    public void Omit(IReadOnlyList<int> rows, string reason, bool servedOtherwise = false)
    {
        if (rows.Count > 0)
        {
            Account.Omit(reason, [.. rows.Select(row => lines[row])], servedOtherwise);
        }
    }

    private static DataTable Read(
        TableOptions options, string[] numeric, string[] textual, string[] optional, Action<Warning> warn,
        bool areMeasurements)
    {
        var header = Header.Find(Sheets(options, warn), [.. numeric, .. textual], options, warn);
        numeric = [.. numeric.Concat(optional.Where(header.Has)).Distinct()];
        var account = new RowAccount(header.Sheet);
        var body = new TableBody(
            header, Array.ConvertAll(numeric, header.IndexOf), Array.ConvertAll(textual, header.IndexOf), account);
        var picker = new DataRows(body, options, account);
        int[] rows = picker.Pick(areMeasurements);
        body.Stacked.Warnings.Concat(account.Warnings).Concat(picker.Doubts).ToList().ForEach(warn);

        var table = new DataTable(header, Array.ConvertAll(rows, row => body.Rows[row].Line), account);
        if (rows.Length == 0)
        {
            throw table.Place.Error(
                $"There are no rows below the column names{(body.Rows.Count > 0 ? ", but for those skipped" : "")}.");
        }

        foreach (string name in numeric)
        {
            int index = header.IndexOf(name);
            var column = new NumberColumn(body, body.Wanted.Single(one => one.Index == index), rows, options);
            table.numbers[name] = column.Values(warn);
            table.units[name] = column.Unit;
            table.HandleCodes(name, options, areMeasurements, warn);
            if (header.Sheet.HiddenColumns.Contains(index))
            {
                warn(new(
                    FileCodes.HiddenPart,
                    $"{table.Place}: The column {table.NameOf(name)} is read although it is hidden."));
            }
        }

        foreach (string name in textual.Distinct())
        {
            IReadOnlyList<string> labels = body.Labels(header.IndexOf(name));
            table.texts[name] = Array.ConvertAll(rows, row => labels[row]);
            table.FillLabelsDown(name, warn);
        }

        options.OnRead?.Invoke(account);
        return table;
    }

    private void HandleCodes(string column, TableOptions options, bool mayEmpty, Action<Warning> warn)
    {
        double[] values = numbers[column];
        foreach (MissingCode code in options.Keeps(Kept.Codes) ? [] : MissingCodes.In(values))
        {
            int[] rows = [.. Enumerable.Range(0, Rows).Where(row => values[row] == code.Value)];
            string finding = $"{PlaceOf(rows[0], column)}: The other values run from {code.Rest.Lower.Show()} to "
                + $"{code.Rest.Upper.Show()}, so {code.Value.Show(12)}";
            string where = Account.Show(Array.ConvertAll(rows, row => lines[row]));
            if (code.IsSure && mayEmpty)
            {
                Array.ForEach(rows, row => values[row] = double.NaN);
                warn(new(
                    FileCodes.MissingValue,
                    $"{finding} is taken as a code for a missing value, like an empty cell ({where}). "
                    + options.AdviseKeeping(Kept.Codes)));
            }
            else
            {
                warn(new(
                    FileCodes.MissingValue,
                    $"{finding} may be a code for a missing value ({where}). It is read as a number; if it is a "
                    + $"code, {options.CodeAdvice}."));
            }
        }
    }

    // Merged cells that were saved as text leave each label in the first of its rows only.
    private void FillLabelsDown(string column, Action<Warning> warn)
    {
        string[] labels = texts[column];
        string[] given = Array.FindAll(labels, label => label != "");
        bool repeats = labels.Zip(labels.Skip(1)).Any(pair => pair.First != "" && pair.First == pair.Second);
        if (labels[0] == "" || repeats || 2 * given.Length > Rows || given.Distinct().Count() < 2)
        {
            return;
        }

        warn(new(
            FileCodes.LabelsFilledDown,
            $"{PlaceOf(Array.IndexOf(labels, ""), column)}: Each label stands only once above empty cells, so it is "
            + "taken to hold for the rows down to the next."));
        for (int row = 1; row < Rows; row++)
        {
            labels[row] = labels[row] == "" ? labels[row - 1] : labels[row];
        }
    }

    private static Sheet[] Sheets(TableOptions options, Action<Warning> warn)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        byte[] bytes = TextFile.ReadBytes(options.Path, MostBytes);
        if (!WorkbookSheets.IsWorkbook(bytes))
        {
            string remedy = $"name its code page with {options.Spell("encoding", "windows-1250")} or the like";
            return options.Sheet is null
                ? TextSheets.Of(
                    TextFile.Decode(bytes, options.Path, warn, options.FindEncoding(), remedy), options.Path)
                : throw InputException.Final(
                    $"{options.Path}: This is text, so it has no sheets; remove "
                    + $"{options.Spell("sheet", options.Sheet)}.");
        }

        Sheet[] sheets = WorkbookSheets.Of(bytes, options.Path);
        return options.Sheet is not { } name ? sheets
            : (Array.Find(sheets, sheet => sheet.Name == name)
                ?? Array.Find(sheets, sheet => Header.Same(sheet.Name!, name))) is { } chosen ? [chosen]
            : throw InputException.Final(
                $"{options.Path}: There is no sheet '{name}'. "
                + Spelling.Advise(name, sheets.Select(sheet => sheet.Name!), "sheets"));
    }
}
