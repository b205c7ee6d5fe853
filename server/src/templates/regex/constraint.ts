/** Regex constraints, run under a time limit so that no pattern from a workspace can hang the server. */
import { Script, createContext } from 'node:vm';
import { once } from '../../text/keyed';
import { LIMITS } from '../../text/limits';
import { opaqueConstraint, type Constraint } from '../constraints/constraint';
import { translateDotNetRegex } from './dotnet';

const sandbox = once(() => ({ script: new Script('regex.test(value)'), context: createContext() }));

/** `pattern` is in .NET's syntax. It is not anchored, and ignores case. */
export function regexConstraint(pattern: string): Constraint {
  const opaque = opaqueConstraint(`regex(${pattern})`, `a match for ${pattern}`);
  const translation = translateDotNetRegex(pattern);
  if (translation.kind === 'invalid')
    return { ...opaque, throws: `The regex does not compile: ${translation.problem}.` };
  if (translation.kind === 'unsupported') return opaque;
  return {
    ...opaque,
    accepts: limitedTest(new RegExp(translation.source, 'i')),
    pattern: translation.source,
    isPatternExact: true,
  };
}

/** After one value runs out of time, the regex is taken as undecidable. */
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
