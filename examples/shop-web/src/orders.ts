import { api } from './api';

export const linesOf = (id: number) => api<unknown[]>(`/orders/${id}/lines`);

// Fault (unmatched-call): the server's word is 'orders'.
export const cancel = (id: number) => api(`/order/${id}/cancel`, { method: 'POST' });
