/** What a rule is. */
import type { Application } from '../routing/application';
import type { DeclarableClient } from '../routing/calls/call';
import type { FaultKind } from '../routing/fault';
import type { Declarable } from '../routing/gap';
import type { Request } from '../routing/request';
import type { Lines } from '../text/lines';
import type { Fix, Span } from '../text/span';
import type { RuleLevel } from '../workspace/configuration-schema';

export type Severity = Exclude<RuleLevel, 'off'>;

export interface Rule {
  /** In kebab case. It is the diagnostic's code, the key in `routesense.json` and the anchor in the docs. */
  readonly id: string;
  readonly severity: RuleLevel;
  /** One sentence on what it finds. */
  readonly summary: string;
  /** Markdown for its page: what happens at run time, and when it stays quiet. */
  readonly doc: string;
  /** Files by name. Tests check that `faulty` gives this finding alone, and that `fixed`, laid over it, gives none. */
  readonly example: {
    readonly faulty: Readonly<Record<string, string>>;
    readonly fixed: Readonly<Record<string, string>>;
  };
  /** The kind of fault that it words. Such a rule is cheap, and is run again whenever anything changes. */
  readonly reports?: FaultKind;
  /** Set where a finding may stand outside its application, so that the `routesense.json` nearest to it counts first. */
  readonly isSetByFile?: boolean;
  check(application: Application, context: RuleContext): Iterable<Finding>;
}

export interface RuleContext {
  lines(path: string): Lines;
  /** Set when only the findings in this file are wanted. Others do no harm. */
  readonly file?: string;
}

export interface Finding {
  readonly at: Span;
  /** What will happen at run time, with the request that shows it. */
  readonly message: string;
  readonly related?: readonly { readonly at: Span; readonly message: string }[];
  readonly witness?: Request;
  readonly fixes?: readonly Fix[];
  /** What could be declared in `routesense.json`, if code out of sight provides it. */
  readonly declarable?: Declarable | DeclarableClient;
}

/** A finding as it is reported, with the severity that its rule has there. */
export interface Diagnostic extends Finding {
  readonly rule: string;
  readonly severity: Severity;
}

export function defineRule(rule: Rule): Rule {
  return rule;
}

/** An example of one file in which `wrong` is replaced by `right`. */
export function exampleOf(file: string, faulty: string, wrong: string, right: string): Rule['example'] {
  return { faulty: { [file]: faulty }, fixed: { [file]: faulty.replace(wrong, () => right) } };
}
