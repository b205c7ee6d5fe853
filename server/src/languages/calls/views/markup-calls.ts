/** The literal URLs in the attributes of a view: `href`, `action` and those of htmx. */
import type { ClientCall } from '../../../routing/calls/call';
import type { Range } from '../../../text/span';
import { concat, derivedText, slice, type Traced } from '../../../text/traced';
import { unknownText } from '../../../text/unknown';
import { quotedText, tagsMatching, type RazorFile } from '../../razor/file';
import type { Tag, TagAttribute } from '../../razor/tags';
import { callsOf, joined, PAGE_CLIENT, type Reading } from '../site';

/** A path from the root that names no file. In a component, any path that is not from the root is from the base. */
export const URL_ATTRIBUTE =
  /\s(?:href|action|formaction|(?:data-)?hx-(?:get|post|put|patch|delete))\s*=\s*["']~?\/(?![/"']|[^"']*\.\w+["'?#])/gi;
export const COMPONENT_URL_ATTRIBUTE =
  /\s(?:href|action|formaction|(?:data-)?hx-\w+)\s*=\s*["'](?:~?\/(?![/"'])|\w[\w-]*[/"'?])/gi;

export function markupCalls(reading: Reading, file: RazorFile): ClientCall[] {
  const pattern = file.path.endsWith('.razor') ? COMPONENT_URL_ATTRIBUTE : URL_ATTRIBUTE;
  return tagsMatching(file, pattern).flatMap((tag) =>
    tag.attributes.flatMap((attribute) => {
      const request = requestBy(file, tag, attribute);
      const url = request && pathIn(file, attribute.value);
      if (!url) return [];
      const at = { file: file.path, ...attribute.value };
      const sending = { ...request, urls: [url], client: PAGE_CLIENT, isCertain: true };
      return callsOf(reading, tag.name, [{ at, texts: [url] }], [sending], () => '');
    }),
  );
}

function requestBy(
  file: RazorFile,
  tag: Tag,
  { name }: TagAttribute,
): Pick<ClientCall, 'method' | 'wants'> | undefined {
  const valueOf = (wanted: string): string | undefined => {
    const { value } = tag.attributes.find((each) => each.name.toLowerCase() === wanted) ?? {};
    return value && file.text.slice(value.start, value.end).toUpperCase();
  };
  const sent = (method: string | undefined): Pick<ClientCall, 'method' | 'wants'> =>
    method === 'GET' ? { method, wants: 'page' } : { method: method === 'POST' ? method : undefined, wants: 'data' };
  const verb = /^(?:data-)?hx-(get|post|put|patch|delete)$/i.exec(name)?.[1];
  if (verb) return { method: verb.toUpperCase(), wants: 'data' };
  if (/^action$/i.test(name)) return /^form$/i.test(tag.name) ? sent(valueOf('method')) : undefined;
  if (/^formaction$/i.test(name)) return sent(valueOf('formmethod'));
  if (!/^href$/i.test(name) || /^(link|base|use|image)$/.test(tag.name)) return undefined;
  // A script takes the click of a link that has data for it, and may send any method.
  const isScripted = tag.attributes.some((each) => /^(data-|onclick|hx-)/i.test(each.name));
  return { method: isScripted ? undefined : 'GET', wants: 'page' };
}

function pathIn(file: RazorFile, value: Range): Traced | undefined {
  const whole = quotedText(file, value, true);
  const parts: Traced[] = [];
  let copied = 0;
  for (const { start, end } of whole.value.includes('@') ? codeWithin(file, value) : []) {
    const from = start - value.start;
    if (from > copied) parts.push(slice(whole, copied, from - 1), unknownText(file.text.slice(start, end)));
    else parts.splice(-1, 1, unknownText(file.text.slice(start, end)));
    copied = end - value.start;
  }
  const written = concat(...parts, slice(whole, copied));
  // What a framework in the browser fills in is not known either.
  if (/\{\{|\$\{|<%|@|\s/.test(written.value.replace(/[?#].*/s, ''))) return undefined;
  if (/^~?\/(?!\/)/.test(written.value)) return slice(written, written.value.indexOf('/'));
  return file.path.endsWith('.razor') && /^\w[^:]*$/.test(written.value) ? joined(derivedText(''), written) : undefined;
}

function codeWithin({ code }: RazorFile, { start, end }: Range): Range[] {
  return code.filter((range) => start <= range.start && range.end <= end);
}
