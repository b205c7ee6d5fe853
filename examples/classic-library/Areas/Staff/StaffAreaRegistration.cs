using System.Web.Mvc;

namespace Library.Areas.Staff
{
    public class StaffAreaRegistration : AreaRegistration
    {
        public override string AreaName => "Staff";

        public override void RegisterArea(AreaRegistrationContext context)
        {
            context.MapRoute("Staff_default", "staff/{controller}/{action}", new { action = "Index" });
        }
    }
}
