/** Completes an application's gaps: adds those of its unresolved routes, and narrows those that the user has declared. */
import type { Declarations } from '../frameworks/framework';
import type { Application } from '../routing/application';
import { describePaths, type Gap } from '../routing/gap';
import { unresolvedGaps } from '../routing/unresolved-gaps';
import { once } from '../text/keyed';

export function withAllGaps(
  application: Application,
  { gaps: declared }: Declarations,
  skipped: readonly Gap[],
): Application {
  const narrowed = (gap: Gap): Gap => {
    const paths = Object.hasOwn(declared, gap.subject) ? declared[gap.subject] : undefined;
    if (!paths) return gap;
    const message = `${gap.subject} may serve ${describePaths(paths)}, as routesense.json declares.`;
    return {
      ...gap,
      isDeclared: true,
      message: paths.length > 0 ? message : gap.message,
      reach: { ...gap.reach, paths },
    };
  };
  const gaps = once(() => {
    const own = [...application.gaps(), ...skipped];
    return [...own, ...unresolvedGaps(application.routes, own)].map(narrowed);
  });
  // Its other members may be getters, which must stay lazy.
  return Object.create(application, { gaps: { value: gaps } }) as Application;
}
