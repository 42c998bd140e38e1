using System.Globalization;
using System.IO.Compression;
using ExcelDataReader;

namespace SimEngine.Studies.Tables;

/// <summary>The sheets of an Excel workbook as rows.</summary>
internal static class WorkbookSheets
{
    private const int MostUnpacked = 1000 << 20;

    /// <summary>Whether a file starts as .xlsx or .xls does, whatever it is called.</summary>
    public static bool IsWorkbook(ReadOnlySpan<byte> bytes) =>
        bytes is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static Sheet[] Of(byte[] bytes, string file)
    {
        if (bytes[0] == 'P' && Guard(() => new ZipArchive(new MemoryStream(bytes)).Entries.Sum(part => part.Length),
            file) > MostUnpacked)
        {
            throw InputException.Final($"Cannot read '{file}': unpacked, it is larger than {MostUnpacked >> 20} MB.");
        }

        using IExcelDataReader reader = Open(bytes, file, 0);
        List<Sheet> sheets = [];
        for (bool more = reader.ResultsCount > 0; more; more = Guard(reader.NextResult, file))
        {
            Sheet.CheckLength(reader.RowCount, file);
            sheets.Add(new Sheet(file, reader.Name, null, Rows(bytes, file, sheets.Count))
            {
                IsHidden = reader.VisibleState is "hidden" or "veryhidden",
                HiddenColumns = Guard(() => HiddenColumns(reader), file),
            });
        }

        return sheets.Count > 0 ? [.. sheets] : throw Unreadable(file, "It has no sheet.");
    }

    private static int[] HiddenColumns(IExcelDataReader reader) =>
        [.. Enumerable.Range(0, reader.FieldCount).Where(column => reader.GetColumnWidth(column) == 0)];

    private static IEnumerable<Row> Rows(byte[] bytes, string file, int sheet)
    {
        using IExcelDataReader reader = Open(bytes, file, sheet);
        Func<bool> next = reader.Read;
        for (var row = new SheetRow(reader) { Line = 1 }; Guard(next, file); row.Line++)
        {
            row.NoteMergedCells();
            yield return row;
        }
    }

    private static IExcelDataReader Open(byte[] bytes, string file, int sheet) => Guard(
        () =>
        {
            IExcelDataReader reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
            for (int i = 0; i < sheet; i++)
            {
                reader.NextResult();
            }

            return reader;
        },
        file);

    // The library lets through whatever its zip and XML readers raise.
    private static T Guard<T>(Func<T> read, string file)
    {
        try
        {
            return read();
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            throw Unreadable(file, exception.Message);
        }
    }

    private static InputException Unreadable(string file, string cause) => InputException.Final(
        $"Cannot read '{file}' as an Excel workbook; save it as .xlsx without a password, or as CSV. ({cause})");

    private sealed class SheetRow(IExcelDataReader reader) : Row
    {
        private readonly ILookup<long, CellRange> mergedFromLine =
            (reader.MergeCells ?? []).ToLookup(range => range.FromRow + 1L);

        private readonly Dictionary<int, (long LastLine, string Text)> merged = [];

        public override int Count => reader.FieldCount;

        public override bool IsHidden => reader.RowHeight == 0;

        /// <summary>Remembers the merged cells that start in this row, which alone has their text.</summary>
        public void NoteMergedCells()
        {
            foreach (CellRange range in mergedFromLine[Line])
            {
                merged[range.FromColumn] = (range.ToRow + 1L, Text(range.FromColumn));
            }
        }

        public override string Label(int column) =>
            merged.TryGetValue(column, out var cell) && Line <= cell.LastLine ? cell.Text : Text(column);

        public override string Text(int column) => Value(column) switch
        {
            DateTime date => date.ToString(
                date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),
            var other => Convert.ToString(other, CultureInfo.InvariantCulture)?.Trim() ?? "",
        };

        // A cell that shows 25% holds 0.25. It is read as it shows, as it would be once saved as CSV.
        public override Numeral Number(int column)
        {
            if (Value(column) is not (double or int))
            {
                return base.Number(column);
            }

            double value = Convert.ToDouble(Value(column), CultureInfo.InvariantCulture);
            bool isPercent = reader.GetNumberFormatString(column) is { } format && format.EndsWith('%')
                && !format.EndsWith("\\%", StringComparison.Ordinal);
            value = isPercent ? Wording.ReadNumber((100 * value).Show(15)) ?? double.NaN : value;
            return new Numeral(value, value, isPercent ? "%" : null);
        }

        private object? Value(int column) => column < Count ? reader.GetValue(column) : null;
    }
}
