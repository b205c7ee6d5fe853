/** Matches a path router by router, for the routes that one joined template does not describe. */
import { express4Regex, matcherFor, matcherOf, type Matcher } from '../../templates/express/matcher';
import type { Dialect } from '../../templates/express/dialect';
import { parsePath } from '../../templates/express/parser';
import { isRejected } from '../../templates/tree';
import { once } from '../../text/keyed';
import type { Step } from './model';

const MOST_SEGMENTS = 40;

/** Whether the routers' own rules, or a lost value, make it differ from its joined template. */
export function needsSteps(steps: readonly Step[]): boolean {
  return steps.some(({ text: { value }, regex, router, isPrefix }) => {
    const isPlain = isPrefix ? /^(\/[\w./~-]*)?$/.test(value) : /^(\/|$)/.test(value);
    return regex !== undefined || router.isCaseSensitive || router.isStrict || !isPlain;
  });
}

export function stepMatcher(steps: readonly Step[], dialect: Dialect): Matcher {
  const matchers = once(() => steps.map((step) => ({ step, match: ownMatcher(step, dialect) })));
  return (path) => {
    let rest = path;
    let values: Record<string, string> = {};
    for (const { step, match } of matchers()) {
      const found = step.isPrefix ? stripped(step, match, rest) : { values: match(rest), rest: '' };
      if (found.values === undefined || found.values === 'timeout') return found.values;
      values = step.router.mergesParams === false ? found.values : { ...values, ...found.values };
      rest = found.rest || '/';
    }
    return values;
  };
}

/** The names that `step` gives values to. */
export function namesOf(step: Step, dialect: Dialect): readonly string[] {
  return step.regex
    ? (compiled(step.regex)?.names ?? [])
    : Array.from(
        step.text.value.matchAll(dialect.router === 'express5' ? /[:*](\w+)/g : /:(\w+)/g),
        ([, name = '']) => name,
      );
}

/** A mount path takes the longest run of whole segments that it fits. */
function stripped({ text, regex }: Step, match: Matcher, path: string): { values: ReturnType<Matcher>; rest: string } {
  if (!regex && /^\/?$/.test(text.value)) return { values: {}, rest: path };
  const ends = [...Array.from(path.matchAll(/(?!^)\//g), ({ index }) => index).slice(0, MOST_SEGMENTS), path.length];
  // A regex with no `$` fits all longer runs too, and takes only what it spells.
  for (const end of regex ? ends : [...ends.reverse(), 0]) {
    const values = match(path.slice(0, end));
    if (values) return { values, rest: path.slice(end) };
  }
  return { values: undefined, rest: path };
}

function ownMatcher({ text, regex, router, isPrefix }: Step, dialect: Dialect): Matcher {
  const pattern = regex && compiled(regex);
  if (regex) return pattern ? matcherFor(pattern, true) : () => undefined;
  const template = parsePath(text, dialect);
  if (isRejected(template)) return () => undefined;
  const source = isPrefix ? template.source.replace(/\/$/, '') : template.source;
  return matcherOf({ source }, dialect, {
    isCaseSensitive: router.isCaseSensitive,
    isStrict: isPrefix || router.isStrict,
  });
}

function compiled({ pattern, flags }: NonNullable<Step['regex']>): ReturnType<typeof express4Regex> | undefined {
  try {
    return express4Regex(new RegExp(pattern, flags.replace(/[gy]/g, '')), {});
  } catch {
    return undefined;
  }
}
