using SimEngine.Studies;
using SimEngine.Studies.Tables;

namespace SimEngine.Tests.Tables;

/// <summary>A test that reads the column E of a table.</summary>
public abstract class TableReading : Scratch
{
    /// <summary>
    /// By Python's statistics module, h has the sum 1207.6, the mean 150.95 and the sd 8.5862. E has the sum 33620, the
    /// mean 4202.5, the sd 610.26, the median 4090 and the upper quartile 4497.5.
    /// </summary>
    protected const string Cores = "core,h,E\nC1,148.2,4130\nC2,152.7,3870\nC3,139.1,5290\nC4,163.4,3410\n"
        + "C5,155.9,4050\nC6,141.3,4790\nC7,159.8,3680\nC8,147.2,4400\n";

    protected static double[] Moduli { get; } = [4130, 3870, 5290, 3410, 4050, 4790, 3680, 4400];

    protected List<Warning> Warnings { get; } = [];

    protected double[] Read(string text) => Read(new TableOptions(Write("t.csv", text)));

    private protected double[] Read(TableOptions options)
    {
        var table = DataTable.ReadMeasurements(options, ["E"], Warnings.Add);
        return [.. table.CompleteRows(["E"], Warnings.Add).Select(row => table.Numbers("E")[row])];
    }

    protected string Refusal(string text) => Assert.Throws<InputException>(() => Read(text)).Message;

    protected void Warned(string words) => Assert.Contains(Warnings, warning => warning.Message.Contains(words));
}
