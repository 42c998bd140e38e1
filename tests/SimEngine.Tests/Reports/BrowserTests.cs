using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using SimEngine.Cli;
using SimEngine.Tests.Cli;

namespace SimEngine.Tests.Reports;

/// <summary>Every kind of report, as headless Chromium lays it out.</summary>
public sealed class BrowserTests : Scratch
{
    // Appended to a copy of the page without its security policy, so that a script among the user's text would run.
    private const string Probe = """
        <script id="probe">
        const inside = (a, b) =>
          a.left >= b.left - 1 && a.right <= b.right + 1 && a.top >= b.top - 1 && a.bottom <= b.bottom + 1;
        const all = (selector, root = document) => [...root.querySelectorAll(selector)];
        const box = e => e.getBoundingClientRect();
        const ids = all('[id]').map(e => e.id);
        document.documentElement.dataset.seen = encodeURIComponent(JSON.stringify({
          title: document.querySelector('h1').textContent,
          plots: all('figure svg').filter(svg => box(svg).width > 300 && all('text', svg).length > 3).length,
          faults: [
            ...all('svg').flatMap(svg => all('text', svg).filter(t => !inside(box(t), box(svg))))
              .map(t => 'cut off: ' + t.textContent),
            ...all('script:not(#probe), [src], link, [onerror]').map(e => 'active: ' + e.outerHTML),
            ...ids.filter((id, i) => ids.indexOf(id) < i).map(id => 'twice: ' + id),
            ...document.documentElement.scrollWidth > innerWidth ? ['too wide'] : [],
          ]}));
        </script>
        """;

    [CiFact("chromium")]
    public void Every_kind_of_report_shows_all_its_plots_with_no_text_cut_off()
    {
        string[] commands =
        [
            "run se-18.yaml", "run audit.yaml", "run sweep.yaml", "run fatigue.yaml", "run cores.yaml",
            "fit cores.csv --column modulus --group direction", "calibrate faulting.csv --distress jpcp-faulting",
            "punchouts punchouts-45-5035.csv --panels 143", "fps fps-us59.yaml",
            "pavement-me jpcp-faulting --table predictions.csv --column faulting --limit 3",
        ];
        Assert.All(commands, command =>
            Open([.. command.Split(' ').Select(word => File.Exists(Example(word)) ? Example(word) : word)]));
    }

    [CiFact("chromium")]
    public void Markup_in_a_study_stays_text_and_the_page_prints()
    {
        Assert.Equal(ReportTests.Markup, (string)Open("run", Write("study.yaml", ReportTests.Study))["title"]!);
        Chromium($"--print-to-pdf={PathOf("report.pdf")}", PathOf("out/report.html"));
        Assert.InRange(Regex.Count(File.ReadAllText(PathOf("report.pdf")), @"/Type /Page\b"), 2, 6);
    }

    private JsonNode Open(params string[] command)
    {
        Assert.Equal(ExitStatus.Sound, CommandTests.Run([.. command, "--output", PathOf("out")]).Status);
        string page = Regex.Replace(File.ReadAllText(PathOf("out/report.html")), "<meta http-equiv.*>", "") + Probe;
        string shown = Regex.Match(Chromium("--dump-dom", Write("probed.html", page)), "data-seen=\"(.*?)\"")
            .Groups[1].Value;
        JsonNode seen = JsonNode.Parse(Uri.UnescapeDataString(shown))!;
        Assert.Equal("[]", seen["faults"]!.ToJsonString());
        Assert.Equal(Math.Max(1, Directory.GetFiles(PathOf("out/plots"), "*.svg").Length), seen.At("plots"));
        return seen;
    }

    // As root, Chromium starts only without its sandbox.
    private string Chromium(string action, string page) => Processes.Start(
    [
        "chromium", "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
        "--disable-background-networking", "--disable-component-update", "--window-size=1200,900",
        $"--user-data-dir={PathOf(Path.GetRandomFileName())}",
        .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : (string[])[],
        action, new Uri(page).AbsoluteUri,
    ]).Succeed();
}
