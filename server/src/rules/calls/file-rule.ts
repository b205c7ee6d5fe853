/** A rule on code that belongs to no one application. */
import type { Sources } from '../../languages/sources';
import type { Application } from '../../routing/application';
import type { Finding, Rule } from '../rule';

export interface FileRule extends Rule {
  /** It runs after every change, but only on files where the rule is on. */
  readonly files: {
    list(sources: Sources): readonly string[];
    /** Loads what `check` needs for these files, such as a parser. */
    prepare(sources: Sources, paths: readonly string[]): Promise<void>;
    check(path: string, sources: Sources, applications: readonly Application[]): Iterable<Finding>;
  };
}
