/** Finds where applications are created, and reads the settings that start-up code gives them. */
import { textOf as sourceText } from '../../../languages/sources';
import type { Machine } from '../../../languages/typescript/evaluation/machine';
import { propertyOf } from '../../../languages/typescript/evaluation/members';
import { textOf } from '../../../languages/typescript/evaluation/strings';
import { force, unknown, type Call, type Value } from '../../../languages/typescript/evaluation/values';
import { isWithin } from '../../../text/paths';
import { calleeName, isMadeOn, lastName, localUrl, runEntryPoints } from '../../node/entry-points';
import { pathParts } from '../../node/paths';
import { packageFolderOf, type ScriptProject } from '../../node/projects';
import { CORE, type Settings } from '../model';
import { platformOf } from './platform';
import { globalPrefixOf, type GlobalPrefix } from './prefix';
import { UNKNOWN_VERSIONING, versioningOf } from '../routes/versions';

export interface StartUp {
  readonly create: Call;
  readonly root: Value;
  /** The file of the root module, or else of the call. */
  readonly file: string;
  /** The calls made on the application. */
  readonly calls: readonly Call[];
}

/** Those that serve HTTP. `otherRoots` are the modules of microservices, workers and scripts. */
export function findStartUps(project: ScriptProject, machine: Machine): { startUps: StartUp[]; otherRoots: Value[] } {
  const files = project.files.filter((path) => project.sources.mentions(path, 'NestFactory'));
  runEntryPoints(project, machine, files, (callee) => {
    const owner = callee.kind === 'member' ? calleeName(callee.object) : undefined;
    return /^create/.test(calleeName(callee) ?? '') && /Nest|Factory/.test(owner ?? '');
  });
  const creations = machine.calls.filter(
    ({ callee, at }) => callee.module === CORE && /^NestFactory\.create\w*$/.test(callee.name) && project.owns(at.file),
  );
  const all = creations
    .filter((create) => lastName(create) === 'create')
    .map((create): StartUp => {
      const root = force(create.arguments[0]);
      const calls = machine.calls.filter((call) => isMadeOn(create, call));
      const isLocal =
        root.kind !== 'class' ||
        packageFolderOf(project, root.scope.file.path) === packageFolderOf(project, create.at.file);
      const isShared = creations.some((other) => other !== create && other.at.file === create.at.file);
      return { create, root, file: isLocal || !isShared ? create.at.file : root.scope.file.path, calls };
    });
  const listens = ({ calls }: StartUp): boolean => calls.some((call) => lastName(call) === 'listen');
  // A script that makes the application only to write its OpenAPI document serves nothing.
  const startUps = all.filter((one) => listens(one) || !all.some((other) => other.root === one.root && listens(other)));
  return {
    startUps,
    otherRoots: creations.filter((call) => lastName(call) !== 'create').map((call) => force(call.arguments[0])),
  };
}

export function settingsOf(
  project: ScriptProject,
  machine: Machine,
  { create, calls, file }: StartUp,
  major: number,
): Settings {
  const extra = ({ conditions }: Call): string[] =>
    conditions.filter((condition) => !create.conditions.includes(condition));
  // Routes are registered when the application is initialised, so a later setting changes nothing.
  const start = calls.findIndex(
    (call) => /^NestFactory\.create\(\)\.(listen|init)$/.test(call.callee.name) && extra(call).length === 0,
  );
  const early = start < 0 ? calls : calls.slice(0, start);
  const [prefix, versioning] = ['setGlobalPrefix', 'enableVersioning'].map((name) =>
    early.findLast((call) => lastName(call) === name),
  );
  const listen = calls.find((call) => lastName(call) === 'listen');
  // What the application goes on to listen under holds for its routes too.
  const isSure = (call: Call): boolean => extra(call).every((condition) => listen?.conditions.includes(condition));
  const unread = (name: string): boolean => isCalledOutOfSight(project, machine, file, name);
  // A later call without options keeps the exclusions.
  const withOptions = early.findLast((call) => lastName(call) === 'setGlobalPrefix' && call.arguments.length > 1);
  const prefixOf = (call: Call, value: Value): GlobalPrefix | undefined => {
    const parts = pathParts(
      machine,
      value.kind === 'choice' ? textOf(machine, value) : value,
      { at: call.at, argument: call.argumentSpans[0] },
      true,
    );
    return parts[0] && globalPrefixOf(machine, withOptions ?? call, parts[0], major);
  };
  const option = (name: string): Value | undefined =>
    major < 12
      ? undefined
      : create.arguments
          .slice(1)
          .map((options) => propertyOf(machine, options, name))
          .find(({ kind }) => kind === 'string' || kind === 'object');
  const word = (value: Value | undefined): string | undefined =>
    value?.kind === 'string' ? value.text.value : undefined;
  const policy = option('routeConflictPolicy');
  return {
    ...platformOf(machine, file, major, create, early),
    prefix: prefix
      ? prefixOf(prefix, isSure(prefix) ? force(prefix.arguments[0]) : conditionalPrefix(prefix))
      : unread('setGlobalPrefix')
        ? prefixOf({ ...create, arguments: [] }, unknown('globalPrefix'))
        : undefined,
    versioning: versioning
      ? versioningOf(machine, versioning, major)
      : unread('enableVersioning')
        ? UNKNOWN_VERSIONING
        : undefined,
    sortsBySpecificity: word(option('routeResolutionStrategy')) === 'specificity',
    conflictPolicy: policy && {
      duplicate: word(propertyOf(machine, policy, 'duplicate')),
      shadow: word(propertyOf(machine, policy, 'shadow')),
    },
    baseUrl: localUrl(listen),
  };
}

function conditionalPrefix({ arguments: [given] }: Call): Value {
  const value = force(given);
  return value.kind === 'string' ? unknown('globalPrefix') : value;
}

/** Whether the package calls this method in code that evaluation never got to with an application. */
function isCalledOutOfSight(project: ScriptProject, machine: Machine, file: string, method: string): boolean {
  const folder = packageFolderOf(project, file);
  const call = new RegExp(`^(?!\\s*(//|/?\\*)).*\\.${method}\\(`, 'm');
  return project.sources
    .mentioning(method)
    .filter(
      (path) =>
        isWithin(folder, path) &&
        project.owns(path) &&
        !project.sources.mentions(path, 'NestFactory') &&
        !project.sources.mentions(path, 'createNestApplication'),
    )
    .some((path) => !machine.modules.isLoaded(path) && call.test(project.sources.read(path, sourceText) ?? ''));
}
