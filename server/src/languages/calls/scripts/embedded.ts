/** The scripts of a file that is not one: the `<script>` blocks of Vue, Svelte, HTML and Razor. Offsets stay as they are. */
import { blank } from '../../../text/blanking';
import type { Range, SourceFile } from '../../../text/span';
import type { RazorFile } from '../../razor/file';
import { parseScriptText } from '../../typescript/reader';
import type { ScriptFile } from '../../typescript/syntax';
import { walk } from '../../typescript/walk';

const BLOCK_OR_COMMENT = /<!--|@\*|<script\b((?:[^>"']|"[^"]*"|'[^']*'){0,500})>/gi;
const OTHER_TYPE = /\btype\s*=\s*["'](?!module|text\/(?:java|type)script|application\/javascript|text\/babel)/i;
const STATEMENT = /^(\{|(if|for|foreach|while|switch|using|try|do|lock)\b)/;
/** A letter that no code uses. Razor's expressions become names between two of them, in code and in strings alike. */
const EDGE = 'ǁ';

export function scriptBlocks(text: string): Range[] {
  const blocks: Range[] = [];
  const pattern = new RegExp(BLOCK_OR_COMMENT);
  for (let found = pattern.exec(text); found; found = pattern.exec(text)) {
    const [opening, attributes] = found;
    const start = pattern.lastIndex;
    const end = text.indexOf(attributes !== undefined ? '</script' : opening === '@*' ? '*@' : '-->', start);
    if (attributes !== undefined && !OTHER_TYPE.test(attributes))
      blocks.push({ start, end: end < 0 ? text.length : end });
    if (end < 0) break;
    pattern.lastIndex = end;
  }
  return blocks;
}

export function embeddedScript(
  { path, text }: SourceFile,
  blocks: readonly Range[],
  razor?: RazorFile,
): ScriptFile | undefined {
  const code = razor ? withoutRazor(razor, blocks) : text;
  const between = blocks.map(({ start }, index) => ({ start: blocks[index - 1]?.end ?? 0, end: start }));
  const script = parseScriptText({ path, text: blank(code.slice(0, blocks.at(-1)?.end ?? 0), between) });
  if (razor && script) markExpressions(script);
  return script;
}

function withoutRazor({ text, code }: RazorFile, blocks: readonly Range[]): string {
  const parts: string[] = [];
  let copied = 0;
  const inner = code.filter(({ start }) => blocks.some((block) => block.start <= start && start < block.end));
  for (const { start, end } of joinedRanges(inner)) {
    const from = text[start - 1] === '@' ? start - 1 : start;
    const source = text.slice(start, end);
    const isExpression = from < start && !STATEMENT.test(source);
    const name = `${EDGE}${source.slice(0, -1).replace(/\W/g, '_')}${EDGE}`;
    parts.push(text.slice(copied, from), isExpression ? name : ' '.repeat(end - from));
    copied = end;
  }
  return [...parts, text.slice(copied)]
    .join('')
    .replace(/@\*[^]*?\*@|<\/?text>|@[:@]/g, (found) => ' '.repeat(found.length));
}

function joinedRanges(ranges: readonly Range[]): Range[] {
  const joined: Range[] = [];
  for (const range of ranges) {
    const last = joined.at(-1);
    if (last && last.end >= range.start)
      joined[joined.length - 1] = { start: last.start, end: Math.max(last.end, range.end) };
    else joined.push(range);
  }
  return joined;
}

/** The marker is as long as the name, so the string's pieces stay right. */
function markExpressions({ statements }: ScriptFile): void {
  walk(statements, (node) => {
    if (node.kind !== 'string' || !node.text.value.includes(EDGE)) return;
    Object.assign(node.text, { value: node.text.value.replace(/ǁ(\w*)ǁ/g, '⟨$1⟩') });
  });
}
