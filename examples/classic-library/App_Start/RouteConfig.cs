using System.Web.Mvc;
using System.Web.Routing;

namespace Library
{
    public static class RouteConfig
    {
        public static void RegisterRoutes(RouteCollection routes)
        {
            routes.IgnoreRoute("{resource}.axd/{*pathInfo}");
            routes.MapMvcAttributeRoutes();

            routes.MapRoute(
                name: "Default",
                url: "{controller}/{action}/{id}",
                defaults: new { controller = "Books", action = "Index", id = UrlParameter.Optional },
                namespaces: new[] { "Library.Controllers" });

            // Fault (unreachable-route): the default route takes "by" for a controller.
            routes.MapRoute(
                name: "ByAuthor",
                url: "by/{author}",
                defaults: new { controller = "Books", action = "ByAuthor" },
                namespaces: new[] { "Library.Controllers" });
        }
    }
}
