/** Which files the workspace takes notice of. */

/** Sketched when the workspace loads, so that they can be searched by word. */
const SOURCE_EXTENSIONS = ['cs', 'cshtml', 'razor', 'ts', 'mts', 'cts', 'tsx'];
/** Only listed, and read when something asks for them. */
const OTHER_EXTENSIONS = [
  'csproj',
  'props',
  'targets',
  'projitems',
  'config',
  'asax',
  'json',
  'http',
  'rest',
  'js',
  'mjs',
  'cjs',
  'jsx',
];

export const WATCHED_EXTENSIONS: readonly string[] = [...SOURCE_EXTENSIONS, ...OTHER_EXTENSIONS];

const SOURCE = new RegExp(`\\.(${SOURCE_EXTENSIONS.join('|')})$`);
const WATCHED = new RegExp(`\\.(${WATCHED_EXTENSIONS.join('|')})$`, 'i');

export function isSourceFile(path: string): boolean {
  return SOURCE.test(path) && !path.endsWith('.d.ts');
}

export function isWatchedFile(path: string): boolean {
  return WATCHED.test(path);
}
