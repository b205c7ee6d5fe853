namespace ShopApi;

public record Product(int Id, string Slug, string Name, decimal Price);

public record Line(int ProductId, int Quantity);

public record Order(int Id, int CustomerId, DateOnly Placed, List<Line> Lines);

/// <summary>The shop's data, kept in memory.</summary>
public class Store
{
    public List<Product> Products { get; } = [new(7, "teapot", "Teapot", 24.50m), new(8, "mug", "Mug", 9m)];

    public List<Order> Orders { get; } = [new(7, 7, new DateOnly(2024, 5, 17), [new(7, 1), new(8, 4)])];

    public Dictionary<Guid, List<Line>> Carts { get; } = [];
}
