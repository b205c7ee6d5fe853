/** The uses of a TypeScript parameter. */
import { escapeRegex } from '../../text/patterns';
import type { Range, Span } from '../../text/span';
import type { Sources } from '../sources';
import { capturesIn, type Variable, type VariableUse } from '../variable';
import { readScript } from './reader';
import { declaredNames, type FunctionNode, type Node } from './syntax';
import { childrenOf, walk } from './walk';

const RESERVED = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
   finally for function if implements import in instanceof interface let new null package private protected public return
   static super switch this throw true try typeof undefined var void while with yield`.split(/\s+/),
);

export function isScriptName(text: string): boolean {
  return /^[\p{L}_$][\p{L}\p{N}_$]*$/u.test(text) && !RESERVED.has(text);
}

/** Nothing if no function declares a parameter here. */
export function scriptVariable(sources: Sources, nameAt: Span): Variable | undefined {
  const { file } = nameAt;
  const script = readScript(sources, file);
  const holds = ({ start, end }: Range): boolean => start <= nameAt.start && nameAt.start < end;
  let owner: FunctionNode | undefined;
  walk(script?.statements ?? [], (node) => {
    if (node.kind === 'function' && node.parameters.some(({ target }) => holds(target))) owner = node;
  });
  if (!script || !owner) return undefined;
  const { text } = script;
  const name = text.slice(nameAt.start, nameAt.end);
  const code = [...owner.parameters.map(({ target }) => target), ...owner.body];
  const neighbours = new Set<string>();
  walk(code, (node) => node.kind !== 'name' || node.name === name || neighbours.add(node.name));
  const uses = usesIn(code, name).map(({ start, label }) => ({ at: { file, start, end: start + name.length }, label }));
  // Types are not in the tree, and may name a value.
  const inTypes = capturesIn(
    text,
    { file, start: owner.start, end: owner.end },
    wordAfter(String.raw`\btypeof\s+`, name),
  );
  const mentions = capturesIn(
    text,
    docCommentAbove(text, file, owner),
    wordAfter(String.raw`@(?:param|example|is\w+|m(?:in|ax)\w+|pattern)\s+(?:\{[^}]*\}\s*)?\[?`, name),
  );
  const others = [...inTypes, ...mentions].filter(({ start }) => !uses.some(({ at }) => at.start === start));
  return {
    uses: [...uses, ...others.map((at) => ({ at }))],
    neighbours,
  };
}

function usesIn(code: readonly Node[], name: string): (Pick<VariableUse, 'label'> & { start: number })[] {
  const starts = new Set<number>();
  const keys = new Set<number>();
  walk(code, (node) => {
    if (node.kind === 'name' && node.name === name) starts.add(node.start);
    if (node.kind === 'object') for (const { key } of node.properties) if (key?.kind === 'key') keys.add(key.start);
    return !hides(node, name);
  });
  return [...starts].map((start) => ({ start, label: keys.has(start) ? `${name}: ` : undefined }));
}

/** A declaration that this misses, such as that of `catch (id)`, is renamed with its uses, which changes nothing. */
function hides(node: Node, name: string): boolean {
  const declares = (target: Node): boolean => declaredNames(target).includes(name);
  if (node.kind === 'function' && node.parameters.some(({ target }) => declares(target))) return true;
  const isScope = node.kind === 'function' || node.kind === 'block';
  return isScope && childrenOf(node).some((child) => child.kind === 'variable' && declares(child.target));
}

function docCommentAbove(text: string, file: string, { start }: Range): Span {
  const above = text.slice(0, start).trimEnd();
  const end = above.endsWith('*/') ? above.length : 0;
  return { file, start: Math.max(text.lastIndexOf('/**', end), 0), end };
}

function wordAfter(lead: string, name: string): RegExp {
  return new RegExp(`${lead}(${escapeRegex(name)})(?![\\w$])`, 'dg');
}
