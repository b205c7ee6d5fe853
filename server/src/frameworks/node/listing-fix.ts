/** The fix that adds a class to a list, such as `controllers: […]`, and imports it. */
import { isNothing, type ClassValue, type Instance, type Value } from '../../languages/typescript/evaluation/values';
import { declarationsOf } from '../../languages/typescript/evaluation/modules';
import type { ScriptFile } from '../../languages/typescript/syntax';
import { Lines } from '../../text/lines';
import { folderOf, relativePath } from '../../text/paths';
import type { Edit, Fix, Span } from '../../text/span';

/** The property `name` of the object literal `owner`. */
export interface ListProperty {
  readonly owner: Instance;
  readonly name: string;
  readonly list: Value;
}

const IMPORT = /^import\b[^;'"]*(['"])(.*?)\1(;?)[^\r\n]*/gm;

export function listingFix(
  file: ScriptFile,
  { owner, name, list }: ListProperty,
  item: ClassValue,
  title: string,
): Fix[] {
  const brackets = isNothing(list) ? owner.at : list.kind === 'array' ? list.at : undefined;
  const imports = importEdits(file, item);
  if (brackets?.file !== file.path || !imports) return [];
  const lines = new Lines(file.text);
  const entry = isNothing(list) ? `${name}: [${item.name}]` : item.name;
  return [
    {
      title,
      edits: [...imports, isNothing(list) ? prepended(lines, brackets, entry) : appended(lines, brackets, list, entry)],
    },
  ];
}

function appended(lines: Lines, brackets: Span, list: Value, entry: string): Edit {
  const last = list.kind === 'array' ? list.items.at(-1)?.place : undefined;
  if (last?.list.file !== brackets.file || last.list.start !== brackets.start) return prepended(lines, brackets, entry);
  const at = { ...last.item, start: last.item.end };
  const isStacked = lines.positionAt(last.item.start).line > lines.positionAt(brackets.start).line;
  return { at, text: isStacked ? `,${lines.lineBreak}${lines.indentAt(last.item.start)}${entry}` : `, ${entry}` };
}

function prepended({ text }: Lines, { file, start, end }: Span, entry: string): Edit {
  const inside = text.slice(start + 1, end - 1);
  const space = /^\s*/.exec(inside)?.[0] ?? '';
  if (space === inside)
    return { at: { file, start: start + 1, end: end - 1 }, text: text[start] === '{' ? ` ${entry} ` : entry };
  return { at: { file, start: start + 1, end: start + 1 }, text: `${space}${entry},${space ? '' : ' '}` };
}

/** Nothing if the class cannot be named in this file. A class further down the same file is not yet defined. */
function importEdits(file: ScriptFile, { name, scope: { file: home } }: ClassValue): Edit[] | undefined {
  if (file === home) return undefined;
  if (file.imports.has(name)) return [];
  const exported = [...home.exports].find(([, local]) => local === name)?.[0];
  if (declarationsOf(file).has(name) || (exported !== name && exported !== 'default')) return undefined;
  const all = [...file.text.matchAll(IMPORT)];
  const last = all.at(-1);
  if (!last) return undefined;
  const [whole, quote = "'", , semicolon] = last;
  const extension = all.some((found) => /^\..*\.js$/.test(found[2] ?? '')) ? '.js' : '';
  const specifier = relativePath(folderOf(file.path), home.path)
    .replace(/^(?!\.\.\/)/, './')
    .replace(/\.\w+$/, extension);
  const clause = exported === 'default' ? name : `{ ${name} }`;
  const end = last.index + whole.length;
  const literal = quote + specifier.replace(/['"\\]/g, '\\$&') + quote;
  return [
    {
      at: { file: file.path, start: end, end },
      text: `${new Lines(file.text).lineBreak}import ${clause} from ${literal}${semicolon}`,
    },
  ];
}
