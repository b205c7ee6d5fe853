/** What `host.json` says about routes. */
import { findNodeAtLocation, type Node } from 'jsonc-parser';
import type { WrittenTemplate } from '../../routing/route';
import { parseJson } from '../../text/json';
import type { SourceFile, Span } from '../../text/span';
import { derivedText } from '../../text/traced';

export interface HostSettings {
  /** Absent where the file gives none. */
  readonly prefix?: WrittenTemplate;
  readonly fault?: { readonly at: Span; readonly cause: string };
}

export function readHostSettings({ path, text }: SourceFile): HostSettings {
  const { root, fault } = parseJson(text);
  // Version 1 of the runtime, whose file names no version, has the section at the top.
  const isFirstVersion = root && !findNodeAtLocation(root, ['version']);
  const node =
    nodeAt(root, ['extensions', 'http', 'routeprefix']) ??
    (isFirstVersion ? nodeAt(root, ['http', 'routeprefix']) : undefined);
  const at = node && { file: path, start: node.offset, end: node.offset + node.length };
  return {
    prefix:
      at && node.type === 'string' ? { text: derivedText(String(node.value), at), at, isPrefix: true } : undefined,
    fault: fault && { at: { file: path, start: fault.start, end: fault.end }, cause: fault.cause },
  };
}

/** Keys of configuration ignore case. */
function nodeAt(root: Node | undefined, keys: readonly string[]): Node | undefined {
  return keys.reduce(
    (node, key) =>
      node?.children?.find(({ children }) => String(children?.[0]?.value).toLowerCase() === key)?.children?.[1],
    root,
  );
}
