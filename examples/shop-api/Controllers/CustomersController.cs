using Microsoft.AspNetCore.Mvc;

namespace ShopApi.Controllers;

[ApiController]
[Route(ApiRoutes.Customer)]
public class CustomersController(Store store) : ControllerBase
{
    [HttpGet("orders")]
    public List<Order> Orders(int customerId) => store.Orders.FindAll(o => o.CustomerId == customerId);

    // Fault (unbound-route-value): the template says "orderId" and the method "id", so id is always 0.
    [HttpGet("orders/{orderId:int}")]
    public Order? Order(int customerId, int id) => Orders(customerId).Find(o => o.Id == id);
}
