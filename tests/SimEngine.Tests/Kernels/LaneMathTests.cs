using SimEngine.Kernels.Graph;

namespace SimEngine.Tests.Kernels;

public class LaneMathTests
{
    private static readonly double[] Special =
    [
        0, -0.0, 1, -1, 2, -2, 3, -3, 0.5, -0.5, 5e-324, -5e-324, 1e-310, 710, -746, 1e300, -1e300,
        double.PositiveInfinity, double.NegativeInfinity, double.NaN,
    ];

    /// <summary>The bounds are those that LaneMath states. The values are from oracles/functions.py.</summary>
    [Theory]
    [InlineData("exp", 1.5)]
    [InlineData("exp2", 4)]
    [InlineData("log", 2.5)]
    [InlineData("sin", 3)]
    [InlineData("cos", 3)]
    [InlineData("power", 2)]
    public void Each_function_is_within_its_stated_error(string name, double ulps)
    {
        double[][] rows = [.. File.ReadLines(ExpectedFile("functions.csv")).Select(line => line.Split(','))
            .Where(cells => cells[0] == name).Select(cells => Array.ConvertAll(cells[1..], Number))];
        double[] values = Compiled(Apply(Enum.Parse<Operation>(name, ignoreCase: true)), rows);
        Assert.True(rows.Length > 200);
        foreach (var (row, value) in rows.Zip(values))
        {
            double ulp = Math.BitIncrement(Math.Abs(row[2])) - Math.Abs(row[2]);
            double allowed = ulps + (name == "power" ? 3 * Math.Abs(row[1] * Math.Log(Math.Abs(row[0]))) : 0);
            Near(0, (value - row[2] - row[3]) / ulp, allowed, $"the error of {name}({row[0]}, {row[1]}) in ulp");
        }
    }

    [Fact]
    public void Every_operation_treats_special_values_as_the_scalar_code_does()
    {
        double[][] points = [.. from x in Special from y in Special select new[] { x, y, 7, -9 }];
        foreach (Operation operation in Enum.GetValues<Operation>()
            .Where(o => o is >= Operation.Add and <= Operation.Power and not Operation.Exp2))
        {
            foreach (var (point, value) in points.Zip(Compiled(Apply(operation), points)))
            {
                double expected = Arithmetic.Value(operation, point);
                Assert.True(
                    expected.Equals(value) || Math.Abs(value - expected) <= 1e-12 * Math.Abs(expected),
                    $"{operation}({point[0]}, {point[1]}) is {value}, not {expected}");
            }
        }
    }

    internal static Node Apply(Operation operation) => Node.Apply(operation, [.. Enumerable.Range(0, operation switch
    {
        Operation.IfLess => 4,
        Operation.MultiplyAdd => 3,
        Operation.Negate or Operation.Sqrt or Operation.Abs or (>= Operation.Exp and <= Operation.Cos) => 1,
        _ => 2,
    }).Select(Node.Input)]);
}
