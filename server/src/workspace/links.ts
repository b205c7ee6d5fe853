/** Which symbolic links are followed. A link to what is listed anyway would show each of its routes twice. */
import { isWithin } from '../text/paths';
import type { Host } from './host';

export class Links {
  /** Where each link that leads out of the workspace leads. */
  private readonly targets = new Map<string, string>();
  private readonly followed = new Set<string>();
  /** Another link to the same place may win now, and only a walk of all roots tells which. */
  isStale = false;
  private isWalkingAll = false;

  constructor(
    private readonly host: Host,
    private readonly roots: readonly string[],
  ) {}

  /** In a walk of all roots the first link to a place wins. Any other walk keeps to what that one found. */
  beginWalk(isOfAll: boolean, isWalked: (path: string) => boolean): void {
    this.isWalkingAll = isOfAll;
    this.isStale = !isOfAll && [...this.targets.keys()].some(isWalked);
    if (!isOfAll) return;
    this.targets.clear();
    this.followed.clear();
  }

  endWalk(): void {
    this.isWalkingAll = false;
  }

  follows(link: string): boolean {
    const target = this.host.realPath(link);
    const overlaps = (other: string): boolean => isWithin(other, target) || isWithin(target, other);
    if (this.roots.some((root) => overlaps(this.host.realPath(root)))) return false;
    if (this.targets.get(link) === target) return this.followed.has(link);
    if (!this.isWalkingAll) {
      this.isStale = true;
      return false;
    }
    const isFirst = ![...this.followed].some((other) => overlaps(this.targets.get(other) ?? other));
    this.targets.set(link, target);
    if (isFirst) this.followed.add(link);
    return isFirst;
  }
}
