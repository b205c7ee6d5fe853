/** Bounds on the work that one item may cause. Past one, the item leaves a gap and the rest is analysed. */
export const LIMITS = {
  /** Bytes in a source file. */
  fileSize: 8 * 1024 * 1024,
  /** Tokens in a TypeScript or JavaScript file. */
  scriptTokens: 400_000,
  /** Characters in a template. */
  templateLength: 4096,
  /** Depth of brackets, blocks and expressions. */
  nesting: 200,
  /** Operators, members and calls in one C# chain. Each nests the tree one level deeper. */
  links: 600,
  /** Characters in a string that constants build. */
  stringLength: 65_536,
  /** Depth of calls and constants that refer to each other. */
  callDepth: 48,
  /** Calls of a function within itself, where source does not show when they end. */
  blindRecursion: 2,
  /** Depth of expressions and imports that wait for each other's values. */
  chain: 400,
  /** Expressions in one evaluation. */
  evaluationSteps: 2_000_000,
  /** Expressions that a loop or a function may evaluate without touching a framework's object. */
  idleSteps: 100_000,
  /** Turns of one loop. */
  loopTurns: 5000,
  /** Items in a list that code builds. */
  listItems: 20_000,
  /** Values that one expression may have, each under its conditions. */
  alternatives: 32,
  /** Steps to compare regex constraints with each other. */
  automatonSteps: 300_000,
  /** Steps for one .NET regex to judge one value. */
  regexSteps: 200_000,
  /** Milliseconds for one JavaScript regex to judge one value. */
  regexMilliseconds: 200,
} as const;
