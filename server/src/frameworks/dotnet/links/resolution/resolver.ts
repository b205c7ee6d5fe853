/** Joins links, as they are written, to the table of one application. */
import type { Compilation } from '../../../../languages/csharp/compilation';
import { isFault, type Link, type LinkChoice, type LinkOutcome, type LinkRole } from '../../../../routing/links/link';
import { once } from '../../../../text/keyed';
import type { LinkTable } from '../link-table';
import type { WrittenLink } from '../reading/files';
import { branchesOf, type Reading } from '../reading/reading';
import { Callers, type Occasions } from './ambient';
import { withCalledAction } from './called-actions';
import { Catalogue } from './catalogue';
import { choicesFor } from './choices';
import { resolve, valuesDuring } from './resolution';
import { signatureOf } from './signature';

export interface ResolvedLink extends Link {
  /** Whether it has no fault, for reasons that all lie in the table's signature. */
  isPlainlySound(): boolean;
}

export class Resolver {
  readonly signature = once(() => signatureOf(this.catalogue));
  private readonly catalogue: Catalogue;
  private readonly callers: Callers;

  constructor(compilation: Compilation, table: LinkTable) {
    this.catalogue = new Catalogue(table, compilation);
    this.callers = new Callers(compilation, this.catalogue);
  }

  linkOf({ readings: written, owner, isInView }: WrittenLink): ResolvedLink | undefined {
    const { catalogue, callers } = this;
    const readings = written.flatMap((each) => withCalledAction(each, catalogue) ?? []);
    const reading = readings.find(({ hasUnreadValues }) => hasUnreadValues) ?? readings[0];
    if (!reading) return undefined;
    const { at, whole, values, hasUnreadValues, keys, whenBroken, supply } = reading;
    const occasions = (): Occasions => (isInView ? callers.ofView(at.file) : callers.ofCode(at, owner));
    const verdict = once(() => {
      const { furtherLooks } = catalogue;
      const outcome = this.outcomeOf(reading, readings, occasions);
      return { outcome, isPlain: !isFault(outcome) && !reading.called && catalogue.furtherLooks === furtherLooks };
    });
    return {
      at,
      whole,
      names: reading.names.flatMap((name) => name.branches?.map((branch) => branch.name) ?? name),
      values,
      hasUnreadValues,
      keys,
      whenBroken,
      supply,
      outcome: () => verdict().outcome,
      isPlainlySound: () => verdict().isPlain,
      choices: (role) => this.choicesOf(reading, role, occasions),
    };
  }

  /** A call that can be read in several ways has a fault only if each of them has. */
  private outcomeOf(reading: Reading, readings: readonly Reading[], occasions: () => Occasions): LinkOutcome {
    const own = this.inEachBranch(reading, occasions);
    const others = isFault(own) ? readings.filter((other) => other !== reading) : [];
    return others.map((other) => this.inEachBranch(other, occasions)).find((other) => !isFault(other)) ?? own;
  }

  /** With `isNew ? "Create" : "Edit"` it has the fault of either, and leads to both. */
  private inEachBranch(reading: Reading, occasions: () => Occasions): LinkOutcome {
    const branches = branchesOf(reading);
    if (!branches) return resolve(this.catalogue, reading, occasions);
    const outcomes = branches.map((branch) => resolve(this.catalogue, branch, occasions));
    const routes = [...new Set(outcomes.flatMap((outcome) => outcome.routes))];
    const candidates = outcomes.flatMap((outcome) => (outcome.kind === 'unknown' ? (outcome.candidates ?? []) : []));
    const fault = outcomes.find(isFault);
    return fault ? { ...fault, routes } : { kind: 'unknown', reason: 'a condition', routes, candidates };
  }

  private choicesOf(reading: Reading, role: LinkRole, occasions: () => Occasions): LinkChoice[] {
    const { catalogue } = this;
    const [ambient = new Map<string, string>()] = reading.usesAmbient ? occasions().ambients : [];
    const values = valuesDuring(reading, ambient);
    const local = choicesFor(catalogue, reading, role, new Map([['area', ambient.get('area') ?? ''], ...values]));
    const isLocal = new Set(local.map(({ name }) => name));
    return [...local, ...choicesFor(catalogue, reading, role, values).filter(({ name }) => !isLocal.has(name))];
  }
}
