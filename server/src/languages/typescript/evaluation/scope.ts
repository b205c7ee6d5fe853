/** The variables of a block, a function or a module. */
import type { Range, Span } from '../../../text/span';
import type { ScriptFile } from '../syntax';
import type { ClassValue, Held, Value } from './values';

export interface Variable {
  value: Held;
  /** How many conditions held when it was declared. */
  readonly born: number;
}

export interface Scope {
  readonly file: ScriptFile;
  readonly variables: Map<string, Variable>;
  readonly parent?: Scope;
  readonly self?: Value;
  /** The class whose member this is, for `super`. */
  readonly home?: ClassValue;
}

export function innerScope(
  parent: Scope,
  self: Value | undefined = parent.self,
  home: ClassValue | undefined = parent.home,
): Scope {
  return { file: parent.file, variables: new Map(), parent, self, home };
}

export function spanIn({ file }: Scope, { start, end }: Range): Span {
  return { file: file.path, start, end };
}

/** On one line, and cut short, for conditions and labels. */
export function codeOf({ file }: Scope, { start, end }: Range): string {
  return file.text.slice(start, Math.min(end, start + 240)).replace(/\s+/g, ' ');
}
