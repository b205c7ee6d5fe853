using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;

/// <summary>Adds a case's views, pages and components to its compilation, with the SDK's own Razor source generator.</summary>
static class Razor
{
    public static CSharpCompilation AddTo(CSharpCompilation compilation, string folder)
    {
        var files = Directory.GetFiles(folder, "*", SearchOption.AllDirectories).Order()
            .Where(path => Path.GetExtension(path) is ".cshtml" or ".razor").Select(path => new RazorFile(path)).ToArray();
        if (files.Length == 0) return compilation;
        var generator = Assembly.Load("Microsoft.CodeAnalysis.Razor.Compiler").GetTypes().Single(type => type.Name == "RazorSourceGenerator");
        var parts = CSharpSyntaxTree.ParseText("""
            [assembly: Microsoft.AspNetCore.Mvc.ApplicationParts.ProvideApplicationPartFactory(
                "Microsoft.AspNetCore.Mvc.ApplicationParts.ConsolidatedAssemblyApplicationPartFactory, Microsoft.AspNetCore.Mvc.Razor")]
            """);
        CSharpGeneratorDriver.Create([((IIncrementalGenerator)Activator.CreateInstance(generator)!).AsSourceGenerator()], files, optionsProvider: new Provider(folder))
            .RunGeneratorsAndUpdateCompilation(compilation.AddSyntaxTrees(parts), out var result, out var found);
        var error = found.FirstOrDefault(item => item.Severity == DiagnosticSeverity.Error || item.Id.StartsWith("CS878"));
        return error is null ? (CSharpCompilation)result : throw new InvalidOperationException($"{compilation.AssemblyName} does not compile: {error}");
    }

    sealed class RazorFile(string path) : AdditionalText
    {
        public override string Path => path;
        public override SourceText GetText(CancellationToken _) => SourceText.From(File.ReadAllText(path), Encoding.UTF8);
    }

    sealed class Provider(string folder) : AnalyzerConfigOptionsProvider
    {
        public override AnalyzerConfigOptions GlobalOptions => new Options(new()
        {
            ["build_property.RootNamespace"] = "App",
            ["build_property.RazorLangVersion"] = "9.0",
            ["build_property.MSBuildProjectDirectory"] = folder,
        });

        public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => new Options([]);

        public override AnalyzerConfigOptions GetOptions(AdditionalText file) => new Options(new()
        {
            ["build_metadata.AdditionalFiles.TargetPath"] = Convert.ToBase64String(Encoding.UTF8.GetBytes(Path.GetRelativePath(folder, file.Path))),
        });
    }

    sealed class Options(Dictionary<string, string> values) : AnalyzerConfigOptions
    {
        public override bool TryGetValue(string key, [NotNullWhen(true)] out string? value) => values.TryGetValue(key, out value);
    }
}
