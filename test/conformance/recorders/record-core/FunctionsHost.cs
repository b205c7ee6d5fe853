using System.Reflection;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Routing.Constraints;
using Microsoft.Azure.WebJobs.Extensions.Http;

/// <summary>
/// Stands in for the Azure Functions host, which is in no registry. The attributes and the router are the real ones.
/// That functions are mapped in the order of their names, and under which default route, is taken from the host's source.
/// </summary>
sealed class FunctionsHost : IWebJobsRouteHandler
{
    string? invoked;

    public static bool Serves(string folder) => File.Exists(Path.Combine(folder, "host.json"));

    public static async Task<Truth> Record(Assembly assembly, string folder, Request[] requests)
    {
        var settings = JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "host.json")));
        var prefix = (string?)settings?["extensions"]?["http"]?["routePrefix"] ?? new HttpOptions().RoutePrefix;
        var services = new ServiceCollection().AddLogging().AddRouting().BuildServiceProvider();
        var host = new FunctionsHost();
        var router = new WebJobsRouter(services.GetRequiredService<IInlineConstraintResolver>());
        var builder = router.CreateBuilder(host, prefix);
        var functions = FunctionsIn(assembly).OrderBy(function => function.Name, StringComparer.OrdinalIgnoreCase).ToDictionary(function => function.Name);
        try
        {
            foreach (var (name, _, route, methods) in functions.Values)
            {
                var constraints = new RouteValueDictionary();
                if (methods is not null) constraints["httpMethod"] = new HttpMethodRouteConstraint(methods);
                builder.MapFunctionRoute(name, string.IsNullOrEmpty(route) ? name : route, constraints, name);
            }
        }
        catch (Exception error)
        {
            return new(error.Message.ReplaceLineEndings(" "), [], []);
        }
        router.AddFunctionRoutes(builder.Build(), null);

        string TemplateOf(string name) => "/" + router.GetFunctionRouteTemplate(name);
        var answers = new List<Answer>();
        foreach (var request in requests)
        {
            var context = new RouteContext(new DefaultHttpContext { RequestServices = services, Request = { Method = request.Method, Path = request.Url } });
            await router.RouteAsync(context);
            host.invoked = null;
            if (context.Handler is not null) await context.Handler(context.HttpContext);
            answers.Add(host.invoked is not { } name
                ? new(request.Method, request.Url, null, "not-found")
                : new(request.Method, request.Url, null, "matched", TemplateOf(name), functions[name].Handler,
                    context.RouteData.Values.Where(pair => pair.Value is not null).ToDictionary(pair => pair.Key, pair => pair.Value!.ToString()!)));
        }
        var rows = functions.Values.SelectMany(function => (function.Methods ?? ["*"]).Select(method => new RouteRow(method.ToUpperInvariant(), TemplateOf(function.Name), function.Handler)));
        return new(null, [.. rows], answers);
    }

    /// <summary>The isolated and the in-process attributes have the same members.</summary>
    static IEnumerable<(string Name, string Handler, string? Route, string[]? Methods)> FunctionsIn(Assembly assembly) =>
        from type in assembly.GetTypes()
        from method in type.GetMethods(BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly)
        from dynamic function in method.GetCustomAttributes().Where(attribute => attribute.GetType().Name is "FunctionAttribute" or "FunctionNameAttribute")
        from dynamic trigger in method.GetParameters().SelectMany(parameter => parameter.GetCustomAttributes()).Where(attribute => attribute.GetType().Name is "HttpTriggerAttribute")
        select ((string)function.Name, $"{type.Name}.{method.Name}", (string?)trigger.Route, (string[]?)trigger.Methods is { Length: > 0 } ? (string[])trigger.Methods : null);

    public Task InvokeAsync(HttpContext context, string functionName)
    {
        invoked = functionName;
        return Task.CompletedTask;
    }
}
