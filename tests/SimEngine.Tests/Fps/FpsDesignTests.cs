using System.Text.Json.Nodes;
using SimEngine.Cli;
using SimEngine.Pavement.Fps;
using SimEngine.Tests.Cli;

namespace SimEngine.Tests.Fps;

// The tables are those of Darter and Hudson (1973).
public sealed class FpsDesignTests : Scratch
{
    private static readonly string Mopac = File.ReadAllText(Example("fps-mopac.yaml"));
    private static readonly string Us59 = File.ReadAllText(Example("fps-us59.yaml"));

    // Table 7.2's designs and initial costs, with the first lives and salvage of an independent recomputation. Its 5.55
    // inches are 5.5, as their cost shows.
    [Theory]
    [InlineData("A", "[2, 2.75, 6]", 2.66, 21.6, 0.319)]
    [InlineData("B", "[2.25, 3.25, 8]", 3.20, 21.5, 0.395)]
    [InlineData("C", "[2, 3.5, 12]", 3.68, 20.7, 0.491)]
    [InlineData("D", "[2, 3, 14], overlays: 0.8", 3.73, 10.6, null)]
    [InlineData("E", "[2, 3.5, 18], overlays: 1.8", 4.41, 9.3, null)]
    [InlineData("F", "[2, 5.5, 18], overlays: 1.8", 5.19, 10.0, null)]
    public void Table_7_2s_designs_have_their_costs_and_first_lives(
        string level, string strategy, double initial, double life, double? salvage)
    {
        JsonNode design = Run($"{Mopac}\nstrategy: {{thicknesses: {strategy}}}", level)["designs"]![0]!;
        Near(initial, design.At("initial_cost"), 0.02);

        // Half a digit, and 0.01 years for the rounded constants of eqs. 6.6 and 6.8, which we do not use.
        Near(life, design.At("periods.0.life"), 0.05 + 0.01);
        if (salvage is { } credit)
        {
            Near(credit, design.At("salvage"), 5e-4);
            Near(0.279, design.At("maintenance_cost"), 5e-4);
        }
    }

    [Fact]
    public void An_overlay_is_discounted_delays_traffic_and_earns_salvage_without_its_level_up()
    {
        JsonNode design = Run($"{Mopac}\nstrategy: {{thicknesses: [2, 3, 14], overlays: 0.8}}", "D")["designs"]![0]!;
        double year = design.At("periods.1.start"), discount = Math.Pow(1.07, -year);
        NearRelative(15.48 * 1.3 / 36 * discount, design.At("overlay_cost"), 1e-12);
        double salvage = (0.3 * 15.48 * 2.8) + (0.4 * 13.93 * 3) + (0.75 * 4.4 * 14);
        NearRelative(salvage / 36 * Math.Pow(1.07, -20), design.At("salvage"), 1e-12);
        double arrivals = 0.055 * (39_330 + (1271.1 * year)) / 2, excess = arrivals - 1400;
        double perHour = (arrivals * ((900 / (3 * 50.0) / 3600) + (1 / 20.0) - (1 / 50.0)))
            + (((excess * 49 / 2) + (Math.Pow(excess * 7, 2) / (2 * (6000 - arrivals)))) / 7);
        NearRelative(3 * perHour * 1.9 * 1.3 / 36 / 75 * discount, design.At("user_delay_cost"), 1e-12);
    }

    [Theory]
    [InlineData("50%", 2.556)]
    [InlineData("80%", 2.900)]
    [InlineData("95%", 3.368)]
    [InlineData("99%", 3.949)]
    public void Mopacs_optima_are_those_of_an_independent_search(string level, double cost)
    {
        Near(cost, Run(Mopac.Replace("limits: {", "limits: {overlays: 0, "), level).At("designs.0.total_cost"), 0.001);
        Assert.InRange(Run(Mopac, level).At("designs.0.total_cost"), level == "99%" ? 0 : 0.98 * cost, cost + 0.001);
    }

    [Theory]
    [InlineData(true, 0.8)]
    [InlineData(true, 0.999)]
    [InlineData(false, 0.95)]
    public void The_search_finds_what_trying_everything_does(bool isNew, double reliability)
    {
        string text = (isNew ? Mopac.Replace("layers:", "step: 2\nlayers:") : Us59)
            .Replace("time_between_overlays: 6", "time_between_overlays: 3")
                + "\nswelling: {probability: 50%, rise: 2, rate: 0.1}";
        FpsProject project = ReadDesign(text, "design.yaml", _ => { }).Project;
        var search = new StrategySearch(project, reliability, new RunOptions());
        FpsMaterial[] materials = [.. project.Layers.Select(choices => choices[0])];
        StrategyBuilder builder = search.BuilderOf(materials);
        double[] overlays = [.. project.Overlay.Material.Thicknesses.Where(d => d <= project.Limits.OverlayThickness)];
        IEnumerable<double[]> structures = !isNew ? overlays.Select(d => new[] { d })
            : from a in materials[0].Thicknesses
              from b in materials[1].Thicknesses
              from c in materials[2].Thicknesses
              select new[] { a, b, c };
        double[] costs = [.. structures.Select(structure => Cheapest(builder.Start(structure))).Order().Take(5)];
        Assert.Equal(costs, search.Cheapest(5).Select(strategy => strategy.Costs.Total));

        double Cheapest(Strategy soFar) => StrategySearch.Broken(project, soFar).Any() ? double.PositiveInfinity
            : soFar.End >= project.Years ? soFar.Costs.Total
            : overlays.Min(overlay => Cheapest(builder.Then(soFar, overlay)));
    }

