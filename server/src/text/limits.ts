/** Bounds on the work that one item may cause. Past one, the item gets a notice and the rest is analysed. */
export const LIMITS = {
  /** Bytes in a source file. */
  fileSize: 8 * 1024 * 1024,
  /** Characters in a template. */
  templateLength: 4096,
  /** Depth of brackets, blocks and expressions. */
  nesting: 200,
  /** Characters in a string that constants build. */
  stringLength: 65_536,
  /** Depth of calls and constants that refer to each other. */
  callDepth: 48,
  /** Expressions evaluated for one application. */
  evaluationSteps: 2_000_000,
  /** Steps to compare regex constraints with each other. */
  automatonSteps: 300_000,
  /** Steps for one .NET regex to judge one value. */
  regexSteps: 200_000,
  /** Milliseconds for one JavaScript regex to judge one value. */
  regexMilliseconds: 200,
} as const;
