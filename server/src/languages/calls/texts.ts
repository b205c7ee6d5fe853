/** The texts that an expression may give, one for each way through the code, as far as URLs need them. */
import { uniqueBy } from '../../text/keyed';
import { LIMITS } from '../../text/limits';
import { concat, slice, trim, type Traced } from '../../text/traced';
import { hasUnknown, unknownText } from '../../text/unknown';
import { isAbsolute, joined, pathIn } from './site';

export type Texts = readonly Traced[];

const MOST_TEXTS = 12;

/** What follows a query adds nothing to the path, and would only multiply the texts. */
export function product(parts: readonly Texts[]): Texts {
  return parts.reduce<Texts>(
    (heads, tails) =>
      bounded(
        heads.flatMap((head) =>
          head.value.includes('?') && tails.length > 1
            ? [concat(head, unknownText('query'))]
            : tails.map((tail) => concat(head, tail)),
        ),
      ),
    [{ value: '', pieces: [] }],
  );
}

/** Too many, or too long, are one that is not known. */
export function bounded(texts: Texts): Texts {
  const keyOf = (text: Traced): string => pathIn(text).value + (text.value.includes('?') ? '?' : '');
  const distinct = texts.length > 1 ? uniqueBy(texts, keyOf) : texts;
  const isTooMuch = distinct.length > MOST_TEXTS || distinct.some(({ value }) => value.length > LIMITS.templateLength);
  return isTooMuch ? [unknownText('path')] : distinct;
}

/** `pattern` needs the flag `g` to replace more than once. Markers are left whole. */
export function replaced(text: Traced, pattern: RegExp, replacement: (found: RegExpExecArray) => Traced): Traced {
  const hidden = text.value.replace(/⟨[^⟩]*⟩/g, (marker) => '\ufffd'.repeat(marker.length));
  const first = pattern.global ? undefined : pattern.exec(hidden);
  const parts: Traced[] = [];
  let copied = 0;
  for (const found of pattern.global ? hidden.matchAll(pattern) : first ? [first] : []) {
    if (found[0].includes('\ufffd')) continue;
    parts.push(slice(text, copied, found.index), replacement(found));
    copied = found.index + found[0].length;
  }
  return parts.length === 0 ? text : concat(...parts, slice(text, copied));
}

/** The one method that the texts name, in upper case. */
export function methodIn(texts: Texts): string | undefined {
  const [only, other] = new Set(texts.map(({ value }) => value.toUpperCase()));
  return only && other === undefined && !hasUnknown(only) && /^[A-Z]+$/.test(only) ? only : undefined;
}

export function underBase(bases: Texts | undefined, urls: Texts): Texts {
  return bases ? bounded(bases.flatMap((base) => urls.map((url) => joined(base, url)))) : urls;
}

/** As a browser and `HttpClient` resolve a URL against a base. */
export function resolved(urls: Texts, bases: Texts | undefined): Texts {
  const against = (base: Traced, url: Traced): Traced => {
    if (isAbsolute(url) || url.value.startsWith('⟨')) return url;
    if (!isAbsolute(base)) return joined(base, url);
    return joined(trim(base, url.value.startsWith('/') ? /(?<=\/\/[^/]*)\/.*$/ : /(?<=\/\/.*\/)[^/]*$/), url);
  };
  return bases ? bounded(bases.flatMap((base) => urls.map((url) => against(base, url)))) : urls;
}
