/** The applications of the workspace, each built when it is first needed and kept until a change outdates it. */
import type { ApplicationPlan, Framework } from '../frameworks/framework';
import type { Sources } from '../languages/sources';
import type { Application } from '../routing/application';
import { isWithin } from '../text/paths';
import { Calls } from './calls';
import { configurationAt } from './configuration';
import { withAllGaps } from './declared-gaps';
import type { FileChange, FileStore } from './file-store';
import { skippedGaps } from './skipped-gaps';
import { Stages } from './stages';
import { differenceOf, TrackedSources } from './tracked-sources';

/** Runs a step so that its failure spoils nothing else, and gives nothing if it fails. */
export type Guard = <T>(what: string, step: () => T) => T | undefined;

interface Slot {
  readonly plan: ApplicationPlan;
  readonly stages: Stages;
}

export class Applications {
  /** How often each kind of stage has run, for tests of how much work an edit causes. */
  readonly runs = new Map<string, number>();
  /** For reads that no application depends on. */
  readonly sources: Sources;
  readonly calls: Calls;
  private readonly shared: Stages;
  private readonly slots = new Map<Framework, readonly Slot[]>();

  constructor(
    private readonly frameworks: readonly Framework[],
    private readonly files: FileStore,
    private readonly roots: readonly string[],
    private readonly guard: Guard,
  ) {
    this.shared = this.newStages(() => true);
    this.sources = new TrackedSources(this.shared);
    this.calls = new Calls(this.sources, () => this.all(), guard);
  }

  all(): Application[] {
    return [...this.each()];
  }

  /** Builds each only as it is reached, so that a caller can pause between them. With `path`, those that may hold it. */
  *each(path?: string): Generator<Application> {
    for (const framework of this.frameworks) {
      for (const slot of this.slotsOf(framework))
        if (path === undefined || slot.plan.covers(path) || isWithin(slot.plan.folder, path)) yield* this.build(slot);
    }
  }

  invalidate(change: FileChange): void {
    const difference = differenceOf(change);
    this.shared.invalidate(difference);
    this.calls.invalidate();
    for (const slots of this.slots.values()) for (const { stages } of slots) stages.invalidate(difference);
  }

  private slotsOf(framework: Framework): readonly Slot[] {
    return this.shared.built(`discovery ${framework.id}`, [], (sources) => {
      const plans = this.guard(`Finding ${framework.id} applications`, () => framework.discover(sources)) ?? [];
      const slots = plans.map((plan) => ({ plan, stages: this.newStages((path) => plan.covers(path)) }));
      this.slots.set(framework, slots);
      return slots;
    }).result;
  }

  private build({ plan, stages }: Slot): readonly Application[] {
    const { folder } = plan;
    const build = (sources: Sources): readonly Application[] | undefined =>
      this.guard(`Reading ${folder}`, () => {
        const declarations = configurationAt(sources, folder);
        const skipped = sources.derive('skipped', (own) => skippedGaps(own, plan));
        return plan
          .build(sources, declarations)
          .map((application) => this.calls.joinedTo(withAllGaps(application, declarations, skipped)));
      });
    return stages.built('application', [], build).result ?? [];
  }

  private newStages(covers: (path: string) => boolean): Stages {
    return new Stages(this.files, this.roots, covers, (key) => {
      const [kind = key] = key.split(' ', 1);
      this.runs.set(kind, (this.runs.get(kind) ?? 0) + 1);
    });
  }
}
