using System.Web.Mvc;

namespace Library.Areas.Staff.Controllers
{
    public class BooksController : Controller
    {
        public ActionResult Index() => Content($"{Catalogue.Books.Count} books, {Catalogue.Loans.Count} on loan");

        [HttpPost]
        public ActionResult Add(Book book)
        {
            Catalogue.Books.Add(book);
            return RedirectToAction("Index");
        }
    }
}
