/** The gaps in what is known of controllers: their base classes, and code that chooses among them. */
import { placeOf } from '../../../languages/csharp/syntax';
import type { Reach } from '../../../routing/gap';
import { groupBy } from '../../../text/keyed';
import { listOf } from '../../../text/prose';
import { FLAVORS, TITLES, type ClassicContext, type ClassicGap, type Selector } from '../model';

const REACHES: Readonly<Record<Selector['chooses'], Reach>> = {
  controllers: {
    names: { controller: 'any' },
    faults: ['hidden-route', 'unreached-action', 'missing-target', 'ignored-attribute'],
  },
  actions: { names: { action: 'any' }, faults: ['tie', 'hidden-route', 'unreached-action', 'missing-target'] },
  versions: { faults: ['tie', 'hidden-route', 'unreached-action', 'missing-target'] },
};

export function controllerGaps({ controllers, selectors }: ClassicContext): ClassicGap[] {
  const ofBases = [...groupBy(controllers, ({ outsider }) => outsider)].flatMap(([outsider, derived]): ClassicGap[] => {
    if (outsider === undefined) return [];
    const message = `${outsider} is outside the workspace, and may give ${listOf(derived.map(({ type }) => type.name))} more actions.`;
    const reach: Reach = {
      names: { controller: derived.map(({ name }) => name), action: 'any' },
      faults: ['missing-target'],
    };
    return [{ kind: 'package', at: placeOf(derived[0].type.parts[0].nameAt), subject: outsider, message, reach }];
  });
  const ofSelectors = FLAVORS.filter((flavor) => controllers.some(({ framework }) => framework === flavor)).flatMap(
    (framework) =>
      selectors[framework].map(({ at, subject, chooses }): ClassicGap => ({
        kind: 'unread-code',
        at,
        subject,
        message: `${subject} chooses the ${chooses} of ${TITLES[framework]}, and is not followed.`,
        reach: REACHES[chooses],
        framework,
      })),
  );
  return [...ofBases, ...ofSelectors];
}
