/** What has changed for a request that still comes to its handler: who may send it, and what it must carry. */
import type { Input } from '../../routing/input';
import type { Request } from '../../routing/request';
import { accessOf } from '../../routing/requests/access';
import { examplesOf } from '../../routing/requests/examples';
import { inputsOf, withInputs } from '../../routing/requests/inputs';
import type { Access, Route } from '../../routing/route';
import { listOf } from '../../text/prose';
import type { ServedRoute } from '../templates/template-uses';
import type { Difference, Pair } from './change';
import { landingOf } from './landing';

type Found = Pick<Difference, 'kind' | 'message' | 'isBreaking' | 'doubt'>;

const PLACES: Readonly<Record<Input['in'], string>> = {
  path: 'route value',
  query: 'query value',
  header: 'header',
  form: 'form field',
  body: 'body',
};

export function compareHandlers(served: Pair<ServedRoute>): Difference[] {
  const routes = { before: served.before.route, after: served.after.route };
  const found = [...accessChange(routes), ...inputsChange(routes), ...conditionsChange(routes)];
  const witness = found.length > 0 ? sharedRequest(served) : undefined;
  return found.map((each) => ({
    ...each,
    ...served,
    witness,
    isBreaking: each.isBreaking && !each.doubt && witness !== undefined,
  }));
}

/** Opening a route breaks no caller. One more role lets more people in and one more policy fewer, so only a first one is sure to be stricter. */
function accessChange(routes: Pair<Route>): Found[] {
  const [before, after] = [accessOf(routes.before), accessOf(routes.after)];
  const [dropped, gained] = [missingFrom(after.by, before.by), missingFrom(before.by, after.by)];
  if (before.kind === after.kind && dropped.length + gained.length === 0) return [];
  const isStricter = before.kind === 'anonymous' || before.by.length === 0;
  return [
    {
      kind: 'access',
      message: `It was ${describeAccess(before)}, and is now ${describeAccess(after)}.`,
      isBreaking: after.kind === 'authorized' && isStricter,
      doubt: [before, after].some(({ kind }) => kind === 'unknown')
        ? 'Code that cannot be read may decide who is let in.'
        : undefined,
    },
  ];
}

function describeAccess({ kind, by }: Access): string {
  if (kind === 'anonymous') return 'open to anyone';
  if (kind === 'authorized' && by.length === 0) return 'open to anyone who is signed in';
  const what = kind === 'authorized' ? 'restricted' : 'of unknown access';
  return by.length > 0 ? `${what} (${by.join(', ')})` : what;
}

function inputsChange({ before, after }: Pair<Route>): Found[] {
  // Route values are the URL's business.
  const now = inputsOf(after).filter(
    (input) => input.in !== 'path' && [input, ...(input.members ?? [])].some(({ isRequired }) => isRequired),
  );
  const earlier = now.length > 0 ? inputsOf(before) : [];
  const isNamed = (one: Input, { name, in: place }: Input): boolean =>
    place === 'header' || after.template.syntax.ignoresNameCase
      ? one.name.toLowerCase() === name.toLowerCase()
      : one.name === name;
  const fresh = now.flatMap((input) => {
    // A request does not name its body, so the parameter that takes it may be renamed.
    const old = earlier.find((one) => one.in === input.in && (input.in === 'body' || isNamed(one, input)));
    if (input.isRequired && !old?.isRequired)
      return [input.in === 'body' ? 'a body' : `the ${PLACES[input.in]} '${input.name}'`];
    const isNew = (member: Input): boolean =>
      old?.members?.some((one) => one.isRequired && isNamed(one, member)) === false;
    return (input.members ?? [])
      .filter((member) => member.isRequired && isNew(member))
      .map(({ name }) => `'${name}' in the body`);
  });
  return fresh.length > 0 ? [{ kind: 'inputs', message: `It now requires ${listOf(fresh)}.`, isBreaking: true }] : [];
}

/** Conditions are code, and one that is spelt otherwise may mean the same, so only their number counts. */
function conditionsChange({ before, after }: Pair<Route>): Found[] {
  const growth = after.conditions.length - before.conditions.length;
  if (growth === 0) return [];
  const [fewer, more] = growth > 0 ? [before, after] : [after, before];
  const conditions = missingFrom(fewer.conditions, more.conditions).join(' and ').replace(/\s+/g, ' ');
  return [
    {
      kind: growth > 0 ? 'narrowed' : 'widened',
      message: `It ${growth > 0 ? 'is now' : 'was'} registered only if ${conditions}.`,
      isBreaking: false,
      doubt: 'Whether that holds is known only at run time.',
    },
  ];
}

/** A request that worked in the base, and that still comes to the handler. */
function sharedRequest({ before, after }: Pair<ServedRoute>): Request | undefined {
  const required = inputsOf(before.route).filter(({ isRequired }) => isRequired);
  return [before, after]
    .flatMap(({ application, route }) => examplesOf(application.router, route))
    .map(({ request }) => withInputs(request, required))
    .find((request) =>
      [before, after].every(({ application, route }) => landingOf(application, request).routes.includes(route)),
    );
}

function missingFrom(known: readonly string[], items: readonly string[]): string[] {
  return items.filter((item) => !known.includes(item));
}
