/** Completes an application's gaps: adds those of its unresolved routes, and narrows those that the user has declared. */
import type { Declarations } from '../frameworks/framework';
import type { Application } from '../routing/application';
import type { Gap } from '../routing/gap';
import { unresolvedGaps } from '../routing/unresolved-gaps';
import { once } from '../text/keyed';

export function withAllGaps(
  application: Application,
  { gaps: declared }: Declarations,
  skipped: readonly Gap[],
): Application {
  const narrowed = (gap: Gap): Gap =>
    Object.hasOwn(declared, gap.subject)
      ? { ...gap, isDeclared: true, reach: { ...gap.reach, paths: declared[gap.subject] } }
      : gap;
  const gaps = once(() => {
    const own = [...application.gaps(), ...skipped];
    return [...own, ...unresolvedGaps(application.routes, own)].map(narrowed);
  });
  // Its other members may be getters, which must stay lazy.
  return Object.create(application, { gaps: { value: gaps } }) as Application;
}
