/** Reads a revision into a service of its own, without a checkout. */
import { Service } from '../../service';
import { fileNameOf, folderOf, foldersUp, isWithin, relativePath } from '../../text/paths';
import { countOf } from '../../text/prose';
import { CONFIGURATION_FILE } from '../../workspace/configuration';
import { isSourceFile, isWatchedFile } from '../../workspace/file-kinds';
import type { Host } from '../../workspace/host';
import type { WorkspaceOptions } from '../../workspace/workspace';
import { diskHost } from '../disk';
import { CannotRun } from '../exit';
import { Blobs, isContentOf } from './blobs';
import type { Repository, Revision } from './repository';
import { placeOf, RevisionHost } from './revision-host';
import { treeOf, type Blob } from './tree';

export interface BaseOptions extends Pick<WorkspaceOptions, 'onFailure'> {
  /** What it will be compared with. It must not change afterwards, since the two then share the files that are the same. */
  readonly newer?: { readonly service: Service; readonly host: Host };
}

const NEVER_READ = /\/(node_modules|\.[^/]+)\//;

/** With all the files of the folder at hand. */
export async function hostAt(repository: Repository, revision: Revision): Promise<RevisionHost> {
  return open(repository, revision, () => undefined);
}

/** A loaded service for the older of two revisions. */
export async function baseService(repository: Repository, revision: Revision, options: BaseOptions): Promise<Service> {
  const { newer, onFailure } = options;
  const roots = [repository.git.folder];
  const host = await open(repository, revision, (path, blob) =>
    newer && has(newer.host, path, blob) ? newer.host : undefined,
  );
  // What `routesense.json` declares was true before it was written down, so a new one changes no route.
  const lender = newer?.host ?? diskHost();
  const projects = [...host.files()].flatMap(([path]) => (/(proj|\/package\.json)$/.test(path) ? folderOf(path) : []));
  for (const folder of new Set([...roots, ...projects].flatMap((each) => [...foldersUp(each)]))) {
    const path = `${folder}/${CONFIGURATION_FILE}`;
    if (!host.kindOf(path) && lender.kindOf(path) === 'file') host.borrow(path, lender);
  }
  const twin = newer && { service: newer.service, isSame: (path: string): boolean => host.lent.has(path) };
  const service = new Service({ host, roots, onFailure }, twin);
  await service.load();
  return service;
}

async function open(
  repository: Repository,
  { name, commit }: Revision,
  lenderOf: (path: string, blob: Blob) => Host | undefined,
): Promise<RevisionHost> {
  const { git } = repository;
  const blobs = new Blobs();
  const tree = await treeOf(git, commit, (path) => placeOf(repository, path));
  const host = new RevisionHost(repository, tree, blobs, diskHost());
  const links = [...tree].flatMap(([path, blob]) => (blob?.isLink ? [[placeOf(repository, path), blob] as const] : []));
  await blobs.load(links.map(([, blob]) => blob));
  const linked = links.filter(([path]) => isWithin(git.folder, path)).map(([path]) => host.realPath(path));
  const folders = [git.folder, ...linked.filter((path) => !isWithin(git.folder, path))];
  const wanted: (readonly [string, Blob])[] = [];
  for (const [path, blob] of host.files()) {
    const folder = folders.find((each) => isWithin(each, path));
    if (folder === undefined || !isWatchedFile(path) || NEVER_READ.test(path.slice(folder.length))) continue;
    const lender = lenderOf(path, blob);
    if (lender) host.borrow(path, lender);
    else wanted.push([path, blob]);
  }
  const missing = await blobs.load(wanted.map(([, blob]) => blob));
  const lacking = wanted.filter(([path, { id }]) => missing.has(id) && decidesRoutes(path)).map(([path]) => path);
  if (lacking[0] !== undefined) {
    const files = `${countOf(lacking.length, 'file')} of '${name}', such as ${relativePath(git.folder, lacking[0])}`;
    throw new CannotRun(
      `This clone is partial, and lacks ${files}. RouteSense fetches nothing: clone without --filter.`,
    );
  }
  return host;
}

/** Whether the file is the same there. */
function has(host: Host, path: string, blob: Blob): boolean {
  if (host instanceof RevisionHost) return host.blobAt(path)?.id === blob.id;
  try {
    return host.kindOf(path) === 'file' && isContentOf(blob, host.read(path));
  } catch {
    return false;
  }
}

function decidesRoutes(path: string): boolean {
  return isSourceFile(path) || path.endsWith('.csproj') || fileNameOf(path) === 'package.json';
}
