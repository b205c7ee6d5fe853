/** The elements of a project file, as plain data. */
import { XmlElement, parseXml } from '@rgrove/parse-xml';
import type { SourceFile, Span } from '../../../../text/span';

export interface Element {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string>>;
  readonly text: string;
  readonly children: readonly Element[];
  readonly at: Span;
}

/** Targets run only in a build, and hundreds of central versions would be copied into every project. */
const UNREAD = new Set(['Target', 'PackageVersion']);

export function readXml({ path, text }: SourceFile): { root?: Element; problem?: string } {
  const trimmed = text.trimStart();
  const shift = text.length - trimmed.length;
  const plain = (element: XmlElement): Element => {
    const children = element.children
      .filter((child) => child instanceof XmlElement)
      .filter(({ name }) => !UNREAD.has(name))
      .map(plain);
    const at = { file: path, start: element.start + shift, end: element.end + shift };
    const { name, attributes } = element;
    return { name, attributes, text: children.length > 0 ? '' : element.text.trim(), children, at };
  };
  try {
    const { root } = parseXml(trimmed, { ignoreUndefinedEntities: true, includeOffsets: true });
    return { root: root ? plain(root) : undefined };
  } catch (error) {
    return { problem: error instanceof Error ? error.message.split('\n')[0] : undefined };
  }
}

/** An element that stands in no file. */
export function elementOf(
  at: Span,
  name: string,
  attributes: Element['attributes'] = {},
  children: readonly Element[] = [],
): Element {
  return { name, attributes, text: '', children, at };
}
