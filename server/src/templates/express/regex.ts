/** The regular expressions that parameters of Express 4 and Fastify may have. */
import { RegExpParser, visitRegExpAST } from '@eslint-community/regexpp';
import { constraintTable, opaqueConstraint, type Constraint, type ConstraintTable } from '../constraints/constraint';
import { limitedTest } from '../regex/constraint';
import type { Dialect } from './dialect';

const MOST_FASTIFY_REPETITIONS = 25;

export function constraintsOfDialect({ router }: Dialect): ConstraintTable {
  const description = 'A regular expression that the whole value must match.';
  const create = (argument: string = ''): Constraint => regexOf(argument, router === 'express4');
  return constraintTable(
    router === 'express5' ? [] : [{ name: 'regex', description, signatures: [['pattern']], suits: [], create }],
  );
}

/** Whether it is sure to match neither a slash nor nothing, and to have no groups or alternatives that reach further. */
export function staysInSegment(group: string): boolean {
  return (
    /^\((?:(?:\\[dw]|\w|\[(?:\w-\w|\\[dw]|\w)+-?\])(?:\+|\{[1-9][\d,]*\})?|\|(?=[^|)]))+\)$/.test(group) &&
    group[1] !== '|'
  );
}

/** Fastify refuses a repetition within a repetition, and too many of them. Throws if it does not compile. */
export function isSafeForFastify(pattern: string): boolean {
  let [depth, deepest, count] = [0, 0, 0];
  visitRegExpAST(new RegExpParser().parsePattern(pattern), {
    onQuantifierEnter() {
      count++;
      deepest = Math.max(deepest, ++depth);
    },
    onQuantifierLeave: () => depth--,
  });
  return deepest < 2 && count <= MOST_FASTIFY_REPETITIONS;
}

export function withoutAnchors(pattern: string): string {
  return pattern.replace(/^\^|\$$/g, '');
}

function regexOf(written: string, isExpress: boolean): Constraint {
  const opaque = opaqueConstraint(`regex(${written})`, `a match for ${written}`);
  // Express 4 reads the first bare `*` of a regex as its own wildcard, and keeps the anchors that Fastify removes.
  const inner = isExpress
    ? written.replace(/\\.|\*/, (found) => (found === '*' ? '(.*)' : found))
    : withoutAnchors(written);
  if (isExpress && /(?<![[\\])\^/.test(written)) return opaque;
  const pattern = `^(?:${inner})$`;
  try {
    const regex = new RegExp(pattern, isExpress ? 'i' : '');
    const isPlain = staysInSegment(`(${inner})`) && inner.split(/[+{]/).length < 4;
    const accepts = isPlain ? (value: string): boolean => regex.test(value) : limitedTest(regex);
    return { ...opaque, accepts, pattern, isPatternExact: isExpress };
  } catch {
    return opaque;
  }
}
