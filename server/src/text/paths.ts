/** File paths as the server holds them: absolute, with forward slashes, on every platform. */
import { posix } from 'node:path';

export function folderOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf('/'), 0));
}

export function fileNameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** Follows a path as a project file writes it, backslashes included. */
export function resolvePath(folder: string, written: string): string {
  const path = written.replaceAll('\\', '/');
  const isAbsolute = /^(\/|[a-z]:\/)/i.test(path);
  const whole = isAbsolute ? path : `${folder}/${path}`;
  // A network path keeps both of its leading slashes.
  return (folder.startsWith('//') && whole.startsWith('//') ? '/' : '') + posix.normalize(whole).replace(/\/$/, '');
}

export function isWithin(folder: string, path: string): boolean {
  return path.startsWith(folder) && (path.length === folder.length || path[folder.length] === '/');
}

export function relativePath(folder: string, path: string): string {
  if (isWithin(folder, path)) return path.slice(folder.length + 1) || '.';
  return posix.relative(`/${folder}`, `/${path}`);
}

/** The folder itself, then each of its parents. */
export function* foldersUp(folder: string): Generator<string> {
  for (let current = folder; current !== ''; current = folderOf(current)) yield current;
  yield '';
}
