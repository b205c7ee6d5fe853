/** The usual ways in which start-up code registers controllers, and what it means when it leaves one out. */
import type { Machine } from '../../../languages/typescript/evaluation/machine';
import type { Item } from '../../../languages/typescript/evaluation/values';
import { pathsUnder, type Gap, type Reach } from '../../../routing/gap';
import type { Listing } from '../../../routing/route';
import type { Dialect } from '../../../templates/express/dialect';
import { fileNameOf } from '../../../text/paths';
import type { Span } from '../../../text/span';
import { dialectOf } from '../express-settings';
import { hiddenLoading } from '../load-order';
import type { Fault } from '../model';
import type { PathPart } from '../paths';
import type { ScriptProject } from '../projects';
import { prefixOf, reachTemplate } from '../server/reach';
import { refKey } from './class-refs';
import type { Absence, Controller, Host } from './model';

/** Without start-up code the order between classes is not known. */
export function unorderedHost(folder: string, dialect: Dialect, controllers: readonly Controller[]): Host {
  const mountings = controllers.map(({ ref }) => ({ ref, prefixes: [], conditions: [], orderGroup: refKey(ref) }));
  return { folder, dialect, mountings };
}

export function expressHost(
  _: ScriptProject,
  machine: Machine,
  folder: string,
  controllers: readonly Controller[],
): Host {
  return unorderedHost(folder, dialectOf(machine, `${folder}/package.json`, false), controllers);
}

/** For a host that may register controllers which source does not name. `at` is the list, or what is unknown in it. */
export function unreadList(
  at: Span,
  subject: string,
  prefixes: readonly PathPart[],
): Required<Pick<Host, 'unread' | 'gaps'>> {
  const message = `The controllers that ${subject} registers cannot all be read from source.`;
  const reach: Reach = { paths: [pathsUnder(reachTemplate(prefixOf(prefixes)))], faults: ['unregistered'] };
  return {
    unread: 'code that cannot be read registers it',
    gaps: [{ kind: 'unread-code', at, subject, message, reach }],
  };
}

export function unregistered(
  { name, at }: Controller,
  reason: string,
  more: Pick<Fault, 'fixes' | 'related'> = {},
): Absence {
  const message = `${name} is never registered, so its routes answer 404. ${reason}`;
  return { kind: 'unserved', reason, fault: { kind: 'unregistered', at, message, ...more } };
}

/** For a framework that registers every controller whose file is loaded, starting from these files. */
export function notLoaded(
  project: ScriptProject,
  machine: Machine,
  controller: Controller,
  roots: readonly string[],
): Absence {
  const at = hiddenLoading(project, machine, roots);
  if (!at) return unregistered(controller, 'Nothing imports its file.');
  const message = 'This code loads files in a way that cannot be followed, and with them perhaps controllers.';
  const gap: Gap = {
    kind: 'unread-code',
    at,
    subject: fileNameOf(at.file),
    message,
    reach: { faults: ['unregistered'] },
  };
  return { kind: 'unsure', condition: 'its file is loaded', gap };
}

export function listingAt({ place }: Pick<Item, 'place'>): Listing[] {
  return place ? [{ list: place.list, item: place.item, separator: ',' }] : [];
}
