using SimEngine.Studies;
using SimEngine.Studies.Model;
using SimEngine.Studies.Programs;

namespace SimEngine.Tests.Studies;

/// <summary>A value that is put into the graph gives the graph that a study with that value has.</summary>
public class ParameterTests
{
    private const string Road = """
        variables:
          h: {distribution: normal, mean: 100, cv: 10%}
          E: {distribution: lognormal, mean: 5000, sd: 800}
          w: 0
        correlations: [[h, E, 0.3]]
        formulas: {P: 100, n: 2, z: 60, k3: 0}
        pavement:
          layers:
            - {material: asphalt, thickness: h, modulus: E, poisson: 0.35}
            - {material: subgrade, modulus: 50*n^n, poisson: 0.35}
          temperature: 10
          wander: w
          tyres: {count: 1, pressure: 800}
          traffic: [{axle_load: P, passes: 5e5}]
          responses: {e: {quantity: strain_zz, x: 0, depth: z}}
        fatigue: {model: power-law, k1: 1e-6, k2: 3.3, k3: k3, equation_units: si}
        failure: {series: {rut: rut > 14, cracks: fatigue_damage > 1, strain: e < -0.001}}
        """;

    // Wander and a modulus exponent of 0 each have a simpler graph of their own.
    [Theory]
    [InlineData("h", 1, 80.0, 120.0, 250.0)]
    [InlineData("E", 1, 2000.0, 9000.0)]
    [InlineData("P", 1, 60.0, 100.0, 140.0)]
    [InlineData("n", 1, 1.0, 2.0, 2.5)]
    [InlineData("z", 1, 20.0, 200.0)]
    [InlineData("w", 2, 0.0, 100.0, 200.0)]
    [InlineData("k3", 3, 0.5, 0.0, 0.7, 0.9)]
    public void One_graph_serves_every_value_that_keeps_its_premises(string name, int graphs, params double[] values)
    {
        var variation = new Variation(Read([]).Source, name);
        foreach (double value in values)
        {
            StudyModel expected = Read(new() { [name] = value }), bound = variation.At(value);
            Assert.Equal(Digest(expected), Digest(bound));
            Assert.Equal(expected.Scope.Find("rut").AtMeans(), bound.Scope.Find("rut").AtMeans());
        }

        Assert.Equal(graphs, variation.Graphs);
    }

    [Theory]
    [InlineData("h", -5, "line 9 (pavement.layers[1].thickness): The thickness of layer 1 is -5")]
    [InlineData("z", 100, "The depth 100 is on an interface")]
    [InlineData("E", -1, "line 3 (variables.E): The mean is -1")]
    public void A_value_that_is_not_allowed_is_refused_with_its_line(string name, double value, string message)
    {
        var variation = new Variation(Read([]).Source, name);
        variation.At(name == "E" ? 4000 : 80);
        Assert.Contains(message, Assert.Throws<InputException>(() => variation.At(value)).Message);
    }

    [Fact]
    public void A_builder_that_reads_a_mean_outright_ties_its_graph_to_that_mean()
    {
        var parameter = Variable.Parameter("p", new Constant(3));
        (2 * parameter).AtMeans();
        Assert.True(Keeps(3));
        Assert.False(Keeps(3.001));

        bool Keeps(double value) =>
            new SimEngine.Formulas.Binding(new Dictionary<Variable, Expression> { [parameter] = value }).KeepsPremises;
    }

    private static StudyModel Read(Dictionary<string, double> set) =>
        Study.Read(new InputText("road", Road, []), new StudyOptions { Set = set }, new ProgramHost()).Model;

    private static string Digest(StudyModel model) => model.Inputs.InStandardSpace(model.Problem.Failure.Margin).Digest;
}