    [Fact]
    public void A_period_ends_when_its_exact_closed_form_reaches_the_level_with_swelling_too()
    {
        string strategy = $"{Mopac}\nstrategy: {{thicknesses: [2, 3, 14]}}";
        JsonNode dry = Run(strategy, "D"),
        swelling = Run($"{strategy}\nswelling: {{probability: 80%, rise: 3, rate: 0.08}}", "D");
        Assert.All([dry, swelling], result => Near(0.99, result.At("check.closed_form"), 1e-8));
        double years = swelling.At("check.years"), loss = 0.00335 * 3 * 80 * (1 - Math.Exp(-0.08 * years));
        Near(
            Math.Log10((Math.Sqrt(2 - loss) - 1) / (Math.Sqrt(2) - 1)),
            swelling.At("check.log_allowable.mean") - dry.At("check.log_allowable.mean"),
            1e-10);
        Near(0.0333, dry.At("check.log_applied.variance"), 5e-5);
    }

    [Fact]
    public void Us_59_has_tables_7_4_and_7_5_from_a_list_or_a_table()
    {
        var sections =
            System.Text.RegularExpressions.Regex.Matches(Us59, @"    - \{serviceability: (.*), sci: \[(.*)\]\}\n");
        Write("sci.csv", "Section;Serviceability;SCI\n" + string.Concat(sections.SelectMany(
            (section, i) => section.Groups[2].Value.Split(", ").Select(sci => $"S{i};{section.Groups[1]};{sci}\n"))));
        string fromTable = sections.Aggregate(Us59, (text, section) => text.Replace(section.Value, ""))
            .Replace("sections:", "table: sci.csv");
        Assert.All([Run(Us59, "C"), Run(fromTable, "C")], result =>
        {
            Near(0.3143, result.At("existing.between_sum_of_squares"), 5e-5);
            Near(0.1380, result.At("existing.within_sum_of_squares"), 5e-5);
            Near(0.0121, result.At("existing.variance_component"), 5e-5);
            Near(31.0, result.At("existing.b"), 0.05);
            Near(0.0134, result.At("existing.lack_of_fit"), 5e-5);
        });

        // The report's own variance for its 95% design, which it rounds on the way.
        JsonNode design = Run($"{Us59}\nstrategy: {{overlays: [3.5, 1, 1]}}", "C");
        Near(0.1867, design.At("check.log_allowable.variance"), 1e-3);
    }

    [Fact]
    public void The_cheaper_of_two_materials_is_chosen_and_a_layer_may_be_left_out()
    {
        const string Stone =
            "{name: stone, cost: 4.40, salvage: 75%, stiffness: 0.6, stiffness_sd: 0.08, thickness: [5, 18]}";
        string dear = Stone.Replace("stone, cost: 4.40", "marble, cost: 40");
        JsonNode layers = Run(
            Mopac.Replace(Stone, $"[{dear}, {Stone}]").Replace("[2.5, 10]", "[0, 10]"), "A")["designs"]![0]!["layers"]!;
        Assert.Equal(("stone", 0), ((string)layers[2]!["name"]!, layers.At("1.thickness")));
    }

    [SlowTheory]
    [InlineData("initial_cost: 8", "initial_cost: 3", "binds is initial_cost")]
    [InlineData("thickness: 36", "thickness: 11", "binds is thickness")]
    [InlineData("6894000", "6894000000", "the greatest thickness of the layers")]
    public void Without_a_feasible_design_the_binding_limit_is_named(string old, string replacement, string words)
    {
        var (status, _, error) =
            CommandTests.Run("fps", Write("d.yaml", Mopac.Replace(old, replacement)), "--reliability", "E");
        Assert.Equal(ExitStatus.Doubtful, status);
        Assert.Contains(words, error);
    }

    [Theory]
    [InlineData("terminal: 3.0", "terminal: 4.1",
        "(serviceability.terminal): The value is 4.1; it must be above 0 and below the initial")]
    [InlineData("stiffness: 0.6,", "stiffness: 0,", "(layers[3].stiffness): The value is 0; it must be a positive")]
    [InlineData("stiffness: 0.26", "stiffness: -0.26", "(subgrade.stiffness)")]
    [InlineData("interest: 7%", "interest: 7", "written as 7% or 0.07")]
    [InlineData("[2, 4]", "[4, 2]", "the least and the greatest")]
    [InlineData("[50%,", "[H,", "a letter from A to G")]
    [InlineData("hourly_share: 5.5%", "hourly_share: 55%", "a queue would never clear")]
    public void Bad_input_is_refused(string old, string replacement, string words) =>
        Refused(words, "fps", Write("d.yaml", Mopac.Replace(old, replacement)));

    private JsonNode Run(string design, string level) =>
        RunJson("fps", Write("d.yaml", design), "--reliability", level);
}
