namespace ShopApi;

public static class ApiRoutes
{
    public const string Customer = "api/customers/{customerId:int}";
}
