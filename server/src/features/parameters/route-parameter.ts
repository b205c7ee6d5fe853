/** A route parameter with all that is joined to it: its templates, the routes that share them, and what binds it. */
import { capturesIn, type Variable, type VariableUse } from '../../languages/variable';
import { isSameName } from '../../routing/binding';
import type { HandlerParameter, Route } from '../../routing/route';
import { parametersOf } from '../../templates/tree';
import { addNew, uniqueBy } from '../../text/keyed';
import { escapeRegex } from '../../text/patterns';
import { compareSpans, encloses, overlaps, spanKey, touches, type Position, type Span } from '../../text/span';
import type { Workspace } from '../../workspace/workspace';
import {
  routesBindingAt,
  routesHandledIn,
  servedOf,
  templateUsesAt,
  templateUsesIn,
  type ServedRoute,
} from '../templates/template-uses';
import { bindersOf, decorationsOf, keySpanOf, mainBindersOf, nameSpanOf } from './binders';
import { languageOf } from './languages';
import { linkKeyAt } from './link-keys';

/** One of its names, as the cursor found it. */
export interface Mention {
  readonly name: string;
  readonly at: Span;
  readonly role: 'template' | 'binder' | 'use';
  /** The routes that it is written in, or those of the handler that it is written in. */
  readonly routes: readonly ServedRoute[];
}

export interface RouteParameter {
  readonly name: string;
  /** With the other routes to the same handlers, which may lack it. */
  readonly routes: readonly ServedRoute[];
  /** Its names in templates. */
  readonly declarations: readonly Span[];
  readonly binders: readonly Binder[];
  /** Its names in attributes and decorators that only describe it. */
  readonly descriptions: readonly Span[];
}

export interface Binder {
  readonly route: Route;
  readonly receiver: HandlerParameter;
  /** Present for a handler's parameter that has the route parameter's name. */
  readonly variable?: Variable;
}

/** What stands before the name in `@ApiParam({ name: 'id' })` and `[SuppressMessage(…, MessageId = "id")]`. */
const DESCRIBES = String.raw`(?:\bApiParam\s*\(\s*\{(?:[^{}]|\{[^{}]*\})*?\bname\s*:|\bMessageId\s*=)\s*`;

export function mentionAt(workspace: Workspace, position: Position): Mention | undefined {
  const written = servedOf(templateUsesAt(workspace, position));
  const mentions = (written.length > 0 ? written : routesBindingAt(workspace, position)).flatMap((served) =>
    parametersOf(served.route.template).flatMap(({ name }) => {
      const found = placesOf(workspace, served.route, name, position).find(({ at }) => touches(at, position));
      return found ? [{ name, served, ...found }] : [];
    }),
  );
  const [first] = mentions;
  if (!first) return linkMentionAt(workspace, position);
  return { name: first.name, at: first.at, role: first.role, routes: mentions.map(({ served }) => served) };
}

function linkMentionAt(workspace: Workspace, position: Position): Mention | undefined {
  const { value, routes = [] } = linkKeyAt(workspace, position) ?? {};
  const having = routes.flatMap((served) =>
    parametersOf(served.route.template).flatMap(({ name }) =>
      value && isSameName(served.route, name, value.name) ? [{ name, served }] : [],
    ),
  );
  const [first] = having;
  return value && first && { name: first.name, at: value.at, role: 'use', routes: having.map(({ served }) => served) };
}

/** A variable that binds by a key is the language's own business: its name means nothing to the route. */
function placesOf(
  workspace: Workspace,
  route: Route,
  name: string,
  position: Position,
): Pick<Mention, 'at' | 'role'>[] {
  const declared = nameSpanOf(route, name);
  if (declared && touches(declared, position)) return [{ at: declared, role: 'template' }];
  return mainBindersOf(route, name).flatMap((receiver): Pick<Mention, 'at' | 'role'>[] => {
    if (receiver.at.file !== position.file) return [];
    if (receiver.key) return [{ at: keySpanOf(receiver) ?? receiver.at, role: 'binder' }];
    const uses = languageOf(receiver.at.file).variableAt(workspace.sources, receiver.at)?.uses ?? [];
    return uses.map(({ at }) => ({ at, role: at.start === receiver.at.start ? 'binder' : 'use' }));
  });
}

