/** The gap that one piece of middleware leaves, if there is evidence that it serves anything. */
import type { Machine } from '../../../languages/typescript/evaluation/machine';
import { textOf } from '../../../languages/typescript/evaluation/strings';
import { elementsOf, type Held, type Value } from '../../../languages/typescript/evaluation/values';
import { ANY_PATH, pathsUnder, type Gap } from '../../../routing/gap';
import type { Span } from '../../../text/span';
import type { Conduct } from './middleware';
import { filesGap, roleOf } from './packages';
import { pathsText, reachTemplate } from './reach';

/** `path` is what it is mounted under. */
export function middlewareGaps(value: Value, conduct: Conduct, at: Span, subject: string, path: string): Gap[] {
  const prefix = reachTemplate(path).replace(ANY_PATH, '') || '/';
  const role = value.kind === 'external' ? roleOf(value) : undefined;
  if (role?.kind === 'passing') return [];
  if (role?.kind === 'files') return [filesGap(at, subject, prefix)];
  const kind = role ? 'package' : 'middleware';
  const serving = (paths: readonly string[], isFallback: boolean = false): Gap[] => {
    return [
      {
        kind,
        at,
        subject,
        message: `${subject} may answer requests to ${pathsText(paths)}.`,
        reach: { paths },
        isFallback,
      },
    ];
  };
  if (conduct.rewrites) {
    const message = `${subject} changes the URL of a request before it is routed.`;
    return [{ kind: 'middleware', at, subject, message, reach: { paths: [pathsUnder(prefix)] } }];
  }
  if (prefix !== '/') return role || conduct.answers || conduct.delegates ? serving([pathsUnder(prefix)]) : [];
  if (role?.kind === 'serving') return serving(role.paths);
  if (!conduct.answers) return [];
  if (!conduct.callsNext) return serving([ANY_PATH], true);
  return conduct.paths.length > 0
    ? serving([...new Set(conduct.paths.map((one) => pathsUnder(reachTemplate(one))))])
    : [];
}

/** A name for it, as the code at `at` spells it. */
export function subjectOf(machine: Machine, value: Value, at: Span): string {
  if (value.kind === 'class') return value.name;
  const code = machine.modules.scopeOf(at.file)?.file.text.slice(at.start, at.end) ?? '';
  const name = /^(?:await\s+|new\s+)?([\w$.]+)(?=\s*(?:\(|$))/.exec(code)?.[1];
  if (value.kind === 'external' && (!name || name.endsWith('.register'))) return value.module;
  return name && !/^(async|function)$/.test(name) ? name : 'Inline middleware';
}

/** Each string that a path, or a list of paths, may be. What is no string stands for any path. */
export function textsOf(machine: Machine, held: Held | undefined): string[] {
  return elementsOf(held).map(({ value }) => (value.kind === 'regex' ? '*' : textOf(machine, value).text.value));
}
