/** The places where a limit cut an evaluation short, as gaps. */
import { ANY_PATH, limitGap, type Gap } from '../../routing/gap';
import { LIMITS } from '../../text/limits';
import type { Span } from '../../text/span';

export interface Stop {
  readonly limit: keyof typeof CAUSES;
  readonly at: Span;
  /** Whether code that may register routes went unread. Otherwise a value became unknown, and shows where it is used. */
  readonly losesRoutes: boolean;
}

const figure = (limit: number): string => String(limit).replace(/\B(?=(\d{3})+$)/g, ',');

const CAUSES = {
  steps: `Reading the code took more than ${figure(LIMITS.evaluationSteps)} steps, so it ends here.`,
  depth: `Calls and constants refer to each other more than ${LIMITS.callDepth} deep here, so they are followed no further.`,
  chain: 'Expressions and imports depend on each other too deeply here, so they are followed no further.',
  recursion: 'This code calls itself to a depth that source does not show, so the deeper calls are not followed.',
  turns: `This loop has more than ${figure(LIMITS.loopTurns)} turns, so the later ones are read as one, with unknown values.`,
  items: `This list has more than ${figure(LIMITS.listItems)} items, so the rest are taken as unknown.`,
  length: `This string is longer than ${figure(LIMITS.stringLength)} characters, so it is taken as unknown.`,
  nesting: `This code is nested more than ${LIMITS.nesting} levels deep or chained too long, so it is not analysed.`,
  size: `This file has more than ${figure(LIMITS.scriptTokens)} tokens, so its largest parts are left out, from here on.`,
  syntax: 'This file has more faults of syntax than can be mended, so what it declares is taken as unknown.',
};

export function stopGap({ limit, at, losesRoutes }: Stop): Gap {
  return limitGap(at, CAUSES[limit], losesRoutes ? { paths: [ANY_PATH], names: { route: 'any' } } : {});
}
