/**
 * Names unknown values. Routes whose markers have one label are taken to meet, so the same unknown must have the same
 * label in every evaluation that serves an application, and different ones must differ.
 */
import { remember } from '../../text/keyed';
import { unknownLabel } from '../../text/unknown';

export interface Unnamed {
  /** How the code reaches it: `Configuration["Api:Root"]`. */
  readonly code: string;
  /**
   * For a value that exists only in this evaluation, such as the result of a call: what tells it from others.
   * Without one, the code means the same value wherever it stands.
   */
  readonly identity?: unknown;
  /** Set where the identity holds in every evaluation, as the key of a setting does. */
  readonly isShared?: boolean;
  /** The labels of the evaluation that made it, where another may be the one to make text of it. */
  readonly home?: Labels;
  /** What it comes from, where the code alone would not tell it from another: the package of a `PREFIX`. */
  readonly origin?: string;
}

export interface Label {
  readonly text: string;
  /** The label without what only tells it from others. A declared value may name either. */
  readonly plain: string;
}

export class Labels {
  private readonly given = new Map<unknown, Label>();
  private readonly counts = new Map<string, number>();
  private owner: string | undefined;

  /** `owner` starts with the name of what is being evaluated, such as a controller. Start-up code has none. */
  constructor(owner: string | undefined) {
    // A label must be the same in every checkout, so no folder is part of it.
    this.owner = owner?.replace(/^[^`]*\//, '').replace(/[ `].*/, '');
  }

  of(unnamed: Unnamed): Label {
    const { code, identity, isShared, home, origin } = unnamed;
    if (home && home !== this) return home.of(unnamed);
    return remember(this.given, identity ?? `${origin} ${code}`, () => {
      const plain = unknownLabel(code);
      const qualifier = origin ?? (identity === undefined || isShared ? undefined : this.owner);
      const text = qualifier === undefined ? plain : `${plain}.of.${qualifier.match(/\w+/g)?.join('.')}`;
      const count = (this.counts.get(text) ?? 0) + 1;
      this.counts.set(text, count);
      return count === 1 ? { text, plain } : { text: `${text}.${count}`, plain: `${plain}.${count}` };
    });
  }

  /** For code that any evaluation may be the first to reach, such as the initialiser of a static field. */
  ownedBy<Result>(owner: string, evaluate: () => Result): Result {
    const outer = this.owner;
    this.owner = owner;
    const result = evaluate();
    this.owner = outer;
    return result;
  }
}
