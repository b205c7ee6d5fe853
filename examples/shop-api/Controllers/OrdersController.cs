using Microsoft.AspNetCore.Mvc;

namespace ShopApi.Controllers;

[ApiController]
[Route("api/orders")]
public class OrdersController(Store store) : ControllerBase
{
    // Fault (ambiguous-route): a year is an int too.
    [HttpGet("{id:int}")]
    public Order? Get(int id) => store.Orders.Find(o => o.Id == id);

    [HttpGet("{year:range(2000,2100)}")]
    public List<Order> InYear(int year) =>
        store.Orders.FindAll(o => o.Placed.Year == year);

    [HttpGet("{id:int}/lines")]
    public List<Line>? Lines(int id) => Get(id)?.Lines;

    [HttpPost("{id:int}/cancel")]
    public void Cancel(int id) => store.Orders.RemoveAll(o => o.Id == id);
}