export function routeParameterOf(workspace: Workspace, { name, routes: first }: Mention): RouteParameter {
  const routes = joinedRoutes(workspace, first, name);
  const having = routes.map(({ route }) => route).filter((route) => nameSpanOf(route, name));
  const binders = uniqueBy(
    having.flatMap((route) => bindersOf(route, name).map((receiver) => ({ route, receiver }))),
    ({ receiver }) => spanKey(receiver.at),
  ).map(({ route, receiver }): Binder => {
    const { at } = receiver;
    const isNamesake = isSameName(route, receiver.name, name);
    return {
      route,
      receiver,
      variable: isNamesake ? languageOf(at.file).variableAt(workspace.sources, at) : undefined,
    };
  });
  const described = new RegExp(`${DESCRIBES}['"\`](${escapeRegex(name)})['"\`]`, 'dg');
  const descriptions = having
    .flatMap((route) => decorationsOf(workspace, route))
    .flatMap((at) => capturesIn(workspace.lines(at.file).text, at, described));
  return {
    name,
    routes,
    declarations: uniqueBy(
      having.flatMap((route) => nameSpanOf(route, name) ?? []),
      spanKey,
    ),
    binders,
    descriptions: uniqueBy(descriptions, spanKey),
  };
}

export function isInConstant({ declarations, routes }: RouteParameter): boolean {
  return declarations.some((at) => !routes.some(({ route }) => route.written.some((each) => encloses(each.at, at))));
}

/** Every place that has its name, in the order of the source. */
export function occurrencesOf({ declarations, binders, descriptions }: RouteParameter): VariableUse[] {
  const all = [
    // First, so that in `$"{{{nameof(id)}}}"` the name counts and the whole hole does not.
    ...binders.flatMap(({ receiver, variable }) =>
      // Where `{ params: { id } }` declares it, the member that it names is the route value, and changes with it.
      (variable?.uses ?? []).map((use) => (!receiver.key && encloses(receiver.at, use.at) ? { at: use.at } : use)),
    ),
    ...[...declarations, ...descriptions].map((at) => ({ at })),
    ...binders.map(({ receiver }) => ({ at: keySpanOf(receiver) ?? receiver.at })),
  ];
  const sorted = uniqueBy(all, ({ at }) => spanKey(at)).sort((a, b) => compareSpans(a.at, b.at));
  return sorted.filter(({ at }, index) => {
    const next = sorted[index + 1]?.at;
    return next?.file !== at.file || next.start >= at.end;
  });
}

/** Routes are joined by a template that both have the parameter from, or by their handler. */
function joinedRoutes(workspace: Workspace, first: readonly ServedRoute[], name: string): ServedRoute[] {
  const joined = new Map(first.map((served) => [served.route, served]));
  const seen = new Set<string>();
  const isNew = (at: Span): boolean => addNew(seen, spanKey(at));
  const isAt = (at: Span, other: Span | undefined): boolean =>
    other !== undefined && encloses(at, other) && encloses(other, at);
  for (const route of joined.keys()) {
    const declared = nameSpanOf(route, name);
    if (!declared) continue;
    if (isNew(declared)) {
      for (const { application, at, route: other } of templateUsesIn(workspace, declared.file))
        if (other && overlaps(at, declared) && isAt(declared, nameSpanOf(other, name)))
          joined.set(other, { application, route: other });
    }
    if (isNew(route.handler.at)) {
      for (const served of routesHandledIn(workspace, route.handler.at.file))
        if (isAt(route.handler.at, served.route.handler.at)) joined.set(served.route, served);
    }
  }
  return [...joined.values()];
}
