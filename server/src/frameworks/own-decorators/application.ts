/** Routes a package's own decorators as ASP.NET Core would, or as Express would where it writes `:id`. */
import type { Machine } from '../../languages/typescript/evaluation/machine';
import { majorVersion } from '../../languages/typescript/manifests';
import type { Application } from '../../routing/application';
import { ANY_PATH, type Gap } from '../../routing/gap';
import type { Dialect } from '../../templates/express/dialect';
import { EXPRESS_4, EXPRESS_5, parsePath } from '../../templates/express/parser';
import { groupBy, uniqueBy } from '../../text/keyed';
import { routeOf } from '../node/application';
import { refKey } from '../node/driver/class-refs';
import { looseApplication } from '../node/driver/driver';
import type { DecoratorFramework, Host, Table } from '../node/driver/model';
import { unorderedHost } from '../node/driver/mountings';
import { Reading } from '../node/driver/reading';
import type { NodeRoute } from '../node/model';
import { packageFolderOf, type ScriptProject } from '../node/projects';
import { ExpressRouter } from '../node/router/express';
import { withAspNet } from './aspnet-style';
import { controllerOf, type OwnController } from './controllers';
import { draftsOf } from './drafts';
import { OWN_DECORATORS } from './names';

const FRAMEWORK: DecoratorFramework<OwnController> = {
  id: OWN_DECORATORS,
  controllerOf,
  hostsOf: () => [],
  defaultHost,
  routesOf: (controller, mounting, { dialect }, declarations) =>
    draftsOf(controller, declarations, false).map(({ text, details }) =>
      routeOf(text, dialect, { ...details, orderGroup: mounting.orderGroup }),
    ),
  explain: () => ({ kind: 'unsure', condition: 'code that cannot be followed registers it' }),
  tableOf,
};

export function buildApplications(project: ScriptProject): Application[] {
  const reading = new Reading(FRAMEWORK, project);
  const all = project.files.flatMap((path) => reading.unitOf(path).controllers);
  const bases = new Set(all.flatMap((controller) => controller.bases));
  const controllers = all.filter(({ ref, hasPrefix }) => hasPrefix || !bases.has(refKey(ref)));
  return [...groupBy(controllers, ({ ref }) => packageFolderOf(project, ref.file))].map(([folder, own]) => {
    const drafts = own.flatMap((controller) => draftsOf(controller, project.declarations, true));
    const count = (pattern: RegExp): number => drafts.filter(({ text }) => pattern.test(text.value)).length;
    const lead = count(/\/\{\**\w|\[(controller|action)\]/i) - count(/\/:\w/);
    // A package's decorators are judged by ASP.NET Core's rules only where the paths are written in its syntax.
    if (lead > 0 || (lead === 0 && !own.some(({ foreign }) => foreign))) {
      const limits = [...new Set(own.map(({ ref }) => ref.file))].flatMap((file) => reading.unitOf(file).gaps);
      return withAspNet(project, folder, drafts, [...foreignGaps(own), ...limits]);
    }
    return { ...looseApplication(reading, folder, own), failure: undefined };
  });
}

function defaultHost(project: ScriptProject, _: Machine, folder: string, controllers: readonly OwnController[]): Host {
  const major = majorVersion(project.sources, `${folder}/package.json`, 'express');
  const drafts = controllers.flatMap((controller) => draftsOf(controller, project.declarations, false));
  const errorsIn = (dialect: Dialect): number =>
    drafts.filter(({ text }) => parsePath(text, dialect).errors.length > 0).length;
  const isModern = major === undefined ? errorsIn(EXPRESS_5) < errorsIn(EXPRESS_4) : major >= 5;
  return { ...unorderedHost(folder, isModern ? EXPRESS_5 : EXPRESS_4, controllers), gaps: foreignGaps(controllers) };
}

/** The order of the classes is not known, so between them only the very same route is a conflict. */
function tableOf({ dialect }: Host, found: readonly NodeRoute[], controllers: readonly OwnController[]): Table {
  const keyOf = ({ methods, path }: NodeRoute): string =>
    `${methods.join()} ${path.toLowerCase().replace(/:\w+/g, ':')}`;
  const same = groupBy(found, keyOf);
  // A package may mount each class under a prefix of its own.
  const isOwn = !controllers.some(({ foreign }) => foreign);
  const routes = found.map((route) =>
    isOwn && same.get(keyOf(route))?.some(({ orderGroup }) => orderGroup !== route.orderGroup)
      ? { ...route, duplicateKey: keyOf(route) }
      : route,
  );
  return {
    routes,
    router: new ExpressRouter(routes, dialect, { refusal: 'only ever reaches the one that is registered first' }),
  };
}

function foreignGaps(controllers: readonly OwnController[]): Gap[] {
  const all = controllers.flatMap(({ foreign }) => foreign ?? []);
  return uniqueBy(all, ({ module }) => module).map(({ module, at }) => ({
    kind: 'package',
    at,
    subject: module,
    message: `The decorators of ${module} are read by their names alone, so a prefix that it adds, and its order of routes, are not known.`,
    reach: { paths: [ANY_PATH], faults: ['hidden-route'] },
  }));
}
