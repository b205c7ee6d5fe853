/** Tells the scripts that people write from libraries that they have copied in, and from what a tool has made. */

const VENDORED_FOLDER =
  /\/(?:vendor|third[-_]?party|3rd[-_]?party|jspm_packages|(?:wwwroot|public|static|assets|Content|Scripts)\/(?:libs?|vendors)|js\/vendors)\//i;
/** There a vendor is one who sells. */
const OWN_FOLDER = /\/(?:features|pages|components|views|modules|routes|controllers|api)\/(?:[^/]+\/)?vendor\//;
const BUILT_NAME = /[.-](?:min|bundle|umd|chunk|vsdoc|intellisense)\.[mc]?js$/i;
/** Libraries that people copy in under their own names, mostly with a version or a part: `jquery-ui-1.12.1.js`. */
const LIBRARY_NAME =
  /\/(?:(?:jquery|modernizr|knockout|select2)[.-][\w.-]+|(?:bootstrap|angular|moment|lodash|underscore|vue|signalr|chart|codemirror|tinymce|d3)[.-]v?\d[\w.-]*)\.js$/i;
/** A long file that opens with these words is a library. The workspace's own files may have them too, and are shorter. */
const LICENCE = /Copyright|\(c\)|@license|Licensed under|MIT License/i;
const SHORTEST_LIBRARY = 60_000;
const PLAIN_SCRIPT = /\.[mc]?js$/;
/** A comment that minifiers keep, with a version: `/*! jQuery v3.7.1`. */
const BANNER = /^[^]{0,4}\/\*(?:!|[*\s]*@(?:license|preserve))(?:[^*]|\*(?!\/))*?\bv?\d+\.\d+\.\d+/;
const SOURCE_MAP = /\/\/# sourceMappingURL=\S+\s*$/;
const END_LENGTH = 600;
const MEAN_LINE_LENGTH = 300;
const SHORTEST_BUNDLE = 2000;
const LINE_FEED = 10;

/** `path` starts below the workspace's folder, with a slash. */
export function isVendoredPath(path: string): boolean {
  return (VENDORED_FOLDER.test(path) && !OWN_FOLDER.test(path)) || BUILT_NAME.test(path) || LIBRARY_NAME.test(path);
}

export function isVendoredText(path: string, bytes: Uint8Array): boolean {
  if (!PLAIN_SCRIPT.test(path)) return false;
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const head = buffer.toString('latin1', 0, END_LENGTH);
  return (
    BANNER.test(head) ||
    (buffer.length > SHORTEST_LIBRARY && LICENCE.test(head)) ||
    SOURCE_MAP.test(buffer.toString('latin1', Math.max(buffer.length - END_LENGTH, 0))) ||
    isMinified(buffer)
  );
}

function isMinified(buffer: Buffer): boolean {
  if (buffer.length < SHORTEST_BUNDLE) return false;
  let lines = 1;
  for (let at = buffer.indexOf(LINE_FEED); at >= 0; at = buffer.indexOf(LINE_FEED, at + 1))
    if (++lines * MEAN_LINE_LENGTH > buffer.length) return false;
  return true;
}
