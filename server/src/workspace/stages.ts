/** Keeps the results of the stages of one reading, each until something that it read has changed. */
import { isDeepStrictEqual } from 'node:util';
import type { Outlives, Sources } from '../languages/sources';
import type { FileStore } from './file-store';
import { TrackedSources, type Difference } from './tracked-sources';

export interface Stage<T = unknown> {
  readonly key: string;
  readonly inputs: readonly unknown[];
  readonly sources: TrackedSources;
  readonly result: T;
  /** Present for a derived answer, which can be worked out again without its caller. */
  readonly derive?: (sources: Sources) => T;
  readonly holdsAfter?: (path: string) => boolean;
  isOutdated: boolean;
  /** The revision at which the stages that it used were last found unchanged. */
  checkedAt: number;
}

export class Stages {
  /** Goes up with each change that outdates some stage. */
  revision = 0;
  private readonly kept = new Map<string, Stage>();

  /** Searches by word count only in the files that it `covers`. */
  constructor(
    readonly files: FileStore,
    readonly roots: readonly string[],
    private readonly covers: (path: string) => boolean,
    private readonly onRun: (key: string) => void,
  ) {}

  built<T>(key: string, inputs: readonly unknown[], build: (sources: Sources) => T, outlives?: Outlives<T>): Stage<T> {
    const known = this.kept.get(key);
    const isSame = known?.inputs.length === inputs.length && inputs.every((input, at) => input === known.inputs[at]);
    if (isSame && this.isCurrent(known)) return known as Stage<T>;
    const sources = new TrackedSources(this);
    const result = build(sources);
    const holdsAfter = outlives && ((path: string): boolean => outlives(result, path, sources));
    return this.keep({ key, inputs, sources, result, holdsAfter, isOutdated: false, checkedAt: this.revision });
  }

  /** An answer that comes out the same keeps its identity, so it outdates nothing that used it. */
  derived<T>(key: string, derive: (sources: Sources) => T): Stage<T> {
    const known = this.kept.get(key) as Stage<T> | undefined;
    if (known && this.isCurrent(known)) return known;
    const sources = new TrackedSources(this);
    const answer = derive(sources);
    const result = known && isDeepStrictEqual(known.result, answer) ? known.result : answer;
    return this.keep({ key, inputs: [], sources, result, derive, isOutdated: false, checkedAt: this.revision });
  }

  invalidate(difference: Difference): void {
    const isCovered = this.covers(difference.path);
    let isAffected = false;
    for (const stage of this.kept.values()) {
      const { holdsAfter } = stage;
      const outlivesRead = holdsAfter && ((): boolean => holdsAfter(difference.path));
      if (stage.isOutdated || !stage.sources.isOutdatedBy(difference, isCovered, outlivesRead)) continue;
      isAffected = stage.isOutdated = true;
      if (!stage.derive) this.kept.delete(stage.key);
    }
    if (isAffected) this.revision++;
  }

  private keep<T>(stage: Stage<T>): Stage<T> {
    const replaced = this.kept.get(stage.key);
    if (replaced) replaced.isOutdated = true;
    this.kept.set(stage.key, stage);
    this.onRun(stage.key);
    return stage;
  }

  private isCurrent(stage: Stage): boolean {
    if (stage.isOutdated || stage.checkedAt === this.revision) return !stage.isOutdated;
    stage.checkedAt = this.revision;
    for (const used of stage.sources.usedStages.values()) {
      const isSame = used.derive ? this.derived(used.key, used.derive).result === used.result : this.isCurrent(used);
      if (!isSame) stage.isOutdated = true;
      if (!isSame) break;
    }
    return !stage.isOutdated;
  }
}
