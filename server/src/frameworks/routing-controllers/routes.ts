/** Joins a route as routing-controllers does: the prefix and the two paths, with no slash added or removed. */
import type { Dialect } from '../../templates/express/dialect';
import { express4Regex, matcherFor } from '../../templates/express/matcher';
import { rewrite } from '../../templates/repairs';
import type { TemplateError } from '../../templates/tree';
import { concat, derivedText } from '../../text/traced';
import { hasUnknown } from '../../text/unknown';
import { routeOf, type RouteDetails } from '../node/application';
import type { NodeRoute } from '../node/model';
import { fromParts, type PathPart } from '../node/paths';
import type { Action, Controller } from './controllers';
import { ROUTING_CONTROLLERS } from './framework';

export type Status = Pick<NodeRoute, 'conditions' | 'unserved' | 'orderGroup'>;

export function routesOf(
  { paths, actions }: Controller,
  prefixes: readonly PathPart[],
  dialect: Dialect,
  status: Status,
): NodeRoute[] {
  return paths.flatMap((outer) =>
    actions.map((action) => {
      const parts = [...prefixes, outer, action.path];
      const details = {
        framework: ROUTING_CONTROLLERS,
        methods: [action.method],
        at: action.path.at,
        handler: action.handler,
        listings: [action.listing],
        ...status,
        ...fromParts(parts, status.conditions),
      };
      if (action.regex) return regexRoute(action.regex, parts.slice(0, -1), dialect, details);
      const text = concat(...parts.map((part) => part.text));
      const route = routeOf(text, dialect, details);
      const errors = [...route.template.errors, ...missingSlashes(parts)];
      return { ...route, path: text.value || '/', template: { ...route.template, errors } };
    }),
  );
}

function missingSlashes(parts: readonly PathPart[]): TemplateError[] {
  let before = '';
  return parts.flatMap(({ text: { value } }): TemplateError[] => {
    const start = before.length;
    const isJoined =
      /^[\w:]/.test(value) && !/[/.:_-]$/.test(before) && !hasUnknown(before.slice(before.lastIndexOf('/') + 1));
    before += value;
    if (!isJoined) return [];
    const effect =
      start === 0 ? 'no URL matches a route that does not start with one' : `this route starts '${before}'`;
    const repairs = [rewrite({ start, end: start + 1 }, `/${value.charAt(0)}`, "Add '/'")];
    return [
      {
        kind: 'misleading',
        start,
        end: before.length,
        message: `routing-controllers adds no slash before a path, so ${effect}.`,
        repairs,
      },
    ];
  });
}

/** Each prefix is pasted into the regex, whose closing slash becomes optional. */
function regexRoute(
  { pattern, flags }: NonNullable<Action['regex']>,
  prefixes: readonly PathPart[],
  dialect: Dialect,
  details: RouteDetails,
): NodeRoute {
  const plain = routeOf(derivedText('/'), dialect, details);
  try {
    const regex = prefixes.reduceRight(
      (inner, { text: { value } }) =>
        value === ''
          ? inner
          : new RegExp(`^${value.includes('/') ? '' : '/'}${value}${String(inner).slice(1)}?$`, inner.flags),
      new RegExp(pattern, flags.replace(/[gy]/g, '')),
    );
    const compiled = express4Regex(regex, {});
    const path = String(regex);
    const template = {
      ...plain.template,
      text: derivedText(path),
      segments: [
        { start: 0, end: path.length, parts: [{ kind: 'literal', start: 0, end: path.length, text: path } as const] },
      ],
    };
    return {
      ...plain,
      path,
      template,
      matcher: matcherFor(compiled, true),
      defaults: new Map(compiled.names.map((name) => [name, ''])),
    };
  } catch {
    return { ...plain, matcher: () => undefined, unresolved: 'Its regular expression does not compile.' };
  }
}
