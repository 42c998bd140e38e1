using System.Text;
using System.Text.Json;
using System.Text.Unicode;
using SimEngine.Kernels.Graph;
using SimEngine.Studies.Blocks;
using SimEngine.Studies.Files;

namespace SimEngine.Studies.Programs;

/// <summary>Reads one entry of <c>programs</c>.</summary>
internal sealed class ProgramReader(YamlScalar name, StudyScope scope, ProgramHost host, Action<Warning> warn)
{
    public static readonly string[] CommandKeys =
    [
        "command", "template", "input_file", "output_file", "files", "batch", "time_limit", "stop_after",
        "keep_folders",
        "folder",
    ];

    private const string StudyFolder = "{{study_folder}}";

    private readonly List<string> inputs = [];
    private readonly string home = Path.GetFullPath(Path.Combine(Path.GetDirectoryName(name.Place.File) ?? "", "."));

    public static Fields FieldsOf(YamlValue entry) =>
        entry.AsFields([.. CommandKeys, "inputs", "outputs", .. TableOptions.Keys]);

    public static YamlScalar[] OutputNames(Fields fields) =>
        (fields["outputs"] is YamlMap map ? map.Entries.Select(entry => entry.Key) : fields["outputs"].AsOneOrMany()
            .Select(output => new YamlScalar(output.Place, output.AsText()))).ToArray() is { Length: > 0 } names
            ? names
            : throw fields["outputs"].Place.Error("The list is empty; it needs at least one output.");

    public OutsideModel Read(Fields fields)
    {
        bool isByHand = fields.Has("table") && !fields.Has("command"), takesTable = isByHand || fields.Has("batch");
        fields.Refuse(isByHand ? CommandKeys : [], "it is for a program with a command");
        fields.Refuse(fields.Has("table") ? [] : TableOptions.Keys, "it is for a program with a table");
        fields.Refuse(
            takesTable ? ["template"] : ["inputs"], "a template names its own inputs, and a batch lists them");
        foreach (YamlValue input in takesTable ? fields["inputs"].AsOneOrMany() : [])
        {
            Use(input.AsText(), input.Place);
        }

        OutsideModel model = isByHand ? Table(fields) : Command(fields);
        return inputs.Count > 0 ? model : throw fields.Place.Error(
            "The program takes no input; put a name such as {{h}} in its template or command.");
    }

    private static string? FileName(YamlValue? value) => value?.AsText() is var text
        && (text is null || (!Path.IsPathRooted(text) && !text.Split('/', '\\').Contains("..")))
        ? text
        : throw value!.Place.Error($"'{text}' is outside the run's own folder; give a name such as result.txt.");

    private static ProgramOutput Output(YamlScalar output, Fields fields, bool isAlone)
    {
        YamlValue? how = fields["outputs"].Find(output.Text);
        string label = fields.Has("batch") ? "column" : "after";
        Fields? keys = (how as YamlMap)?.AsFields(fields.Has("batch") ? [label, "file"] : [label, "field", "file"]);
        return new(
            output.Text,
            FileName(keys?.Find("file") ?? fields.Find("output_file")),
            keys is null
                ? how?.AsText() ?? (isAlone ? null : output.Text)
                : (keys.Has("field") ? keys[label] : keys.Find(label))?.AsText(),
            (int?)keys?.Find("field")?.AsWhole(1, 10_000) ?? 1);
    }

    private TableModel Table(Fields fields)
    {
        string[] outputs = [.. fields["outputs"].AsOneOrMany().Select(output => output.AsText())];
        var table = new RunTable(TableOptions.Read(fields), [.. inputs], outputs);
        return File.Exists(table.Path) != host.Exports
            ? new TableModel(name.Text, [.. inputs], outputs, host.Exports ? table : table.Read(warn), host.Exports)
            : throw fields["table"].Place.Error(host.Exports
                ? $"'{table.Path}' exists, and may hold results, so it will not be replaced. Move it, or name "
                    + "another. For the next round of active learning, run the study."
                : $"There is no '{table.Path}' yet. Write its points with 'simengine export {name.Place.File}'.");
    }

