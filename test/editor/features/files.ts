/** The files of the multi-root window that several tests use. */

export const PRODUCTS = 'shop-api/Controllers/ProductsController.cs';
export const ORDERS = 'shop-api/Controllers/OrdersController.cs';
export const CUSTOMERS = 'shop-api/Controllers/CustomersController.cs';
export const NEST = 'nest #1 [100%]';
export const USERS = `${NEST}/src/users.controller.ts`;
