/** Which files the workspace takes notice of. */
import { escapeRegex } from '../text/patterns';

/** Sketched when the workspace loads, so that they can be searched by word. */
const SOURCE_EXTENSIONS = ['cs', 'cshtml', 'razor', 'ts', 'mts', 'cts', 'tsx'];
/** Sketched when they are first searched, since many workspaces only serve them. */
const SCRIPT_EXTENSIONS = ['js', 'mjs', 'cjs', 'jsx', 'vue', 'svelte'];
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
  'env',
  'html',
];
/** Listed too. `*` stands for any text. */
export const WATCHED_NAMES: readonly string[] = [
  '.env.*',
  '.gitmodules',
  'pnpm-workspace.yaml',
  '.yarnrc.yml',
  'tsoa*.yaml',
  'tsoa*.yml',
];

export const WATCHED_EXTENSIONS: readonly string[] = [...SOURCE_EXTENSIONS, ...SCRIPT_EXTENSIONS, ...OTHER_EXTENSIONS];

const SOURCE = new RegExp(`\\.(${SOURCE_EXTENSIONS.join('|')})$`);
const SCRIPT = new RegExp(`\\.(${SCRIPT_EXTENSIONS.join('|')})$`);
const WATCHED = new RegExp(`\\.(${WATCHED_EXTENSIONS.join('|')})$`, 'i');
const NAMED = new RegExp(
  `(?:^|/)(${WATCHED_NAMES.map((name) => name.split('*').map(escapeRegex).join('[^/]*')).join('|')})$`,
);

export function isSourceFile(path: string): boolean {
  return SOURCE.test(path) && !path.endsWith('.d.ts');
}

export function isScriptFile(path: string): boolean {
  return SCRIPT.test(path);
}

export function isWatchedFile(path: string): boolean {
  return WATCHED.test(path) || NAMED.test(path);
}