    private ProgramModel Command(Fields fields)
    {
        IReadOnlyList<YamlValue> words = fields["command"] is YamlList { Items.Count: > 0 } list
            ? list.Items
            : throw fields["command"].Place.Error(
                "The command must be a list of the program and its arguments, like [solver, -i, input.txt]. "
                + "No shell is used.");
        string[] command = [Executable(words[0]), .. words.Skip(1).Select(word => Argument(word, fields.Has("batch")))];
        string[] files =
            [.. (fields.Find("files")?.AsOneOrMany() ?? []).Select(file => Existing(file.AsPath(), file.Place))];
        var (template, codePage) = fields.Find("template") is { } source
            ? Template(source)
            : (null, Encoding.UTF8.CodePage);
        var program = new ExternalProgram(
            command,
            [.. inputs],
            [.. OutputNames(fields).Select(output => Output(output, fields, fields["outputs"] is YamlScalar))],
            "")
        {
            Template = template,
            CodePage = codePage,
            InputFile = FileName(fields.Find("input_file")),
            Batch = (int?)fields.Find("batch")?.AsWhole(1, Tile.Size),
        };
        fields.Refuse(
            template is null && program.Batch is null ? ["input_file"] : [], "it needs a template or a batch");

        string?[] inRunFolder =
            [program.InputFile, .. program.Outputs.Select(output => output.File), .. files.Select(Path.GetFileName)];
        foreach (YamlValue word in words.Skip(1).ExceptBy(inRunFolder, word => word.AsText()))
        {
            if (!Path.IsPathRooted(word.AsText()) && File.Exists(Path.Join(home, word.AsText())))
            {
                warn(new(
                    Codes.DoubtfulProgram,
                    $"{word.Place}: Each run has a folder of its own, where '{word.AsText()}' is not. For the file "
                    + $"beside the study, write \"{StudyFolder}/{word.AsText()}\"."));
            }
        }

        // The study may move, and its limits change, without a run being lost.
        string digest = Digest.Of(
        [
            JsonSerializer.Serialize(
                program with
                {
                    Command = [.. words.Select(word => word.AsText())],
                    Batch = program.Batch is null ? null : 1,
                },
                Journal.Layout),
            .. command.Where(
                word => word.StartsWith(home, StringComparison.Ordinal) || words.Any(w => w.AsText() == word))
                .Where(word => Path.IsPathRooted(word) && File.Exists(word)).Concat(files).Select(Digest.OfFile),
        ]);
        string runs = fields.Find("folder")?.AsPath() ?? Path.ChangeExtension(name.Place.File, ".runs");
        program = program with
        {
            Folder = Path.GetFullPath(Path.Combine(runs, $"{name.Text}-{digest}")),
            Files = files,
            TimeLimit = fields.Number("time_limit", 3600, x => x is > 0 and <= 2e6, "above 0 and at most 2e6 seconds"),
            KeepsFolders = fields.Find("keep_folders")?.AsBoolean() ?? false,
        };
        Commands =
            $"  {name.Text}: {string.Join(' ', command.Select(word => word.Contains(' ') ? $"\"{word}\"" : word))}"
            .ReplaceLineEndings("\\n")
                + (template is null ? "" : $"\n    with input from {fields["template"].AsPath()}");
        string[] outputs = Array.ConvertAll(program.Outputs, output => output.Name);
        return new(name.Text, program, digest, (int?)fields.Find("stop_after")?.AsWhole(1, 1_000_000) ?? 20, host)
        {
            Earlier = fields.Has("table")
                ? new RunTable(TableOptions.Read(fields), program.Inputs, outputs).Read(warn)
                : null,
        };
    }

    /// <summary>What would be run, for a person to judge; null for a table.</summary>
    public string? Commands { get; private set; }

    // A file beside the study, or else one on the PATH.
    private string Executable(YamlValue word)
    {
        string written = word.AsText().Replace(StudyFolder, home);
        string[] folders = written.AsSpan().ContainsAny('/', '\\')
            ? [home]
            : [home, .. Environment.GetEnvironmentVariable("PATH")?.Split(Path.PathSeparator) ?? []];
        string[] endings = OperatingSystem.IsWindows() ? ["", ".exe", ".com", ".bat", ".cmd"] : [""];
        return folders.SelectMany(
            folder => endings.Select(ending => Path.GetFullPath(written + ending, Path.GetFullPath(folder, home))))
            .FirstOrDefault(File.Exists)
            ?? throw word.Place.Error(
                $"The program '{word.AsText()}' is neither in the study's folder nor on the PATH.");
    }

    private string Argument(YamlValue word, bool isBatch)
    {
        string text = word is YamlMap
            ? throw word.Place.Error("An argument that starts with {{ needs quotes, like \"{{h}}\".")
            : word.AsText().Replace(StudyFolder, home);
        foreach (var (input, _) in word.Place.Blame(() => Placeholders.In(text).ToArray()))
        {
            Use(isBatch ? throw word.Place.Error("A batch has many values of each input, so none can be an argument.")
                : input, word.Place);
        }

        return word.AsText().StartsWith(StudyFolder, StringComparison.Ordinal) && !text.Contains("{{")
            && !Directory.Exists(text)
            ? Existing(text, word.Place)
            : text;
    }

    private (string? Text, int CodePage) Template(YamlValue source)
    {
        byte[] bytes = TextFile.ReadBytes(Existing(source.AsPath(), source.Place), TextFile.MostBytes);
        Encoding encoding = bytes is [0xFF, 0xFE, ..]
            ? Encoding.Unicode
            : Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1;
        string text = encoding.GetString(bytes);
        foreach (var (input, position) in source.Place.Blame(
            () => Placeholders.In(text).DistinctBy(p => p.Name).ToArray(), at => PlaceOf((int)at)))
        {
            Use(input, PlaceOf(position));
        }

        return (text, encoding.CodePage);

        Place PlaceOf(int position) => new(source.AsPath(), 1 + text.AsSpan(0, position).Count('\n'));
    }

    private static string Existing(string path, Place place) =>
        File.Exists(path) ? Path.GetFullPath(path) : throw place.Error($"There is no file '{path}'.");

    private void Use(string input, Place place)
    {
        if (!scope.Names.Contains(input))
        {
            throw place.Error($"The name '{input}' is unknown. {Spelling.Advise(input, scope.Names, "names")}");
        }

        inputs.AddRange(inputs.Contains(input) ? [] : [input]);
    }
}
