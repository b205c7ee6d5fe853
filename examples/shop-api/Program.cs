using ShopApi;
using ShopApi.Endpoints;

var builder = WebApplication.CreateBuilder(args);
builder.Services.AddControllers();
builder.Services.AddHealthChecks();
builder.Services.AddSingleton<Store>();

var app = builder.Build();
app.MapControllers();
app.MapGroup("/api").MapCarts();
app.MapHealthChecks("/health");

if (app.Environment.IsDevelopment())
{
    app.MapPost("/dev/reset", (Store store) => store.Carts.Clear());
}

app.Run();
