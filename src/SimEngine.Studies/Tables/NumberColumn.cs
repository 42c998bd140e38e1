using SimEngine.Studies.Files;

namespace SimEngine.Studies.Tables;

/// <summary>
/// The numbers of a column in the rows of data. Any one of its cells may prove what the decimal mark is.
/// </summary>
internal sealed class NumberColumn(TableBody body, StoredColumn column, int[] rows, TableOptions options)
{
    private const int Absent = -1;

    /// <summary>What follows every number, such as mm or %.</summary>
    public string Unit => Find(number => number.Unit is not null) is var row and not Absent ? Cell(row).Unit! : "";

    private Header Header => body.Header;

    /// <summary>The values, with NaN for a gap.</summary>
    public double[] Values(Action<Warning> warn)
    {
        CheckWords(warn);
        NameCells(column.IsShortForGap, FileCodes.MissingValue, "is taken as an empty cell", warn);
        NameCells(column.IsFootnoted, FileCodes.DoubtfulNumber, "is read without its footnote mark", warn);
        CheckUnits(warn);
        char mark = DecimalMark(warn);
        return Array.ConvertAll(rows, row => Cell(row).With(mark));
    }

    private static string Word(char mark) => mark == '.' ? "point" : "comma";

    private void CheckWords(Action<Warning> warn)
    {
        if (options.SkipsWords)
        {
            int[] cells = [.. rows.Where(row => column.HasWords(row) || column.Texts[row].StartsWith('#'))];
            string more = cells.Length > 1 ? $", and so do {(cells.Length - 1L).Show()} more in this column" : "";
            foreach (int row in cells.Take(1))
            {
                string cell = $"{PlaceOf(row)}: '{Wording.Shorten(column.Texts[row])}'";
                warn(new(FileCodes.MissingValue, $"{cell} is not a number, so it counts as no value{more}."));
            }

            return;
        }

        int wordy = rows.FirstOrDefault(column.HasWords, Absent);
        if (wordy != Absent)
        {
            string text = column.Texts[wordy];
            throw PlaceOf(wordy).Error($"'{Wording.Shorten(text)}' is not a number. " + (Numeral.IsBound(text)
                ? "To fit values that are only bounded, give the lower and upper ends in two columns."
                : "Write one like 1500, 0.35 or 2.5e-3; where there is no value, leave the cell empty."));
        }

        int error = rows.FirstOrDefault(row => column.Texts[row].StartsWith('#'), Absent);
        if (error != Absent)
        {
            warn(new(
                FileCodes.MissingValue,
                $"{PlaceOf(error)}: This spreadsheet error, and any other in its column, is taken as an empty cell."));
        }
    }

    // Either may stand for a bound: n.d. for "not detected", and a star for a test that was stopped early.
    private void NameCells(Func<int, bool> matches, string code, string reading, Action<Warning> warn)
    {
        int[] cells = [.. rows.Where(matches)];
        if (cells.Length == 0)
        {
            return;
        }

        string more = cells.Length > 1 ? $", and {(cells.Length - 1L).Show()} more like it" : "";
        warn(new(
            code,
            $"{PlaceOf(cells[0])}: '{Wording.Shorten(column.Texts[cells[0]])}' {reading}{more}. If it means that the "
            + "value is beyond some limit, the result is biased; give the lower and upper ends in two columns."));
    }

    private void CheckUnits(Action<Warning> warn)
    {
        int first = Find(number => number.Unit is not null);
        if (first == Absent)
        {
            return;
        }

        // Zero is the same in any unit.
        string unit = Cell(first).Unit!;
        int other = Find(number => number.IsNumber && number.WithPoint != 0
            && !unit.Equals(number.Unit, StringComparison.OrdinalIgnoreCase));
        if (other != Absent)
        {
            throw PlaceOf(other).Error(unit == "%"
                ? $"This cell is no percentage, but that on line {LineOf(first)} is. Write them alike."
                : $"'{TextOf(other)}' has {(Cell(other).Unit is { } its ? $"the unit '{its}'" : "no unit")}, but "
                    + $"'{TextOf(first)}' on line {LineOf(first)} has '{unit}'. Write every number of the column in "
                    + "the same unit, or with none.");
        }

        warn(new(
            FileCodes.UnitInCells,
            $"{PlaceOf(first)}: " + (unit == "%"
            ? "Percentages are read as they are shown, so 25% is 25. Divide by 100 where a fraction is wanted."
            : $"Every number is followed by '{unit}', which is taken as its unit. The numbers are not converted.")));
    }

