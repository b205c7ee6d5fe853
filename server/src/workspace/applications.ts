/** The applications of the workspace, each built when it is first needed and kept until a change outdates it. */
import type { ApplicationPlan, Framework } from '../frameworks/framework';
import type { Application } from '../routing/application';
import { configurationAt } from './configuration';
import type { FileChange, FileStore } from './file-store';
import { TrackedSources } from './tracked-sources';

/** Runs a step so that its failure spoils nothing else, and gives nothing if it fails. */
export type Guard = <T>(what: string, step: () => T) => T | undefined;

interface Discovery {
  readonly sources: TrackedSources;
  readonly slots: readonly Slot[];
}

interface Slot {
  readonly plan: ApplicationPlan;
  built?: { readonly sources: TrackedSources; readonly applications: readonly Application[] };
}

export class Applications {
  /** How many plans have been built, for tests of how much work an edit causes. */
  builds = 0;
  private readonly discoveries = new Map<Framework, Discovery>();

  constructor(
    private readonly frameworks: readonly Framework[],
    private readonly files: FileStore,
    private readonly roots: readonly string[],
    private readonly guard: Guard,
  ) {}

  all(): Application[] {
    return [...this.each()];
  }

  /** Builds each only as it is reached, so that a caller can pause between them. */
  *each(): Generator<Application> {
    for (const framework of this.frameworks) {
      for (const slot of this.discoveryOf(framework).slots) yield* (slot.built ??= this.build(slot.plan)).applications;
    }
  }

  invalidate(change: FileChange): void {
    for (const [framework, { sources, slots }] of this.discoveries) {
      if (sources.isOutdatedBy(change, () => true)) this.discoveries.delete(framework);
      for (const slot of slots)
        if (slot.built?.sources.isOutdatedBy(change, (path) => slot.plan.covers(path))) slot.built = undefined;
    }
  }

  private discoveryOf(framework: Framework): Discovery {
    const known = this.discoveries.get(framework);
    if (known) return known;
    const sources = new TrackedSources(this.files, this.roots);
    const plans = this.guard(`Finding ${framework.id} applications`, () => framework.discover(sources)) ?? [];
    const discovery = { sources, slots: plans.map((plan) => ({ plan })) };
    this.discoveries.set(framework, discovery);
    return discovery;
  }

  private build(plan: ApplicationPlan): NonNullable<Slot['built']> {
    this.builds++;
    const sources = new TrackedSources(this.files, this.roots);
    const applications = this.guard(`Reading ${plan.folder}`, () =>
      plan.build(sources, configurationAt(sources, plan.folder)),
    );
    return { sources, applications: applications ?? [] };
  }
}
