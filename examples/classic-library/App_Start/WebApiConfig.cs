using System.Web.Http;

namespace Library
{
    public static class WebApiConfig
    {
        public static void Register(HttpConfiguration config)
        {
            config.MapHttpAttributeRoutes();

            // Fault (blocking-constraint): "/d" was meant to be "\d".
            config.Routes.MapHttpRoute(
                name: "MemberLoans",
                routeTemplate: "api/members/{memberId}/loans",
                defaults: new { controller = "Loans" },
                constraints: new { memberId = @"/d+" });

            config.Routes.MapHttpRoute(
                name: "DefaultApi",
                routeTemplate: "api/{controller}/{id}",
                defaults: new { id = RouteParameter.Optional });
        }
    }
}
