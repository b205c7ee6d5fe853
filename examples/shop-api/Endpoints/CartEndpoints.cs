namespace ShopApi.Endpoints;

public static class CartEndpoints
{
    public static void MapCarts(this IEndpointRouteBuilder api)
    {
        var cart = api.MapGroup("/carts/{cartId:guid}");
        cart.MapGet("/", GetCart);
        cart.MapPut("/items/{productId:int}", PutItem);
        cart.MapDelete("/", (Guid cartId, Store store) => store.Carts.Remove(cartId));
    }

    private static List<Line> GetCart(Guid cartId, Store store) => store.Carts.GetValueOrDefault(cartId, []);

    private static void PutItem(Guid cartId, int productId, Store store, int quantity = 1) =>
        store.Carts[cartId] = [.. GetCart(cartId, store).Where(l => l.ProductId != productId), new(productId, quantity)];
}
