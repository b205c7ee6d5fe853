/** Where a registration stands among its neighbours, so that a fix can move it. */
import type { Machine } from '../../languages/typescript/evaluation/machine';
import type { Node, ScriptFile } from '../../languages/typescript/syntax';
import { walk } from '../../languages/typescript/walk';
import type { Listing } from '../../routing/route';
import { remember } from '../../text/keyed';
import type { Span } from '../../text/span';
import { calleeName } from '../node/entry-points';
import { VERB } from './stacks';

const listingsByFile = new WeakMap<ScriptFile, Map<number, Listing>>();

/** Only within a run of routes: a move across middleware would change who may call it, and one across a declaration may break. */
export function listingOf(machine: Machine, { file: path, start }: Span): Listing | undefined {
  const file = machine.modules.scopeOf(path)?.file;
  return file && remember(listingsByFile, file, () => listingsIn(file)).get(start);
}

function listingsIn({ path, text, statements }: ScriptFile): Map<number, Listing> {
  const listings = new Map<number, Listing>();
  const note = (block: readonly Node[]): void => {
    let list: Span | undefined;
    for (const node of block) {
      const item = { file: path, start: node.start, end: node.end + Number(text[node.end] === ';') };
      list = declaresRoutes(node) ? (list ?? item) : undefined;
      if (list) listings.set(node.start, { list, item });
    }
  };
  note(statements);
  walk(statements, (node) => {
    if (node.kind === 'function') note(node.body);
  });
  return listings;
}

function declaresRoutes(node: Node): boolean {
  if (node.kind !== 'call' || node.callee.kind !== 'member') return false;
  const name = calleeName(node.callee) ?? '';
  const { object } = node.callee;
  return (VERB.test(name) || name === 'route') && (object.kind !== 'call' || declaresRoutes(object));
}
