/** The arguments of the constraint whose parenthesis is open at the cursor. */
import type { Position } from '../../text/span';
import type { Workspace } from '../../workspace/workspace';
import { caretAt } from '../completion/caret';

export interface SignatureHelp {
  readonly name: string;
  readonly description: string;
  /** The names of the arguments, for each way to call it. */
  readonly signatures: readonly (readonly string[])[];
  readonly activeSignature: number;
  readonly activeArgument: number;
}

export const SIGNATURE_TRIGGERS: readonly string[] = ['(', ','];

export function signatureHelpAt(workspace: Workspace, position: Position): SignatureHelp | undefined {
  const caret = caretAt(workspace, position);
  if (caret?.typing.kind !== 'argument') return undefined;
  const { constraint, written } = caret.typing;
  const [definition] = caret.vocabularies.flatMap(
    ({ constraints }) => constraints.definitions.get(constraint.toLowerCase()) ?? [],
  );
  const signatures = definition?.signatures.filter((names) => names.length > 0) ?? [];
  if (!definition || signatures.length === 0) return undefined;
  // A constraint that only ever takes one argument, such as a regex, gets its commas as text.
  const countIn = (text: string): number => (signatures.some(({ length }) => length > 1) ? text.split(',').length : 1);
  const rest = /^[^)}]*(?=\))/.exec(caret.text.value.slice(caret.offset))?.[0] ?? '';
  const fitting = signatures.findIndex(({ length }) => length >= countIn(written + rest));
  return {
    name: definition.name,
    description: definition.description,
    signatures,
    activeSignature: fitting < 0 ? signatures.length - 1 : fitting,
    activeArgument: countIn(written) - 1,
  };
}
