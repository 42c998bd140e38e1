using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace SimEngine.Tests.Architecture;

/// <summary>
/// Finds what a file uses from its symbols. A compiled assembly would not do, since it has lost its constants, and nor
/// would the text, which does not name the type of an operator, an extension method or a <c>new()</c>.
/// </summary>
internal static class UseFinder
{
    public static Use[] Find(Compilation project, SyntaxTree file)
    {
        SemanticModel model = project.GetSemanticModel(file);

        // Documentation comments are trivia, which this walk does not enter.
        return [.. file.GetRoot().DescendantNodes()
            .SelectMany(node => Symbols(model, node))
            .Where(IsTypeOrMember)
            .SelectMany(symbol => Uses(file, symbol))
            .Distinct()];
    }

    private static IEnumerable<ISymbol> Symbols(SemanticModel model, SyntaxNode node)
    {
        if (node is TypeDeclarationSyntax declaration)
        {
            // The parts of a partial type are one type, so each uses the others.
            yield return model.GetDeclaredSymbol(declaration);
        }
        else if (node is ExpressionSyntax expression)
        {
            // A method inside nameof has only candidates.
            SymbolInfo meaning = model.GetSymbolInfo(expression);
            yield return meaning.Symbol ?? meaning.CandidateSymbols.FirstOrDefault();
            yield return model.GetConversion(expression).MethodSymbol;
        }
    }

    private static bool IsTypeOrMember(ISymbol symbol) =>
        symbol is INamedTypeSymbol or IMethodSymbol or IPropertySymbol or IFieldSymbol or IEventSymbol;

    private static IEnumerable<Use> Uses(SyntaxTree file, ISymbol symbol)
    {
        // Tuples and anonymous types belong to no file, although the compiler places them where they are written.
        INamedTypeSymbol type = symbol as INamedTypeSymbol ?? symbol.ContainingType;
        if (type is null or { IsTupleType: true } or { IsAnonymousType: true })
        {
            return [];
        }

        return symbol.OriginalDefinition.Locations
            .Where(place => place.IsInSource && place.SourceTree != file)
            .Select(place => new Use(file.FilePath, Name(type), place.SourceTree.FilePath));
    }

    private static string Name(INamedTypeSymbol type) => type switch
    {
        { IsExtension: true } => Name(type.ContainingType),
        { ContainingType: { } outer } => $"{Name(outer)}.{type.Name}",
        _ => type.Name,
    };
}
