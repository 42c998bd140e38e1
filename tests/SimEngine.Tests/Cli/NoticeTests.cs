using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace SimEngine.Tests.Cli;

public class NoticeTests
{
    private const string Name = "THIRD-PARTY-NOTICES.txt";

    private static readonly string Project = Path.Combine(Repository, "src", "SimEngine.Cli");

    // The tool's deps.json lists all that it loads, and so all that is packed with it.
    [Fact]
    public void Every_assembly_that_ships_with_the_tool_has_a_notice()
    {
        JsonNode dependencies = JsonNode.Parse(
            File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "simengine.deps.json")))!;
        JsonObject libraries = dependencies["targets"]![$"{dependencies["runtimeTarget"]!["name"]}"]!.AsObject();
        string[] assemblies = [.. libraries
            .Where(library => $"{dependencies["libraries"]![library.Key]!["type"]}" == "package")
            .SelectMany(library => library.Value!["runtime"]?.AsObject() ?? [])
            .Select(assembly => Path.GetFileName(assembly.Key))];
        string[] noticed = [.. File.ReadLines(Path.Combine(Project, Name))
            .Where(line => line.StartsWith("Files: ", StringComparison.Ordinal))
            .SelectMany(line => line["Files: ".Length..].Split(", "))];

        Assert.Contains("YamlDotNet.dll", assemblies);
        Assert.Equal(assemblies.Order(), noticed.Order());
    }

    [Fact]
    public void The_notices_are_packed() => Assert.Contains(
        XDocument.Load(Path.Combine(Project, "SimEngine.Cli.csproj")).Descendants("None"),
        item => (string?)item.Attribute("Include") == Name && (string?)item.Attribute("Pack") == "true");
}
