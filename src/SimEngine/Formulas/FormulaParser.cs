using System.Runtime.CompilerServices;

namespace SimEngine.Formulas;

/// <summary>Reads formulas by recursive descent.</summary>
/// <remarks>
/// <code>
/// comparison = sum ("&lt;" | "&lt;=" | "&gt;" | "&gt;=") sum
/// sum        = product {("+" | "-") product}
/// product    = signed {("*" | "/") signed}
/// signed     = ("+" | "-") signed | atom ["^" signed]
/// atom       = number | name | name "(" arguments ")" | "(" sum ")"
/// </code>
/// </remarks>
internal sealed class FormulaParser
{
    private const int DeepestNesting = 200;
    private const string CommaAdvice = "Decimals take a point (1.5), and thousands no separator.";

    private readonly FormulaScanner scanner;
    private readonly IScope scope;
    private int depth;

    private FormulaParser(string text, IScope scope) => (scanner, this.scope) = (new FormulaScanner(text), scope);

    public static Expression ParseExpression(string text, IScope scope)
    {
        var parser = new FormulaParser(text, scope);
        return parser.Followed(parser.Sum(), "");
    }

    public static Condition ParseCondition(string text, IScope scope)
    {
        var parser = new FormulaParser(text, scope);
        return parser.Followed(parser.Comparison(), "");
    }

    private Condition Comparison()
    {
        Expression left = Sum();
        return scanner.Accept("<") ? left < Sum()
            : scanner.Accept("<=") ? left <= Sum()
            : scanner.Accept(">") ? left > Sum()
            : scanner.Accept(">=") ? left >= Sum()
            : throw Unexpected("a comparison (<, <=, > or >=)");
    }

    private Expression Sum()
    {
        Expression sum = Product();
        while (scanner.Token is "+" or "-")
        {
            sum = scanner.Advance() == "+" ? sum + Product() : sum - Product();
        }

        return sum;
    }

    private Expression Product()
    {
        Expression product = Signed();
        while (scanner.Token is "*" or "/")
        {
            product = scanner.Advance() == "*" ? product * Signed() : product / Signed();
        }

        return product;
    }

    private Expression Signed()
    {
        // Formulas that name others are read within each other, so the stack can run out sooner.
        if (++depth > DeepestNesting || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw scanner.Error($"the formula is nested too deeply; it may have {DeepestNesting} levels.");
        }

        Expression value = scanner.Accept("+") ? Signed() : scanner.Accept("-") ? -Signed() : Power(Atom());
        depth--;
        return value;

        Expression Power(Expression atom) => scanner.Accept("^") ? Functions.Pow(atom, Signed()) : atom;
    }

    private Expression Atom()
    {
        if (scanner.AtNumber)
        {
            return scanner.ReadNumber();
        }

        if (scanner.Accept("("))
        {
            return Followed(Sum(), ")");
        }

        int position = scanner.Position;
        string name = FormulaScanner.IsName(scanner.Token)
            ? scanner.Advance()
            : throw Unexpected("a number, a name or '('");
        return scanner.Accept("(") ? Call(name, position)
            : name == "pi" ? Math.PI
            : scope.Find(name) is { } named ? named
            : name == "π" ? Math.PI
            : throw scanner.Error($"the name '{name}' is unknown. {Advice(name)}", position);
    }

    private string Advice(string name)
    {
        if (name == "e" && scanner.Token == "^")
        {
            return "Write e^x as exp(x).";
        }

        string advice = Spelling.Advise(name, scope.Names, "names");
        return FunctionEntry.Find(name) is { } function
            ? $"{advice} A function needs parentheses: {name}(x) is {function.Help}."
            : advice;
    }

    private Expression Call(string written, int position)
    {
        // SQRT is the function, but a user's own Max stays a name.
        string name = scope.Names.Contains(written) ? written : written.ToLowerInvariant();
        if (name == "if")
        {
            return Functions.If(Followed(Comparison(), ","), Followed(Sum(), ","), Followed(Sum(), ")"));
        }

        if (FunctionEntry.Find(name) is { } function)
        {
            return function.Apply(Followed(Sum(), ")"));
        }

        if (name is "min" or "max")
        {
            List<Expression> arguments = Followed(Arguments(), ")");
            return name == "min"
                ? Functions.Min(arguments[0], arguments[1..])
                : Functions.Max(arguments[0], arguments[1..]);
        }

        if (scope.Functions.FirstOrDefault(one => one.Name == name) is { } model)
        {
            List<Expression> arguments = Followed(Arguments(), ")");
            return arguments.Count == model.Parameters.Length
                ? model.Apply(arguments)
                : throw scanner.Error($"{name} takes {Wording.List(model.Parameters)}.", position);
        }

        string[] known =
        [
            .. FunctionEntry.All.Select(entry => entry.Name), "min", "max", "if",
            .. scope.Functions.Select(one => one.Name),
        ];
        throw scanner.Error(
            name == "log" ? "'log' could mean either base; write ln for base e, or log10 for base 10."
            : scope.Names.Contains(written) ? $"'{written}' is not a function; to multiply, write {written}*(...)."
            : $"the function '{written}' is unknown. {Spelling.Advise(written, known, "functions")}",
            position);
    }

    // min(x,0,1) has three arguments, but the last comma of min(x, 0,1) or min(x,1,000) is likely within a number.
    private List<Expression> Arguments()
    {
        List<Expression> arguments = [Sum()];
        int? suspect = null;
        bool hasEvidence = false;
        while (scanner.Token == ",")
        {
            string? digits = scanner.DigitsAfterComma;
            suspect ??= digits is null ? null : scanner.Position;
            hasEvidence |= scanner.SpaceFollows || digits is ['0', _, ..];
            scanner.Advance();
            arguments.Add(Sum());
        }

        return suspect is null || !hasEvidence ? arguments : throw scanner.Error(
            $"a comma stands between digits. {CommaAdvice} Between arguments, put a space after the comma.", suspect);
    }

    private T Followed<T>(T parsed, string token) =>
        scanner.Accept(token) ? parsed : throw Unexpected(token == "" ? "an operator or the end" : $"'{token}'");

    private InputException Unexpected(string expected)
    {
        string hint = scanner.Token switch
        {
            "**" => " Write a power with ^.",
            "and" or "or" or "&" or "|" =>
                " Write a < 0 or b < 0 as min(a, b) < 0, and a < 0 and b < 0 as max(a, b) < 0.",
            "," => $" A comma is no part of a number. {CommaAdvice}",
            "–" or "—" or "‒" => " A dash between two numbers may be a range. Give one value, or subtract with -.",
            "·" or "⋅" or "∙" or "•" => " A raised dot between digits may be a decimal point. Write . or *.",
            "%" => " A % could mean two things here. For a quantity that is itself in percent, such as cracking or "
                + "air voids, leave the sign out: 20 for 20%. For a share of x, write 0.2*x.",
            "<" or "<=" or ">" or ">=" =>
                " One comparison belongs in 'failure' or at the start of if(...); join several with min or max.",
            _ when scanner.AtNumber || scanner.Token == "(" || FormulaScanner.IsName(scanner.Token) =>
                " To multiply, write *. A number in a formula has no unit and no spaces.",
            _ => "",
        };
        return scanner.Error(
            $"expected {expected}, but found {(scanner.Token == "" ? "the end" : $"'{scanner.Token}'")}.{hint}");
    }
}
