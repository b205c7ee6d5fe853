/** Makes routes of registrations, for one version of Express, and finds the faults that each has by itself. */
import type { CodeFault } from '../../routing/fault';
import { keyOf } from '../../routing/binding';
import type { Dialect } from '../../templates/express/dialect';
import { rewrite } from '../../templates/repairs';
import type { TemplateError } from '../../templates/tree';
import { uniqueBy } from '../../text/keyed';
import { spanKey } from '../../text/span';
import { concat, derivedText, trim } from '../../text/traced';
import { routeOf, type RouteDetails } from '../node/application';
import type { NodeHandler, NodeRoute } from '../node/model';
import { fromParts } from '../node/paths';
import { namesOf, needsSteps, stepMatcher } from './matching';
import { EXPRESS, type Registration, type Step } from './model';

const CATCH_ALL = /^\/?(\*\w*|\{\/?\*\w+\}|\(\.\*\)|:\w+\(\.?\*\))$/;
const MATCHES_ALL = /^\^?(\\\/)?\(?\.\*\)?\$?$/;

export function expressRoutes(
  registrations: readonly Registration[],
  { router, syntax }: Dialect,
): { routes: NodeRoute[]; faults: CodeFault<'late-endpoint' | 'unmerged-value'>[] } {
  // NestJS rewrites old wildcards only in its own routes.
  const dialect = { router, syntax };
  const made = registrations.map((registration) => ({ registration, route: expressRoute(registration, dialect) }));
  const faults = made.flatMap(({ registration, route }) => [
    ...lateRoute(registration, route),
    ...unmergedValues(registration, route, dialect),
  ]);
  return { routes: made.map(({ route }) => route), faults: uniqueBy(faults, ({ at }) => spanKey(at)) };
}

