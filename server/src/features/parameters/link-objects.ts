/** Objects of route values that a variable holds, and that other code may therefore depend on. */
import { blockAround } from '../../languages/csharp/blocks';
import { capturesIn } from '../../languages/variable';
import type { Link, LinkValue } from '../../routing/links/link';
import { encloses, type Span } from '../../text/span';
import type { Workspace } from '../../workspace/workspace';

const ASSIGNED = /(\w+)\s*=\s*new\b[^;]*$/d;
const LONGEST_OBJECT = 2000;

/** Where the variable of `var v = new { id = 1 }` is used for more than the values of these links. */
export function otherUseOf(workspace: Workspace, { at }: LinkValue, links: readonly Link[]): Span | undefined {
  const passing = links.filter(({ values }) => values.some((value) => encloses(value.at, at)));
  if (passing.some(({ whole }) => encloses(whole, at))) return undefined;
  const { text } = workspace.lines(at.file);
  const from = Math.max(at.start - LONGEST_OBJECT, 0);
  const assigned = ASSIGNED.exec(text.slice(from, at.start));
  if (!assigned) return at;
  const start = from + assigned.index;
  const word = new RegExp(String.raw`(?<!\w|(?<!\bthis)\.)(${assigned[1]})\b`, 'dg');
  const uses = capturesIn(text, blockAround(text, { file: at.file, offset: start }), word);
  const passed = passing.flatMap(({ whole }) => uses.find((use) => encloses(whole, use)) ?? []);
  return uses.find((use) => use.start !== start && !passed.includes(use));
}
