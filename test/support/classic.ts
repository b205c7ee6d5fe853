/** Small applications of Web API 2 and MVC 5. */

export const API_DEFAULT =
  'config.Routes.MapHttpRoute("Api", "api/{controller}/{id}", new { id = RouteParameter.Optional });';
export const MVC_DEFAULT = 'routes.MapRoute("Default", "{controller}/{action}", new { action = "Index" });';
export const START_API = 'GlobalConfiguration.Configure(WebApiConfig.Register);';
export const START_MVC = 'RouteConfig.RegisterRoutes(RouteTable.Routes);';

export const method = (owner: string, head: string, ...statements: string[]) =>
  `public class ${owner}\n{\n  ${head}\n  {\n${statements.map((line) => `    ${line}\n`).join('')}  }\n}\n`;
export const start = (...statements: string[]) => ({
  'Global.asax.cs': method('Global : HttpApplication', 'void Application_Start()', ...statements),
});
export const api = (routes: string[], members: string, name = 'Books') => ({
  ...start(START_API),
  'WebApiConfig.cs': method('WebApiConfig', 'public static void Register(HttpConfiguration config)', ...routes),
  'Api.cs': `using System.Web.Http;\npublic class ${name}Controller : ApiController\n{\n  ${members}\n}`,
});
export const mvc = (routes: string[], members: string) => ({
  ...start(START_MVC),
  'RouteConfig.cs': method('RouteConfig', 'public static void RegisterRoutes(RouteCollection routes)', ...routes),
  'Pages.cs': `using System.Web.Mvc;\npublic class PagesController : Controller\n{\n  ${members}\n}`,
});

export const GET = 'public string Get(int id) => "";';
export const INDEX = 'public ActionResult Index() => null;';
export const MAP_API = 'config.MapHttpAttributeRoutes();';
export const MAP_MVC = 'routes.MapMvcAttributeRoutes();';
