/** A request for a route with all that its handler needs, so that it works as it is. */
import type { Application } from '../../routing/application';
import { isSameName, keyOf } from '../../routing/binding';
import type { Input } from '../../routing/input';
import { numberExample, textExample } from '../../routing/input-values';
import { encodePath, pathOf, type Request } from '../../routing/request';
import { accessOf } from '../../routing/requests/access';
import { examplesOf, routeBeside } from '../../routing/requests/examples';
import { fieldsOf, inputsOf, withInputs } from '../../routing/requests/inputs';
import type { Route } from '../../routing/route';
import { shapesOf } from '../../routing/shapes/shapes';

export interface ReadyRequest extends Request {
  readonly body?: Body;
}

export type Body =
  | { readonly kind: 'json'; readonly value: unknown }
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'multipart'; readonly parts: readonly Part[] };

export interface Part {
  readonly name: string;
  readonly text: string;
  readonly isFile: boolean;
}

export const CREDENTIALS = 'Bearer <token>';
export const MULTIPART = 'multipart/form-data';
const [JSON_TYPE, FORM_TYPE] = ['application/json', 'application/x-www-form-urlencoded'];
const DEFAULT_BASE_URL = 'http://localhost';
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;
const METHODS_WITH_BODY = ['POST', 'PUT', 'PATCH'];

/** Its URL is a whole one, and the router sends it to this route. None if no request reaches the route. */
export function requestFor(application: Application, route: Route): ReadyRequest | undefined {
  const { router, baseUrl = DEFAULT_BASE_URL, pathBase = '' } = application;
  const examples = examplesOf(router, route);
  const example = examples.find(({ isCertain }) => isCertain) ?? examples[0];
  if (!example) return undefined;
  const steps = [withPathInputs, withExpectedInputs, withBody, withCredentials];
  const request = steps.reduce<ReadyRequest>((known, step) => {
    const next = { ...known, ...step(known, route) };
    return routeBeside(router, route, next).routes.includes(route) ? next : known;
  }, example.request);
  // `{{x}}` would be a variable in a .http file, and a line break would start another request.
  return { ...request, url: (baseUrl + pathBase + request.url).replace(/[\s\p{Cc}{}]/gu, encodeURIComponent) };
}

/** The media type in which the route takes its body or its form, if it takes one. */
export function bodyTypeOf(route: Route): string | undefined {
  const inputs = inputsOf(route);
  const demanded = (route.demands ?? []).flatMap(({ headers }) => headers?.['content-type'] ?? []);
  const preferring = (usual: string): string => (demanded.includes(usual) ? usual : (demanded[0] ?? usual));
  if (inputs.some(({ isFile }) => isFile)) return MULTIPART;
  if (inputs.some((input) => input.in === 'form')) return preferring(FORM_TYPE);
  return inputs.some((input) => input.in === 'body') ? preferring(JSON_TYPE) : undefined;
}

/** A template's own examples read better, so they give way only to a value that a type or a validator calls for. */
function withPathInputs(request: Request, route: Route): Request {
  const path = pathOf(request.url);
  const slots = shapesOf(route)[0]?.slots ?? [];
  const isDemanded = (name: string): boolean =>
    route.demands?.some(({ values = {} }) => Object.keys(values).some((key) => isSameName(route, key, name))) === true;
  const isTelling = ({ name, example }: Input): boolean =>
    typeof example !== 'object' &&
    example !== numberExample({}, true) &&
    example !== textExample(name, {}) &&
    !isDemanded(name);
  const inputs = inputsOf(route).filter((input) => input.in === 'path' && isTelling(input));
  const segments = path.split('/').map((text, index) => {
    const slot = slots[index - 1];
    const input = slot?.kind === 'value' && inputs.find(({ name }) => isSameName(route, name, slot.parameter.name));
    const [[, value] = []] = input ? fieldsOf(input.name, input.example) : [];
    return value === undefined || (UUID.test(text) && UUID.test(value)) ? text : encodePath(value);
  });
  return { ...request, url: segments.join('/') + request.url.slice(path.length) };
}

/** A controller lets `int chapterId` go without a value, but then looks for chapter 0. */
function withExpectedInputs(request: Request, route: Route): Request {
  const expected = route.handler.parameters.filter(({ isOptional }) => !isOptional).map(keyOf);
  return withInputs(
    request,
    inputsOf(route).filter(({ name, isRequired }) => isRequired || expected.includes(name)),
  );
}

function withBody(request: Request, route: Route): ReadyRequest {
  // Where the inputs are not known, an empty JSON body is ready to be filled in.
  const mayTakeBody = METHODS_WITH_BODY.includes(request.method);
  const guess = mayTakeBody
    ? (request.headers['content-type'] ?? (route.handler.inputs ? undefined : JSON_TYPE))
    : undefined;
  const type = bodyTypeOf(route) ?? guess;
  if (type === undefined) return request;
  return { ...request, headers: { ...request.headers, 'content-type': type }, body: bodyOf(inputsOf(route), type) };
}

function bodyOf(inputs: readonly Input[], type: string): Body | undefined {
  const whole = inputs.find((input) => input.in === 'body');
  if (/json\b/.test(type)) return { kind: 'json', value: whole ? whole.example : {} };
  if (type !== MULTIPART && type !== FORM_TYPE)
    return typeof whole?.example === 'string' ? { kind: 'text', text: whole.example } : undefined;
  const parts = inputs.flatMap(({ name, in: place, example, isFile = false }) =>
    place === 'form' || place === 'body'
      ? fieldsOf(place === 'body' ? '' : name, example).map(([key, text]): Part => ({ name: key, text, isFile }))
      : [],
  );
  if (type === FORM_TYPE)
    return {
      kind: 'text',
      text: new URLSearchParams(parts.map(({ name, text }): [string, string] => [name, text])).toString(),
    };
  return { kind: 'multipart', parts: parts.length > 0 ? parts : [{ name: 'file', text: 'content', isFile: true }] };
}

function withCredentials(request: Request, route: Route): Request {
  const isAsked = accessOf(route).kind === 'authorized';
  return isAsked ? { ...request, headers: { ...request.headers, authorization: CREDENTIALS } } : request;
}
