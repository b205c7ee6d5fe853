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
  /** States of an automaton built from regex constraints. */
  automatonStates: 5000,
  /** Milliseconds for one regex to judge one value. */
  regexMilliseconds: 200,
} as const;
