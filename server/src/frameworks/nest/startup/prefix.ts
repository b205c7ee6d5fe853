/** The global prefix, and the routes that are excluded from it. */
import type { Machine } from '../../../languages/typescript/evaluation/machine';
import { propertyOf } from '../../../languages/typescript/evaluation/members';
import { elementsOf, type Call } from '../../../languages/typescript/evaluation/values';
import type { CheckedTemplate } from '../../../routing/application';
import { ANY_METHOD } from '../../../routing/route';
import { constraintTable } from '../../../templates/constraints/constraint';
import { matcherOf, type Matcher } from '../../../templates/express/matcher';
import { EXPRESS_4, EXPRESS_5, parsePath } from '../../../templates/express/parser';
import { isRejected } from '../../../templates/tree';
import { concat, type Traced } from '../../../text/traced';
import { hasUnknown } from '../../../text/unknown';
import { pathParts, type PathPart } from '../../node/paths';
import { enumMember } from '../model';

export interface GlobalPrefix {
  /** Each string that it may be. */
  readonly parts: readonly PathPart[];
  readonly exclusions: readonly { readonly path: PathPart; readonly method?: string }[];
  /** Undefined when an exclusion that cannot be read may apply. */
  excludes(method: string, path: string): boolean | undefined;
  /** Exclusions that NestJS rejects. */
  readonly rejected: readonly CheckedTemplate[];
}

/** A pattern that NestJS matches itself, with its own path-to-regexp: an exclusion or a host. */
export interface Pattern {
  readonly match?: Matcher;
  readonly rejected?: CheckedTemplate;
}

export function globalPrefixOf(machine: Machine, call: Call, parts: readonly PathPart[], major: number): GlobalPrefix {
  const exclusions = elementsOf(propertyOf(machine, call.arguments[1], 'exclude')).map(({ value, conditions }) => {
    const isInfo = value.kind === 'object';
    const [path] = pathParts(machine, isInfo ? propertyOf(machine, value, 'path') : value, { at: call.at }, false);
    const method = isInfo ? enumMember(propertyOf(machine, value, 'method'), 'RequestMethod') : 'ALL';
    const pattern = path ? patternOf({ ...path, text: withLeadingSlash(path.text, major) }, major, major) : {};
    return { path, method, isSure: conditions.length === 0 && method !== undefined, ...pattern };
  });
  return {
    parts,
    exclusions: exclusions.flatMap(({ path, method, isSure, match }) =>
      path && isSure && match ? { path, method: method === 'ALL' ? undefined : method } : [],
    ),
    rejected: exclusions.flatMap(({ rejected }) => rejected ?? []),
    excludes(method, path) {
      let verdict: boolean | undefined = false;
      for (const { method: only = 'ALL', isSure, match, rejected } of exclusions) {
        if (rejected || (only !== 'ALL' && only !== (method === ANY_METHOD ? 'ALL' : method))) continue;
        const found = match ? match(path) : 'timeout';
        if (found && found !== 'timeout' && isSure) return true;
        if (found) verdict = undefined;
      }
      return verdict;
    },
  };
}

export function patternOf(written: PathPart, major: number, rewritesWildcards?: number): Pattern {
  const { text } = written;
  if (hasUnknown(text.value)) return {};
  const dialect = major < 11 ? EXPRESS_4 : { rewritesWildcards, ...EXPRESS_5 };
  // NestJS 10 has path-to-regexp 3, where `(.*)` is the wildcard and a bare `*` is text.
  const old = (): string =>
    text.value.replace(/\/:\w+\*$|\(\.\*\)|\/:\w+\+$|(?<=\/)\*/g, (found) =>
      found === '*' ? '\\*' : found === '(.*)' ? '*' : found.endsWith('+') ? '/?*' : '(/*)?',
    );
  const template = parsePath(major < 11 ? concat(old()) : text, dialect);
  if (!isRejected(template)) return { match: matcherOf(template, dialect) };
  return major < 11 ? {} : { rejected: { template, written, constraints: constraintTable([]) } };
}

/** From NestJS 11 on, `{/:id}` holds its own slash. */
export function withLeadingSlash(text: Traced, major: number): Traced {
  return text.value.startsWith('/') || (major >= 11 && text.value.startsWith('{/')) ? text : concat('/', text);
}
