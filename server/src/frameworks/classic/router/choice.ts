/** What the two frameworks' ways of choosing an action share: candidates that are narrowed step by step. */
import type { OutcomeKind } from '../../../routing/router';
import { listOf } from '../../../text/prose';
import type { Action } from '../controllers/controller';
import type { ClassicRoute } from '../model';
import type { Match } from './matching';

export interface Candidate {
  readonly route: ClassicRoute;
  readonly match: Match;
}

export interface Choice {
  readonly kind: OutcomeKind;
  readonly candidates: readonly Candidate[];
  readonly reason?: string;
  /** Whether it is controllers that tie, and not actions. */
  readonly isControllerTie?: boolean;
}

/** Sentences are made only if someone asks for them, since searches send many requests. */
export type Steps = (() => string)[];

/** The candidates that pass, with a step that says so where some did not. */
export function narrow(
  candidates: readonly Candidate[],
  passes: (candidate: Candidate) => boolean,
  steps: Steps | undefined,
  describe: (left: string, dropped: readonly Candidate[]) => string,
): readonly Candidate[] {
  const left = candidates.filter(passes);
  if (left.length < candidates.length)
    steps?.push(() =>
      describe(
        titlesOf(left),
        candidates.filter((candidate) => !left.includes(candidate)),
      ),
    );
  return left;
}

/** The lowest `Order`, then the most specific template. Routes of the table have neither. */
export function byRank(candidates: readonly Candidate[], steps: Steps | undefined): readonly Candidate[] {
  if (candidates.length < 2) return candidates;
  const orderOf = ({ route }: Candidate): number => route.entry.direct?.order ?? 0;
  const digitsOf = ({ route }: Candidate): string => route.entry.direct?.precedence ?? '';
  const order = Math.min(...candidates.map(orderOf));
  const first = narrow(
    candidates,
    (each) => orderOf(each) === order,
    steps,
    (left) => `The lowest Order, ${order}, leaves ${left}.`,
  );
  const [digits] = first.map(digitsOf).sort();
  return narrow(
    first,
    (each) => digitsOf(each) === digits,
    steps,
    (left) => `The most specific template leaves ${left}.`,
  );
}

/** The route's `action` value, where it has one. */
export function actionNameOf({ values, entry }: Match): string | undefined {
  const value = values.get('action');
  return value?.optional === entry.registration.framework ? undefined : (value?.text ?? undefined);
}

export function isNamed({ name }: Action, wanted: string): boolean {
  return name.toLowerCase() === wanted.toLowerCase();
}

function titlesOf(candidates: readonly Candidate[]): string {
  return listOf(candidates.map(({ route }) => signatureOf(route.action))) || 'no action';
}

/** `Get(id)`, since overloads share their name. */
export function signatureOf({ method: { declaration } }: Action): string {
  return `${declaration.name}(${declaration.parameters.map(({ name }) => name).join(', ')})`;
}
