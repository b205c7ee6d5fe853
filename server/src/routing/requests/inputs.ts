/** Puts the values that a handler requires into a request that reaches it. */
import type { Example, Input } from '../input';
import { pathOf, queryOf, type Request } from '../request';
import type { Route } from '../route';

export function inputsOf(route: Route): readonly Input[] {
  return route.handler.inputs?.(route) ?? [];
}

/** Those of the inputs that are query values and headers. What the request has already, such as an API version, stays. */
export function withInputs(request: Request, inputs: readonly Input[]): Request {
  const query = queryOf(request.url);
  const given = new Set([...query.keys()].map((key) => key.toLowerCase()));
  const headers = { ...request.headers };
  for (const { name, in: place, example } of inputs) {
    if (place === 'header')
      headers[name.toLowerCase()] ??= fieldsOf(name, example)
        .map(([, text]) => text)
        .join(',');
    if (place !== 'query' || given.has(name.toLowerCase())) continue;
    for (const [key, text] of fieldsOf(name, example)) query.append(key, text);
  }
  return { ...request, url: pathOf(request.url) + (query.size > 0 ? `?${query.toString()}` : ''), headers };
}

/** A value as a query or a form spells it: `ids=7&ids=8`, `address.city=Oslo`, `lines[0].count=1`. */
export function fieldsOf(name: string, example: Example): [name: string, text: string][] {
  if (example === null) return [];
  if (typeof example !== 'object') return [[name, String(example)]];
  if (isList(example))
    return example.flatMap((item, index) => fieldsOf(typeof item === 'object' ? `${name}[${index}]` : name, item));
  return Object.entries(example).flatMap(([member, value]) => fieldsOf(name ? `${name}.${member}` : member, value));
}

export function isList(example: Example): example is readonly Example[] {
  return Array.isArray(example);
}
