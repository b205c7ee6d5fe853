/** What the source of a classic application does not show, and what each such thing can touch. */
import type { Gap } from '../../../routing/gap';
import { uniqueBy } from '../../../text/keyed';
import { spanKey } from '../../../text/span';
import { limitGaps, projectGaps } from '../../dotnet/limit-gaps';
import { missingProjectGaps } from '../../dotnet/projects/missing-projects';
import type { ClassicContext, ClassicGap, Entry, Projects } from '../model';
import { controllerGaps } from './controller-gaps';
import { packageGaps } from './package-gaps';
import { serverGaps } from './server-gaps';
import { tableGaps } from './table-gaps';

export function classicGaps(
  context: ClassicContext,
  entries: readonly Entry[],
  projects: Projects,
  startUpLimits: readonly Gap[],
): ClassicGap[] {
  const { machine, startUp, controllers } = context;
  const all: ClassicGap[] = [
    ...startUpLimits,
    ...[machine, ...controllers.map((controller) => controller.machine)].flatMap(limitGaps),
    ...projectGaps(projects.own),
    ...missingProjectGaps(machine.compilation.sources, projects.own, { controllers: true, pages: false }),
    ...startUp.gaps,
    ...packageGaps(startUp, projects.own),
    ...tableGaps(startUp, entries),
    ...controllerGaps(context),
    ...machine.compilation.stage('server-files', [], (own) => serverGaps(own, projects.project)),
  ];
  return uniqueBy(all, ({ at, message }) => `${spanKey(at)} ${message}`);
}