function expressRoute(registration: Registration, dialect: Dialect): NodeRoute {
  const { method, steps, conditions, passesOn, barriers, listings, endedBy } = registration;
  const own = steps.at(-1) as Step;
  const texts = steps.map(({ text, isPrefix, regex }) => (isPrefix && !regex ? trim(text, /\/$/) : text));
  const above = texts.slice(0, -1).some(({ value }) => value !== '');
  const parts = texts.flatMap((text, index) => {
    if (index === texts.length - 1 && above && text.value === '/') return [];
    return /^(?!\{\/)[^/⟨]/.test(text.value) ? ['/', text] : [text];
  });
  const joined = concat(...parts);
  const text =
    joined.value.startsWith('/') || joined.value.startsWith('⟨') || joined.value.startsWith('{/')
      ? joined
      : concat('/', joined);
  const slashless = steps.find((step) => !step.regex && /^[\w:]/.test(step.text.value));
  const details: RouteDetails = {
    framework: EXPRESS,
    methods: [method],
    at: own.at,
    handler: handlerWithUses(registration, dialect),
    ...fromParts(steps, conditions),
    passesOn,
    listings,
    matcher: endedBy ? () => undefined : needsSteps(steps) ? stepMatcher(steps, dialect) : undefined,
    isFallback: own.regex ? !above && MATCHES_ALL.test(own.regex.pattern) : CATCH_ALL.test(text.value),
    access: () => ({ kind: barriers.length > 0 ? 'unknown' : 'anonymous', by: barriers }),
  };
  if (steps.some(({ regex }) => regex)) return regexRoute(text.value, steps, dialect, details);
  const route = routeOf(text, dialect, details);
  const start =
    slashless &&
    parts
      .slice(0, parts.indexOf(texts[steps.indexOf(slashless)] ?? ''))
      .reduce((length: number, part) => length + (typeof part === 'string' ? part : part.value).length, 0);
  const errors =
    start === undefined
      ? route.template.errors.filter((error) => !isOwnName(error, route, steps, dialect))
      : [missingSlash(start, text.value)];
  return { ...route, template: { ...route.template, errors } };
}

/** Such a use counts as a parameter for each value, so that a rename does not pass it by. */
function handlerWithUses({ handler, steps, namesUsedAt: at }: Registration, dialect: Dialect): NodeHandler {
  if (!at) return handler;
  const names = steps.slice(visibleFrom(steps)).flatMap((step) => namesOf(step, dialect));
  const uses = names.map((name) => ({ name, at, source: 'inferred', isOptional: true }) as const);
  return { ...handler, parameters: [...handler.parameters, ...uses] };
}

/** The tree of a template cannot hold a regex, so it stands as one literal. */
function regexRoute(path: string, steps: readonly Step[], dialect: Dialect, details: RouteDetails): NodeRoute {
  const plain = routeOf(derivedText('/'), dialect, details);
  const range = { start: 0, end: path.length };
  const segments = [{ ...range, parts: [{ kind: 'literal', ...range, text: path } as const] }];
  const defaults = new Map(steps.flatMap((step) => namesOf(step, dialect)).map((name) => [name, '']));
  return { ...plain, path, defaults, template: { ...plain.template, text: derivedText(path), segments } };
}

/** A router that does not merge has values of its own, so `/:id` under `/users/:id` overwrites nothing. */
function isOwnName(
  { kind, start, end }: TemplateError,
  { path }: NodeRoute,
  steps: readonly Step[],
  dialect: Dialect,
): boolean {
  const name = path.slice(start, end);
  const seen = steps.slice(visibleFrom(steps)).flatMap((step) => namesOf(step, dialect));
  return (
    kind === 'misleading' &&
    /[:*]/.test(path.charAt(start - 1)) &&
    /^\w+$/.test(name) &&
    seen.filter((other) => other === name).length < 2
  );
}

function missingSlash(start: number, path: string): TemplateError {
  const range = { start, end: start + (/^[^/]*/.exec(path.slice(start))?.[0].length ?? 0) };
  return {
    kind: 'misleading',
    ...range,
    message: 'Express adds no slash before a path, and every URL has one here, so no request matches.',
    repairs: [rewrite(range, `/${path.slice(range.start, range.end)}`, 'Add the slash')],
  };
}

/** The first of the steps whose values reach the handler. */
function visibleFrom(steps: readonly Step[]): number {
  return Math.max(
    steps.findLastIndex(({ router }) => router.mergesParams === false),
    0,
  );
}

function lateRoute({ endedBy }: Registration, { at, path }: NodeRoute): CodeFault<'late-endpoint'>[] {
  if (!endedBy) return [];
  const message = `Middleware that is registered earlier never calls next(), so no request reaches '${path}'.`;
  return [{ kind: 'late-endpoint', at, message, related: [{ at: endedBy, message: 'It ends the request here.' }] }];
}

function unmergedValues(
  { steps }: Registration,
  { handler, path }: NodeRoute,
  dialect: Dialect,
): CodeFault<'unmerged-value'>[] {
  const from = visibleFrom(steps);
  const seen = steps.slice(from).flatMap((step) => namesOf(step, dialect));
  return handler.parameters.flatMap((parameter) => {
    const name = keyOf(parameter);
    const giver = steps.slice(0, from).findLastIndex((step) => namesOf(step, dialect).includes(name));
    if (giver < 0 || seen.includes(name) || parameter.source !== 'route' || parameter.isOptional) return [];
    const closed = steps.slice(giver + 1).flatMap(({ router }) => (router.mergesParams === false ? [router] : []));
    const edits = closed.flatMap(({ merging }) => merging ?? []);
    return {
      kind: 'unmerged-value',
      at: parameter.at,
      message: `'${name}' is always undefined: in '${path}' it belongs to the path that the router is mounted under, and the router is made without mergeParams.`,
      related: closed.map(({ at }) => ({ at, message: 'This router keeps only its own values.' })),
      fixes:
        edits.length === closed.length && edits.every(({ at }) => at.file === parameter.at.file)
          ? [{ title: 'Turn on mergeParams', edits }]
          : [],
    };
  });
}
