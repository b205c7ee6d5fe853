/** Regex constraints, run within limits so that no pattern from a workspace can hang the server. */
import { Script, createContext } from 'node:vm';
import { once } from '../../text/keyed';
import { LIMITS } from '../../text/limits';
import { boundedCache } from '../bounded-cache';
import { opaqueConstraint, type Constraint } from '../constraints/constraint';
import { walksToMatch } from './automata';
import { findsMatch } from './matcher';
import { parseRegex } from './parser';

const MOST_REMEMBERED = 200;
const sandbox = once(() => ({ script: new Script('regex.test(value)'), context: createContext() }));

/** `pattern` is in .NET's syntax. It is not anchored, and ignores case. */
export function regexConstraint(pattern: string): Constraint {
  const opaque = opaqueConstraint(`regex(${pattern})`, `a match for ${pattern}`);
  const regex = parseRegex(pattern);
  if (regex.kind === 'invalid') return { ...opaque, throws: `The regex does not compile: ${regex.problem}.` };
  if (regex.kind !== 'parsed') return { ...opaque, unread: regex.problem };
  const verdicts = boundedCache<boolean | undefined>(MOST_REMEMBERED);
  const accepts = (value: string): boolean | undefined =>
    verdicts(value, () => findsMatch(regex, value) ?? walksToMatch(regex, value));
  return { ...opaque, accepts, pattern, isPatternExact: true };
}

/** For a JavaScript regex. After one value runs out of time, it is taken as undecidable. */
export function limitedTest(regex: RegExp): (value: string) => boolean | undefined {
  let hasGivenUp = false;
  return (value) => {
    if (hasGivenUp) return undefined;
    const { script, context } = sandbox();
    try {
      return (
        script.runInContext(Object.assign(context, { regex, value }), { timeout: LIMITS.regexMilliseconds }) === true
      );
    } catch {
      hasGivenUp = true;
      return undefined;
    }
  };
}
