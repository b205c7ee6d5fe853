using System.Web.Mvc;

namespace Library.Controllers
{
    public class BooksController : Controller
    {
        public ActionResult Index() => View(Catalogue.Books);

        public ActionResult ByAuthor(string author) => View("Index", Catalogue.Books.FindAll(book => book.Author == author));

        [Route("isbn/{isbn:length(13)}")]
        public ActionResult Show(string isbn) => View("Index", Catalogue.Books.FindAll(book => book.Isbn == isbn));
    }
}
