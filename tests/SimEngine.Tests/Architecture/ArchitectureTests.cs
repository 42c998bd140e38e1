using System.Text.RegularExpressions;

namespace SimEngine.Tests.Architecture;

public class ArchitectureTests
{
    /// <summary>Each assembly, and all that it may reference besides .NET.</summary>
    [Theory]
    [InlineData("SimEngine.Kernels")]
    [InlineData("SimEngine.Kernels.Gpu", "SimEngine.Kernels", "ILGPU")]
    [InlineData("SimEngine.Core", "SimEngine.Kernels", "MathNet.Numerics")]
    [InlineData("SimEngine.Pavement", "SimEngine.Core", "SimEngine.Kernels", "MathNet.Numerics")]
    [InlineData(
        "SimEngine.Studies", "SimEngine.Pavement", "SimEngine.Core", "SimEngine.Kernels", "SimEngine.Kernels.Gpu",
        "MathNet.Numerics", "CsvHelper", "ExcelDataReader", "OxyPlot", "YamlDotNet")]
    public void References_point_one_way(string assembly, params string[] allowed) => Assert.Empty(
        System.Reflection.Assembly.Load(assembly).GetReferencedAssemblies().Select(reference => reference.Name!)
            .Where(name =>
                name is "System.Console" or "System.CommandLine" || name.Split('.')[0] is not ("System" or "Microsoft"))
            .Except(allowed));

    [Theory]
    [InlineData("kernels", @"\b(File|Directory|FileStream)\b[.(]")]
    [InlineData("src/SimEngine", @"\b(File|Directory|FileStream)\b[.(]|\b(Pavement|Fps|Rut)[A-Z]?\w*[.(]")]
    [InlineData("src/SimEngine.Pavement", @"\b(File|Directory|FileStream)\b[.(]")]
    public void The_engine_knows_no_files_and_its_core_no_pavements(string folder, string forbidden)
    {
        string[] files = [.. Directory.GetFiles(Path.Combine(Repository, folder), "*.cs", SearchOption.AllDirectories)];
        Assert.NotEmpty(files);
        Assert.All(files, file => Assert.DoesNotMatch(forbidden, Regex.Replace(File.ReadAllText(file), "//.*", "")));
    }

    [Fact]
    public void The_command_promises_nothing() =>
        Assert.Empty(System.Reflection.Assembly.Load("simengine").GetExportedTypes());
}
