using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Primitives;
using SimEngine.Sampling;

namespace SimEngine.Tests.Kernels;

public class PrimitiveTests
{
    private static readonly double[] Special =
    [
        0, -0.0, 1, -1, 2, -2, 3, -3, 0.5, -0.5, 5e-324, -5e-324, 1e-310, 710, -746, 1e300, -1e300,
        double.PositiveInfinity, double.NegativeInfinity, double.NaN,
    ];

    /// <summary>All arithmetic and every primitive in the assembly, each applied to the first inputs.</summary>
    internal static Node[] EveryOperation { get; } =
    [
        .. Enum.GetValues<Operation>().Where(operation => operation.IsFoldable && operation != Operation.Primitive)
            .Select(operation => Node.Apply(operation, Inputs(ArityOf(operation)))),
        .. typeof(IPrimitive).Assembly.GetTypes().Where(type => type.IsValueType)
            .Where(type => type.IsAssignableTo(typeof(IPrimitive)))
            .Select(type => (IPrimitive)Activator.CreateInstance(type)!)
            .Select(primitive => Node.Apply(primitive, Inputs(primitive is IUnary ? 1 : 2))),
    ];

    private static IEnumerable<Node> EveryPrimitive => EveryOperation.Where(node => node.Payload is IPrimitive);

    /// <summary>The bounds are those that each primitive states. The values are from oracles/functions.py.</summary>
    [Theory]
    [InlineData("exp", 1.5)]
    [InlineData("exp2", 4)]
    [InlineData("log", 2.5)]
    [InlineData("sin", 3)]
    [InlineData("cos", 3)]
    [InlineData("power", 2)]
    [InlineData("erf", 2)]
    [InlineData("erfc", 5)]
    public void Each_function_is_within_its_stated_error(string name, double ulps)
    {
        double[][] rows = [.. File.ReadLines(ExpectedFile("functions.csv")).Select(line => line.Split(','))
            .Where(cells => cells[0] == name).Select(cells => Array.ConvertAll(cells[1..], Number))];
        Node node = EveryOperation.Single(one => NameOf(one).Equals(name, StringComparison.OrdinalIgnoreCase));
        double[] values = Compiled(node, rows);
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
        foreach (Node node in EveryOperation.Where(node => node.Payload is not Exp2))
        {
            foreach (var (point, value) in points.Zip(Compiled(node, points)))
            {
                double expected = node.ValueAt(point);
                Assert.True(
                    expected.Equals(value) || Math.Abs(value - expected) <= 1e-12 * Math.Abs(expected),
                    $"{NameOf(node)}({point[0]}, {point[1]}) is {value}, not {expected}");
            }
        }
    }

    /// <summary>Their scalar code is their lane formula, so it is no witness for these.</summary>
    [Fact]
    public void The_error_functions_have_their_limits_and_keep_a_value_undefined()
    {
        double[][] points =
            [[double.NegativeInfinity], [-1e300], [0], [1e300], [double.PositiveInfinity], [double.NaN]];
        Assert.Equal([-1, -1, 0, 1, 1, double.NaN], Compiled(Node.Apply(new Erf(), Node.Input(0)), points));
        Assert.Equal([2, 2, 1, 0, 0, double.NaN], Compiled(Node.Apply(new Erfc(), Node.Input(0)), points));
    }

    [Fact]
    public void Every_primitive_has_the_slope_of_its_values_and_the_trend_that_it_states()
    {
        const double Step = 1e-6;
        foreach (var (node, x) in from node in EveryPrimitive from x in new[] { 0.3, 1.7, 3.5 } select (node, x))
        {
            // Central differences with this step err by about 1e-10 of the value.
            double value = node.ValueAt([x, 1.4]), slope = node.PartialAt([x, 1.4], value, 0);
            double difference = node.ValueAt([x + Step, 1.4]) - node.ValueAt([x - Step, 1.4]);
            Near(difference / (2 * Step), slope, 1e-8 * (1 + Math.Abs(value)), $"the slope of {NameOf(node)} at {x}");
            if (node.Payload is IUnary { Trend: not Trend.Mixed } function)
            {
                Assert.Equal(difference > 0 ? Trend.Rising : Trend.Falling, function.Trend);
            }
        }
    }

    [Fact]
    public void No_two_operations_or_primitives_share_a_number() => Assert.Distinct(
        Enum.GetValues<Operation>().Cast<int>().Concat(EveryPrimitive.Select(node => node.Number)));

    /// <summary>Checkpoints hold digests. These are what release 0.1.0 gives.</summary>
    [Fact]
    public void Digests_are_those_of_the_release()
    {
        Variable x = new("x", Normal.FromMoments(1, 2)), w = new("w", Uniform.Between(1, 2));
        Expression formula = Expression.Parse(
            "if(x < w, -sqrt(abs(x))/w, min(x, w) - max(x, w)) + exp(x)*ln(w) + log10(w) + sin(x)*cos(x) + w^x", x, w);
        Assert.Equal("35c997239987826b", new Tape([(formula + Expression.FromFunction(v => v[0], x)).Node]).Digest);
        Assert.Equal("b9bef667e1d975a4", new JointDistribution([x, w], []).InStandardSpace(formula).Digest);

        // Only the optimizer makes these two.
        Assert.Equal((8, 15), ((int)Operation.MultiplyAdd, new Exp2().Number));
    }

    internal static string NameOf(Node node) => node.Payload?.GetType().Name ?? $"{node.Operation}";

    private static Node[] Inputs(int count) => [.. Enumerable.Range(0, count).Select(Node.Input)];

    private static int ArityOf(Operation operation) => operation switch
    {
        Operation.IfLess => 4,
        Operation.MultiplyAdd => 3,
        Operation.Negate or Operation.Sqrt or Operation.Abs => 1,
        _ => 2,
    };
}
