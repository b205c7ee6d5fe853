/** Tells which application of one revision is which of the other, though its project may have been renamed or moved. */
import type { Application } from '../../routing/application';
import { NOT_FOUND } from '../../routing/router';
import type { Pair } from './change';
import { Pairing } from './pairing';
import { signatureOf } from './signatures';

/** One that has no partner is paired with an application that serves nothing. */
export function pairApplications(all: Pair<readonly Application[]>): Pair<Application>[] {
  const { pairs, left } = new Pairing(all)
    .by(({ kind, folder, name }) => [`${kind} ${folder} ${name}`])
    .byUnique(
      ({ kind, folder }) => [`${kind} ${folder}`],
      ({ kind, name }) => [`${kind} ${name}`],
    );
  for (const before of left.before) {
    const signatures = new Set(before.routes.map(signatureOf));
    const shared = ({ routes }: Application): number =>
      routes.filter((each) => signatures.has(signatureOf(each))).length;
    const [nearest] = [...left.after].sort((a, b) => shared(b) - shared(a));
    const isSame =
      nearest !== undefined && 2 * shared(nearest) >= Math.max(Math.min(signatures.size, nearest.routes.length), 1);
    if (isSame) left.after.delete(nearest);
    pairs.push({ before, after: isSame ? nearest : withoutRoutes(before) });
  }
  return [...pairs, ...[...left.after].map((after) => ({ before: withoutRoutes(after), after }))];
}

function withoutRoutes({ kind, name, folder, router, pathBase, failure }: Application): Application {
  return {
    ...{ kind, name, folder, pathBase, failure },
    routes: [],
    templates: [],
    router: {
      route: () => NOT_FOUND,
      rankOf: (route) => router.rankOf(route),
      describeTie: (a, b) => router.describeTie(a, b),
      describeWin: (winner, loser) => router.describeWin(winner, loser),
    },
    faults: () => [],
    gaps: () => [],
  };
}
