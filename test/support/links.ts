/** Small ASP.NET Core applications for the tests of links. */

export const PROJECT = '<Project Sdk="Microsoft.NET.Sdk.Web" />';
export const TAG_HELPERS = '@addTagHelper *, Microsoft.AspNetCore.Mvc.TagHelpers';

/** `code` stands in an action of OrdersController. */
export function api(code: string, prefix = 'orders') {
  return {
    'Orders.cs': `[ApiController, Route("${prefix}")]
public class OrdersController : ControllerBase
{
    [HttpGet("{id:int}", Name = "GetOrder")] public string Get(int id, bool print, [FromServices] Clock clock) => "";
    [HttpGet("lines/{id}")] public string LinesAsync(int id) => "";
    [HttpGet("search"), ActionName("Find")] public string Search() => "";
    [HttpPost] public object Create(string tenant, int number, Order order) => ${code};
}
public class Order { public int OrderId { get; set; } }`,
    'Users.cs': `public class UsersController : ControllerBase { [HttpGet("users/{name}")] public string Profile(string name) => ""; }`,
  };
}

/** An application with views, an area and pages, and these files besides. */
export function site(files: Record<string, string>) {
  return {
    'App.csproj': PROJECT,
    'Program.cs': `var builder = WebApplication.CreateBuilder(args);
builder.Services.AddMvc();
var app = builder.Build();
app.MapControllerRoute("areas", "{area:exists}/{controller}/{action=Index}");
app.MapDefaultControllerRoute();
app.MapRazorPages();
app.Run();`,
    'Home.cs': `public class HomeController : Controller
{
    public IActionResult Index() => View();
    public IActionResult About(string tab) => View();
    [HttpGet("items/{id}")] public IActionResult Item(int id) => View();
}`,
    'Staff.cs': '[Area("Admin")] public class StaffController : Controller { public IActionResult Index() => View(); }',
    '_ViewImports.cshtml': TAG_HELPERS,
    'Pages/Terms.cshtml': '@page',
    'Pages/Cart/Index.cshtml': '@page\n@model CartModel',
    'Pages/Cart/Index.cshtml.cs': 'public class CartModel : PageModel { public void OnPostClearAsync() { } }',
    ...files,
  };
}

export function view(text: string, path = 'Views/Home/Index.cshtml') {
  return site({ [path]: text });
}

/** A view in an application whose start-up code also has this statement. */
export function starting(statement: string, text: string) {
  const files = view(text);
  return { ...files, 'Program.cs': files['Program.cs'].replace('var app', `${statement}\nvar app`) };
}
