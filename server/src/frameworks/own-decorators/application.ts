/** Routes a package's own decorators as ASP.NET Core would, or as Express would where it writes `:id`. */
import { Machine } from '../../languages/typescript/evaluation/machine';
import { lineageOf } from '../../languages/typescript/evaluation/members';
import { majorVersion } from '../../languages/typescript/manifests';
import type { Application } from '../../routing/application';
import { tableFaults } from '../../routing/conflicts/table-faults';
import { faultsBy } from '../../routing/fault';
import { inlineConstraints } from '../../routing/inline-constraints';
import { parseWithTokens } from '../../templates/aspnet/tokens';
import { BUILT_IN_CONSTRAINTS } from '../../templates/constraints/built-in';
import { constraintTable } from '../../templates/constraints/constraint';
import { EXPRESS_4, EXPRESS_5, parsePath } from '../../templates/express/parser';
import { groupBy } from '../../text/keyed';
import { concat, derivedText, trim, type Traced } from '../../text/traced';
import { unknownText } from '../../text/unknown';
import type { CoreRoute } from '../aspnetcore/model';
import { EndpointRouter } from '../aspnetcore/router/router';
import { declaredConstraints } from '../declared-constraints';
import { applicationOf, routeOf, type RouteDetails } from '../node/application';
import { classesIn } from '../node/decorators';
import { declaredPrefix, fromParts } from '../node/paths';
import { packageFolderOf, packageNameOf, type ScriptProject } from '../node/projects';
import { ExpressRouter } from '../node/router/express';
import { controllerOf, type Action, type Controller } from './controllers';
import { OWN_DECORATORS } from './framework';

interface Draft {
  readonly controller: Controller;
  readonly action: Action;
  readonly text: Traced;
  readonly details: RouteDetails;
}

export function buildApplications(project: ScriptProject): Application[] {
  const machine = new Machine(project.sources, project.declarations.values);
  const all = project.files
    .flatMap((path) => classesIn(machine, path))
    .flatMap((type) => controllerOf(machine, type, project.declarations.decorators) ?? []);
  const bases = new Set(all.flatMap(({ type }) => lineageOf(machine, type).slice(1)));
  const controllers = all.filter(({ type, prefixes }) => prefixes.length > 0 || !bases.has(type));
  return [...groupBy(controllers, ({ type }) => packageFolderOf(project, type.scope.file.path))].map(
    ([folder, own]) => {
      const drafts = own.flatMap((controller) => draftsOf(project, controller));
      const count = (pattern: RegExp): number => drafts.filter(({ text }) => pattern.test(text.value)).length;
      return count(/\/:\w/) > count(/\/\{\**\w|\[(controller|action)\]/i)
        ? withExpress(project, machine, folder, drafts)
        : withAspNet(project, folder, drafts);
    },
  );
}

function draftsOf(project: ScriptProject, controller: Controller): Draft[] {
  return controller.actions.flatMap((action) => {
    const { path, methods, handler, listing } = action;
    const isAbsolute = path.text.value.startsWith('~/') || (action.isAspNetStyle && /^\/./.test(path.text.value));
    const prefixes =
      isAbsolute || controller.prefixes.length === 0 ? [[]] : controller.prefixes.map((prefix) => [prefix]);
    return prefixes.map((outer) => {
      const parts = [...outer, path];
      const texts = [derivedText(declaredPrefix(project.declarations)), ...parts.map(({ text }) => text)].map((text) =>
        trim(trim(text, /^~?\//), /\/$/),
      );
      const text = concat(
        '/',
        ...texts.filter(({ value }) => value !== '').flatMap((part, index) => (index > 0 ? ['/', part] : [part])),
      );
      return {
        controller,
        action,
        text,
        details: {
          framework: OWN_DECORATORS,
          methods,
          at: path.at,
          handler,
          listings: [listing],
          ...fromParts(parts, []),
        },
      };
    });
  });
}

function withAspNet(project: ScriptProject, folder: string, drafts: readonly Draft[]): Application {
  const { declarations } = project;
  const constraints = {
    isAssumed: true,
    ...constraintTable([...BUILT_IN_CONSTRAINTS, ...declaredConstraints(declarations)]),
  };
  const declared = Object.entries(declarations.tokens).map(
    ([name, value]) => [name.toLowerCase(), value ?? unknownText(name).value] as const,
  );
  const made = drafts.map(({ controller, action, text, details }) => {
    const tokens = new Map([
      ...declared,
      ['controller', controller.type.name.replace(/(?<=.)Controller$/, '')],
      ['action', action.name],
    ]);
    const template = parseWithTokens(text, tokens);
    const route: CoreRoute = {
      ...details,
      template,
      path: template.text.value,
      constraints: inlineConstraints(template, constraints),
      conventional: false,
      listings: undefined,
      order: 0,
      hosts: [],
      contentTypes: [],
      conventions: [],
    };
    return { route, checked: { template, written: details.written.at(-1) ?? action.path, constraints, tokens } };
  });
  const routes = made.map(({ route }) => route);
  const router = Object.assign(new EndpointRouter(routes), { describeTie: () => 'is ambiguous' });
  return {
    kind: OWN_DECORATORS,
    name: packageNameOf(project, folder),
    folder,
    routes,
    templates: made.map(({ checked }) => checked),
    router,
    isComplete: false,
    faults: faultsBy(tableFaults(router, routes)),
    gaps: () => [],
  };
}

/** The order of the classes is not known, so between them only the very same route is a conflict. */
function withExpress(project: ScriptProject, machine: Machine, folder: string, drafts: readonly Draft[]): Application {
  const major = majorVersion(project.sources, `${folder}/package.json`, 'express');
  const errorsIn = (dialect: typeof EXPRESS_4): number =>
    drafts.filter(({ text }) => parsePath(text, dialect).errors.length > 0).length;
  const dialect = (major === undefined ? errorsIn(EXPRESS_5) < errorsIn(EXPRESS_4) : major >= 5)
    ? EXPRESS_5
    : EXPRESS_4;
  const keyOf = ({ text, details }: Draft): string =>
    `${details.methods.join()} ${text.value.toLowerCase().replace(/:\w+/g, ':')}`;
  const same = groupBy(drafts, keyOf);
  const routes = drafts.map((draft) => {
    const { type } = draft.controller;
    const isShared = same.get(keyOf(draft))?.some(({ controller }) => controller.type !== type);
    return routeOf(draft.text, dialect, {
      ...draft.details,
      orderGroup: `${type.name} ${type.scope.file.path}`,
      duplicateKey: isShared ? keyOf(draft) : undefined,
    });
  });
  const router = new ExpressRouter(routes, dialect, { refusal: 'only ever reaches the one that is registered first' });
  return {
    ...applicationOf(project, machine, {
      kind: OWN_DECORATORS,
      folder,
      routes,
      router,
      dialect,
      isComplete: false,
      faults: [],
    }),
    failure: undefined,
  };
}
