export const PATHS = { orders: 'orders', products: 'products' } as const;
