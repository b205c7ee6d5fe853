/** The functions of JavaScript and of front-end frameworks that URLs and clients pass through. */
import { derivedText, slice, type Traced } from '../../../text/traced';
import { hasUnknown, unknownText } from '../../../text/unknown';
import { product, replaced, resolved, underBase, type Texts } from '../texts';
import { injected } from './members';
import { agreed, fromTruth, isNothing, NOTHING, objectOf, text, textsOf, truthOf, unknown } from './values';
import type { Follower, Lazy, Value } from './values';

const SAME_VALUE =
  /^(String|encodeURI(Component)?|Object\.freeze|Promise\.resolve|useCallback|unref|toValue|readonly|markRaw)$/;
const CALLS_AT_ONCE = /^(useMemo|computed|useComputed|\$derived\.by)$/;
const JOINS_PATHS = /^(url-?join|joinURL|(path\.)?(posix\.)?join)$/i;
/** Workspace code is never trusted with a regex that may backtrack for long. */
const RISKY_REGEX = /\)[*+{]|\\\d|([*+}][^*+}]*){4}|.{120}/;
const LONGEST_SEARCHED = 300;

/** Nothing if the function is not one of them. */
export function callGlobal(follower: Follower, label: string, given: readonly Lazy[]): Value | undefined {
  const name = label.replace(/^(react|React|vue|window)\./, '');
  const first = given[0] ?? ((): Value => NOTHING);
  if (SAME_VALUE.test(name)) return first();
  if (CALLS_AT_ONCE.test(name)) {
    const callee = first();
    return callee.kind === 'function' ? follower.invoke(callee, []) : undefined;
  }
  if (JOINS_PATHS.test(name)) {
    const [head = [], ...rest] = given.map((each) => textsOf(each()));
    return text(rest.reduce(underBase, head));
  }
  switch (name) {
    case 'inject':
      return injected(first());
    case 'Object.assign':
      return merged(given);
    case 'URL':
      return text(resolved(textsOf(first()), given[1] && textsOf(given[1]())));
    case 'Request':
      return merged([...given.slice(1), () => (first().kind === 'object' ? first() : objectOf({ url: first() }))]);
    case 'HttpRequest':
      return objectOf({ method: first(), url: given[1]?.() });
    default:
      return undefined;
  }
}

export function callMethod(owner: Value, name: string, given: readonly Lazy[]): Value | undefined {
  const first = (): Value => given[0]?.() ?? NOTHING;
  if (owner.kind === 'function' || owner.kind === 'client') return name === 'bind' ? owner : undefined;
  if (owner.kind === 'unknown') return /^(toString|trim|replace|replaceAll)$/.test(name) ? owner : undefined;
  if (owner.kind === 'regex' && name === 'test') {
    const pattern = owner.pattern.startsWith('^') ? regexOf(owner) : undefined;
    return pattern && fromTruth(agreed(textsOf(first()).map(({ value }) => startsAs(value, pattern))));
  }
  if (owner.kind === 'array') {
    if (name === 'filter') return { kind: 'array', items: owner.items.filter((item) => truthOf(item()) !== false) };
    if (name !== 'join') return undefined;
    const parts = owner.items.flatMap((item) => [textsOf(first(), ','), textsOf(item())]);
    return text(product(parts.slice(1)));
  }
  return owner.kind === 'text' ? textMethod(owner.texts, name, given) : undefined;
}

function textMethod(texts: Texts, name: string, given: readonly Lazy[]): Value | undefined {
  const first = given[0]?.() ?? NOTHING;
  const [only, other] = first.kind === 'text' ? first.texts : [];
  const part = only && !other && !hasUnknown(only.value) ? only.value : undefined;
  const judged = (test: (value: string, part: string) => boolean | undefined): Value =>
    fromTruth(part === undefined ? undefined : agreed(texts.map(({ value }) => test(value, part))));
  switch (name) {
    case 'toString':
    case 'trim':
    case 'toLowerCase':
    case 'toUpperCase':
      return text(texts);
    case 'concat':
      return text(product([texts, ...given.map((each) => textsOf(each()))]));
    case 'startsWith':
      return judged((value, start) => value.startsWith(start) || (value.startsWith('⟨') ? undefined : false));
    case 'endsWith':
      return judged((value, end) => value.endsWith(end) || (value.endsWith('⟩') ? undefined : false));
    case 'includes':
      return judged((value, inner) => value.includes(inner) || (hasUnknown(value) ? undefined : false));
    case 'slice':
    case 'substring':
    case 'substr': {
      const start = first.kind === 'constant' && given.length === 1 ? Number(first.value) : -1;
      const isPlain = start >= 0 && texts.every(({ value }) => !hasUnknown(value.slice(0, start)));
      return isPlain ? text(texts.map((each) => slice(each, start))) : undefined;
    }
    case 'replace':
    case 'replaceAll':
      return replacedIn(texts, first, part, given[1]?.() ?? NOTHING, name === 'replaceAll');
    default:
      return undefined;
  }
}

function replacedIn(texts: Texts, sought: Value, part: string | undefined, put: Value, isAll: boolean): Value {
  const plain = part === undefined ? undefined : new RegExp(part.replace(/\W/g, '\\$&'), isAll ? 'g' : '');
  const pattern = sought.kind === 'regex' ? regexOf(sought) : plain;
  // What is sought by a name that is not known is a placeholder, as in `{${key}}`.
  if (!pattern) return sought.kind === 'regex' ? unknown('path') : text(texts);
  const [only, other] = put.kind === 'text' ? put.texts : [];
  const replacement = (found: RegExpExecArray): Traced => {
    if (!only || other || hasUnknown(only.value)) return unknownText(found[0]);
    const expanded = only.value.replace(
      /\$(\d|&)/g,
      (_, group: string) => found[group === '&' ? 0 : Number(group)] ?? '',
    );
    return derivedText(expanded);
  };
  const isShort = texts.every(({ value }) => value.length <= LONGEST_SEARCHED);
  return isShort ? text(texts.map((each) => replaced(each, pattern, replacement))) : unknown('path');
}

function regexOf({ pattern, flags }: Value & { kind: 'regex' }): RegExp | undefined {
  try {
    return RISKY_REGEX.test(pattern) ? undefined : new RegExp(pattern, flags.replace(/[^gi]/g, ''));
  } catch {
    return undefined;
  }
}

function startsAs(value: string, pattern: RegExp): boolean | undefined {
  return value.startsWith('⟨') || value.length > LONGEST_SEARCHED ? undefined : value.search(pattern) >= 0;
}

function merged(parts: readonly Lazy[]): Value {
  const get = (name: string): Value | undefined => {
    let open: Value | undefined;
    for (const part of parts.toReversed()) {
      const value = part();
      const found = value.kind === 'object' ? value.get(name) : undefined;
      if (found && !isNothing(found)) return name === 'method' ? (open ?? found) : found;
      if (value.kind === 'unknown') open = unknown(name);
    }
    return open;
  };
  return { kind: 'object', get };
}
