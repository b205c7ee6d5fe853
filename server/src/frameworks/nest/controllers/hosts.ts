/** The `host` option of a controller. */
import type { CheckedTemplate } from '../../../routing/application';
import { matcherFor } from '../../../templates/express/matcher';
import { closestNames } from '../../../text/spelling';
import { sourceEdit, spanOf } from '../../../text/traced';
import { hasUnknown } from '../../../text/unknown';
import type { Fault, Filter } from '../../node/model';
import { patternOf, type Pattern } from '../startup/prefix';
import type { NestController } from './controllers';

export interface HostNames {
  readonly filter?: Filter;
  /** A name that each pattern accepts. */
  readonly samples: readonly string[];
  readonly rejected: readonly CheckedTemplate[];
  readonly faults: readonly Fault[];
}

export function hostNamesOf(controller: NestController, major: number): HostNames {
  const patterns = controller.hosts.map((host): Pattern & { text?: string } => {
    if (host.kind === 'regex') return regexPattern(host.pattern, host.flags);
    return host.part.notes ? {} : { text: host.part.text.value, ...patternOf(host.part, major) };
  });
  const texts = patterns.flatMap(({ text }) => (text === undefined || hasUnknown(text) ? [] : [text]));
  const accepts: Filter['accepts'] = ({ headers }) => {
    const found = patterns.map(({ match }) =>
      match ? match((headers.host ?? '127.0.0.1').replace(/:\d+$/, '')) : 'timeout',
    );
    return found.some((values) => typeof values === 'object') || (found.includes('timeout') ? undefined : false);
  };
  return {
    filter: patterns.length > 0 ? { kind: 'host', subject: 'the host', accepts } : undefined,
    samples: texts.map((text) => text.replace(/[:*]\w+/g, 'abc').replace(/[{}]/g, '')),
    rejected: patterns.flatMap(({ rejected }) => rejected ?? []),
    faults: texts.length === patterns.length ? missingHostValues(controller, texts) : [],
  };
}

function regexPattern(pattern: string, flags: string): Pattern {
  try {
    return { match: matcherFor({ regex: new RegExp(pattern, flags.replace(/[gy]/g, '')), names: [] }, true) };
  } catch {
    return {};
  }
}

function missingHostValues({ hostKeys }: NestController, hosts: readonly string[]): Fault[] {
  const names = hosts.flatMap((host) => [...host.matchAll(/[:*](\w+)/g)].map((found) => found[1] ?? ''));
  return hostKeys.flatMap((key): Fault[] => {
    const whole = { start: 0, end: key.value.length };
    const at = spanOf(key, whole);
    if (!at || names.includes(key.value) || hasUnknown(key.value)) return [];
    const fixes = (names.length === 1 ? names : closestNames(key.value, names)).flatMap((text) => {
      const edit = sourceEdit(key, { ...whole, text });
      return edit ? [{ title: `Change to '${text}'`, edits: [edit] }] : [];
    });
    const lack =
      hosts.length > 0
        ? `The host '${hosts.join("', '")}' has no value named '${key.value}'`
        : 'The controller has no host';
    return [{ kind: 'ignored', at, message: `${lack}, so this @HostParam is always undefined.`, fixes }];
  });
}