    private char DecimalMark(Action<Warning> warn)
    {
        int proof = Find(number => number.Proves is not null);
        int doubt = Find(number => number.IsAmbiguous);
        char mark = options.DecimalMark
            ?? (proof != Absent ? Cell(proof).Proves!.Value : doubt != Absent ? Infer(doubt, warn) : '.');
        char otherMark = mark == '.' ? ',' : '.';
        int misfit = Find(number => number.Proves == otherMark);
        if (misfit != Absent)
        {
            throw PlaceOf(misfit).Error($"'{TextOf(misfit)}' is no number with a decimal {Word(mark)}, which "
                + (options.DecimalMark is null
                    ? $"'{TextOf(proof)}' on line {LineOf(proof)} calls for. Write them alike."
                    : $"{options.Spell("decimal", Word(mark))} calls for."));
        }

        // Reading a mark as one between thousands multiplies by 1000, so it is never done in silence.
        if (options.DecimalMark is null && doubt != Absent && Cell(doubt).AmbiguousMark == otherMark)
        {
            warn(new(
                FileCodes.DoubtfulNumber,
                $"{PlaceOf(doubt)}: '{TextOf(doubt)}' is read as {Cell(doubt).With(mark).Show()}, since other cells "
                + $"have a decimal {Word(mark)}."));
        }

        return mark;
    }

    // The column proves nothing. The rest of the table may, and failing that the separator.
    private char Infer(int doubt, Action<Warning> warn)
    {
        HashSet<char> elsewhere = [.. Header.RowsBelow.Take(10_000)
            .SelectMany(row => Enumerable.Range(0, row.Count).Select(i => row.Number(i)))
            .Where(number => number.Unit is null or "%").Select(number => number.Proves).OfType<char>()];
        string? separator = Header.Sheet.Separator;
        bool hasOnlyPoints = Find(number => number.AmbiguousMark == ',') == Absent;
        bool hasOnlyCommas = Find(number => number.AmbiguousMark == '.') == Absent;
        if (elsewhere.SetEquals([',']))
        {
            return ',';
        }

        bool isPointElsewhere = elsewhere.SetEquals(['.']);
        if ((isPointElsewhere && hasOnlyPoints) || (separator == "," && (isPointElsewhere || hasOnlyPoints)))
        {
            return '.';
        }

        string choice = $"'{TextOf(doubt)}' is {Cell(doubt).WithPoint.Show()} with "
            + $"{options.Spell("decimal", "point")}, and {Cell(doubt).WithComma.Show()} with "
            + $"{options.Spell("decimal", "comma")}.";
        bool isPoint = hasOnlyPoints && separator != ";";

        // Tabs settle nothing: an American spreadsheet saves 1,250 between them too.
        bool isComma = hasOnlyCommas && separator == ";" && !SuggestsThousands();
        if (elsewhere.Count > 0 || !(isPoint || isComma))
        {
            throw PlaceOf(doubt).Error($"The number is ambiguous: {choice} Add the one that is right.");
        }

        char mark = isPoint ? '.' : ',';
        warn(new(FileCodes.DoubtfulNumber, $"{PlaceOf(doubt)}: {choice} It is read with a decimal {Word(mark)}."));
        return mark;
    }

    // As 980 does beside 1,250.
    private bool SuggestsThousands()
    {
        double least = rows.Select(Cell).Where(number => number.IsAmbiguous).Min(number => Math.Abs(number.WithComma));
        return Find(number => !number.IsAmbiguous && Math.Abs(number.WithComma) > 30 * least) != Absent;
    }

    private int Find(Func<Numeral, bool> matches) => rows.FirstOrDefault(row => matches(Cell(row)), Absent);

    private Numeral Cell(int row) => column.Numbers[row];

    private long LineOf(int row) => body.Rows[row].Line;

    // The text of a plain number is not kept, so it is read again for a message.
    private string TextOf(int row) => Wording.Shorten(
        Header.RowsBelow.Where(other => other.Line == LineOf(row)).Select(other => other.Text(column.Index)).First());

    private Place PlaceOf(int row) => Header.Sheet.PlaceOf(LineOf(row), column.Index, Header.Names[column.Index]);
}
