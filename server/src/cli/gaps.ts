/** The gaps that a command tells of, and the sentences that all formats use for them. */
import type { ReportedGap } from '../features/diagnostics/gaps';
import type { Application } from '../routing/application';
import { ANY_PATH, type Gap } from '../routing/gap';
import type { Service } from '../service';
import { groupBy } from '../text/keyed';
import { listOf } from '../text/prose';
import { spanKey } from '../text/span';
import { hasUnknown } from '../text/unknown';
import { CONFIGURATION_FILE } from '../workspace/configuration';

export function gapsOf(service: Service, applications: readonly Application[]): ReportedGap[] {
  return service.gaps().filter(({ application }) => applications.includes(application));
}

/** A gap in code that several applications share is told once. */
export function distinctGaps(gaps: readonly ReportedGap[]): ReportedGap[] {
  return [...groupBy(gaps, ({ at, message }) => `${spanKey(at)} ${message}`).values()].map((same) => ({
    ...same[0],
    rules: [...new Set(same.flatMap(({ rules }) => rules))],
  }));
}

/** The templates that it may serve, with those of the routes that it leaves partly unknown. */
export function pathsOfGap({ reach: { paths = [], routes = [] } }: Gap): string[] {
  return [...new Set([...paths, ...routes.map(({ path }) => path).filter(hasUnknown)])];
}

/** "May serve /odata/{**path}. Holds back unmatched-call." */
export function effectOf({ reach: { paths = [] }, rules }: ReportedGap): string {
  const served = paths.includes(ANY_PATH) ? 'any path' : listOf(paths, 'and', 3);
  const sentences = [served && `May serve ${served}.`, rules.length > 0 && `Holds back ${listOf(rules, 'and', 6)}.`];
  return sentences.filter(Boolean).join(' ');
}

/** What closes it, as a member of `routesense.json`. */
export function declarationOf({ declarable, subject }: Gap): string {
  if (!declarable) return `"gaps": { ${JSON.stringify(subject)}: [the paths that it serves] }`;
  if (declarable.section === 'prefix') return '"prefix": "…"';
  return `"${declarable.section}": { ${JSON.stringify(declarable.name)}: … }`;
}

/** All there is to say of it, for formats that give a gap one message. */
export function gapSentences(gap: ReportedGap): string[] {
  return [gap.message, effectOf(gap), `Declare it in ${CONFIGURATION_FILE}: ${declarationOf(gap)}`].filter(Boolean);
}
