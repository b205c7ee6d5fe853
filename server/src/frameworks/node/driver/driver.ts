/** Builds the applications of any decorator framework, and places the controllers that none of them registers. */
import { groupBy, uniqueBy } from '../../../text/keyed';
import { fileNameOf, isWithin, relativePath } from '../../../text/paths';
import type { NodeApplication } from '../model';
import { packageFolderOf, type ScriptProject } from '../projects';
import { assemble, type Mounted } from './assembly';
import { refKey } from './class-refs';
import type { Absence, Controller, DecoratorFramework, Host, Mounting } from './model';
import { Reading } from './reading';

export function drive<C extends Controller, H extends Host>(
  framework: DecoratorFramework<C, H>,
  project: ScriptProject,
): NodeApplication[] {
  const reading = new Reading(framework, project);
  const { hosts, gaps } = reading.startUp();
  const mounted = hosts.map((host) => mountedOn(reading, host));
  const left = groupBy(unmounted(reading, mounted.flat()), ({ ref }) => packageFolderOf(project, ref.file));
  const hosted = hosts.map((host, index) => {
    // The first application of a package, or of one inside it, stands for all of them.
    const folders = [...left.keys()].filter(
      (other) =>
        other === host.folder || (isWithin(other, host.folder) && !hosts.some(({ folder }) => folder === other)),
    );
    const absent = folders.flatMap((folder) => {
      const { unread } = hosts.find((other) => other.unread && isWithin(folder, other.folder)) ?? host;
      return (left.get(folder) ?? []).map((controller) => absentFrom(reading, host, controller, unread));
    });
    for (const folder of folders) left.delete(folder);
    return { host, application: assemble(reading, String(index), host, [...(mounted[index] ?? []), ...absent], gaps) };
  });
  const loose = [...left].map(([folder, controllers]) => looseApplication(reading, folder, controllers));
  // A limit may have kept the start-up code from being found at all.
  const stopped =
    hosts.length + loose.length === 0 && gaps.length > 0 ? [looseApplication(reading, project.folder, [])] : [];
  return [...named(uniqueBy(hosted, ({ application }) => signatureOf(application))), ...loose, ...stopped].filter(
    (application) =>
      application.routes.length > 0 ||
      application.gaps().length > 0 ||
      (['unregistered', 'rejected', 'ignored', 'lost-route'] as const).some(
        (kind) => application.faults(kind).length > 0,
      ),
  );
}

export function looseApplication<C extends Controller, H extends Host>(
  reading: Reading<C, H>,
  folder: string,
  controllers: readonly C[],
): NodeApplication {
  const host = reading.evaluated(`start-up ${folder}`, controllers, undefined, (project, machine) =>
    reading.framework.defaultHost(project, machine, folder, controllers),
  );
  const { hosts, gaps } = reading.startUp();
  return assemble(reading, folder, host, mountedOn(reading, host), hosts.length > 0 ? [] : gaps);
}

/** The controllers that are meant to be served, and are neither mounted nor there only to be extended. */
export function unmounted<C extends Controller, H extends Host>(
  reading: Reading<C, H>,
  mounted: readonly Mounted<C>[],
): C[] {
  const declared = reading.project.files.flatMap((path) => reading.unitOf(path).controllers);
  const served = mounted.map(({ controller }) => controller);
  const taken = new Set([
    ...served.map(({ ref }) => refKey(ref)),
    ...[...served, ...declared].flatMap(({ bases, children = [] }) => [...bases, ...children.map(refKey)]),
  ]);
  return declared.filter(
    ({ ref, isMarked, actions, children = [], gaps, faults }) =>
      isMarked && actions.length + children.length + gaps.length + faults.length > 0 && !taken.has(refKey(ref)),
  );
}

function mountedOn<C extends Controller, H extends Host>(reading: Reading<C, H>, { mountings }: H): Mounted<C>[] {
  const withChildren = (mounting: Mounting, above: readonly C[]): Mounted<C>[] => {
    const controller = reading.controllerAt(mounting.ref);
    if (!controller || above.includes(controller)) return [];
    const middleware = [...(mounting.middleware ?? []), ...(controller.middleware ?? [])];
    const children = (controller.children ?? []).flatMap((ref) =>
      controller.paths.flatMap((path) =>
        withChildren({ ...mounting, ref, middleware, prefixes: [...mounting.prefixes, path] }, [...above, controller]),
      ),
    );
    return [{ controller, mounting }, ...children];
  };
  return mountings.flatMap((mounting) => withChildren(mounting, []));
}

function absentFrom<C extends Controller, H extends Host>(
  reading: Reading<C, H>,
  host: H,
  controller: C,
  unread: string | undefined,
): Mounted<C> {
  const { ref } = controller;
  return reading.evaluated(`absence ${refKey(ref)}`, [host, controller, unread], undefined, (project, machine) => {
    const absence: Absence = unread
      ? { kind: 'unsure', condition: unread }
      : reading.framework.explain(project, machine, controller, host);
    const status =
      absence.kind === 'unserved'
        ? { conditions: [], unserved: absence.reason }
        : { conditions: [absence.condition], orderGroup: refKey(ref) };
    return { controller, absence, mounting: { ref, prefixes: host.prefixes ?? [], ...status } };
  });
}

/** Applications with routes that would have one name are told apart by their entry files. */
function named(hosted: readonly { host: Host; application: NodeApplication }[]): NodeApplication[] {
  const byName = groupBy(
    hosted.filter(({ application }) => application.routes.length > 0),
    ({ application }) => application.name,
  );
  return hosted.map(({ host: { entry, folder }, application }) =>
    entry && byName.get(application.name)?.[1]
      ? {
          ...application,
          name: `${application.name} (${isWithin(folder, entry) ? relativePath(folder, entry) : fileNameOf(entry)})`,
        }
      : application,
  );
}

/** Two calls that start the same routes are one application. */
function signatureOf({ folder, routes }: NodeApplication): string {
  const sure = routes.filter(({ unserved, orderGroup }) => unserved === undefined && orderGroup === undefined);
  return folder + sure.map(({ path, handler }) => path + handler.name).join('');
}
