// The README for an extension's page, where a relative link or image has nothing to be relative to.

const IS_RELATIVE = String.raw`(?![a-z]+:|#)`;
const IMAGE = String.raw`!\[[^\]]*\]\(${IS_RELATIVE}[^)]*\)|<img\s[^>]*src=["']${IS_RELATIVE}[^>]*>`;
const LINK = String.raw`\[((?:[^[\]]|\[[^\]]*\])*)\]\(${IS_RELATIVE}[^)]*\)`;
const CODE = '^```[^]*?^```|`[^`\\n]*`';

/** Images go, links leave their text, and code stays as it is. */
export function withoutRelativeLinks(markdown) {
  return markdown.replace(new RegExp(`(${CODE})|${IMAGE}|${LINK}`, 'gim'), (_, code, text) =>
    text === undefined ? (code ?? '') : withoutRelativeLinks(text),
  );
}
