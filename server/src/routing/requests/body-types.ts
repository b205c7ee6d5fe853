/** A handler's parameters may ask for a type of body that its route does not declare, as `IFormFile` does. */
import type { Request } from '../request';

const BODY_TYPES = ['application/json', 'multipart/form-data'];

/** The request as it is, then with each usual type of body if it can have one. */
export function withBodyTypes(request: Request): Request[] {
  const { method, url, headers } = request;
  const types = method === 'GET' || method === 'HEAD' || 'content-type' in headers ? [] : BODY_TYPES;
  return [request, ...types.map((type) => ({ method, url, headers: { 'content-type': type, ...headers } }))];
}
