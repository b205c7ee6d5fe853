using Microsoft.AspNetCore.Mvc;

namespace ShopApi.Controllers;

[ApiController]
[Route("api/[controller]")]
public class ProductsController(Store store) : ControllerBase
{
    [HttpGet]
    public IEnumerable<Product> List() => store.Products;

    [HttpGet("{id:int:min(1)}")]
    public Product? Get(int id) => store.Products.Find(p => p.Id == id);

    [HttpGet("{slug:alpha}")]
    public Product? Find(string slug) => store.Products.Find(p => p.Slug == slug);

    [HttpPost]
    public IActionResult Create(Product product)
    {
        store.Products.Add(product);
        return CreatedAtAction(nameof(Get), new { id = product.Id }, product);
    }

    // Fault (foreign-syntax): ":id" is only text in ASP.NET.
    [HttpDelete(":id")]
    public void Delete(int id) => store.Products.RemoveAll(p => p.Id == id);
}
