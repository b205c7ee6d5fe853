/** How a run ends. */

export const EXIT = { fine: 0, found: 1, cannotRun: 2 } as const;

export type ExitCode = (typeof EXIT)[keyof typeof EXIT];

/** Input that the user has to mend. Each reason is printed as one line, without a stack. */
export class CannotRun extends Error {
  readonly reasons: readonly string[];

  constructor(...reasons: string[]) {
    super(reasons.join('\n'));
    this.reasons = reasons;
  }
}
