/** The opening tags of a Razor file. */
import type { Range } from '../../text/span';

export interface Tag extends Range {
  readonly name: string;
  readonly attributes: readonly TagAttribute[];
}

export interface TagAttribute extends Range {
  readonly name: string;
  /** Without its quotes. */
  readonly value: Range;
}

const ATTRIBUTE = /([^\s<>="'/]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]*)))?|>/g;

/** A tag without code. Most are never looked at, so its attributes are read when they are asked for. */
export class PlainTag implements Tag {
  private known: TagAttribute[] | undefined;

  constructor(
    private readonly text: string,
    readonly name: string,
    readonly start: number,
    readonly end: number,
  ) {}

  get attributes(): readonly TagAttribute[] {
    return (this.known ??= this.read());
  }

  private read(): TagAttribute[] {
    const attributes: TagAttribute[] = [];
    ATTRIBUTE.lastIndex = this.start + 1 + this.name.length;
    for (let found = ATTRIBUTE.exec(this.text); found?.[1]; found = ATTRIBUTE.exec(this.text)) {
      const quoted = found[2] ?? found[3];
      const end = ATTRIBUTE.lastIndex;
      const valueEnd = quoted === undefined ? end : end - 1;
      const value = { start: valueEnd - (quoted ?? found[4] ?? '').length, end: valueEnd };
      attributes.push({ name: found[1], value, start: found.index, end });
    }
    return attributes;
  }
}
