/** One file has many paths: in another letter case, or through a link. The workspace lists it under one. */
import { fileNameOf, folderOf, foldersUp, isWithin } from '../text/paths';
import { entriesOrNone, type Host } from '../workspace/host';

/** The path under which one of the roots lists this file, or would once it is saved. Any other path stays as it is. */
export function listedPath(host: Host, roots: readonly string[], path: string): string {
  const realRoots = roots.map((root) => ({ root, realRoot: host.realPath(root) }));
  for (const place of foldersUp(path)) {
    if (!host.kindOf(place)) continue;
    const real = host.realPath(place);
    const found = realRoots.find(
      ({ realRoot }) => isWithin(realRoot, real) || isSameInAnotherCase(host, realRoot, real),
    );
    if (found)
      return spelled(host, found.root + real.slice(found.realRoot.length) + path.slice(place.length), found.root);
  }
  return path;
}

/** Not every file system gives a real path in its true case. */
function isSameInAnotherCase(host: Host, one: string, other: string): boolean {
  return one.toLowerCase() === other.toLowerCase() && spelled(host, one, '') === spelled(host, other, '');
}

/** Gives each name below `top` the case that its folder lists. */
function spelled(host: Host, path: string, top: string): string {
  if (path === top || !path.includes('/')) return path;
  const folder = spelled(host, folderOf(path), top);
  const name = fileNameOf(path);
  const alike = entriesOrNone(host, folder)
    .map((entry) => entry.name)
    .filter((other) => other.toLowerCase() === name.toLowerCase());
  const isOtherCase = alike.length === 1 && alike[0] !== name && host.kindOf(`${folder}/${name}`) !== undefined;
  return `${folder}/${isOtherCase ? alike.join() : name}`;
}
