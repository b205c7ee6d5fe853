/** Finds where applications are created, and reads the settings that start-up code gives them. */
import { contradicts, joined, negated } from '../../../languages/evaluation/conditions';
import type { Machine } from '../../../languages/typescript/evaluation/machine';
import { propertyOf } from '../../../languages/typescript/evaluation/members';
import { force, unknown, type Call, type Value } from '../../../languages/typescript/evaluation/values';
import { isWithin } from '../../../text/paths';
import { hasUnknown } from '../../../text/unknown';
import { matchesInCode } from '../../node/code-search';
import { calleeName, isMadeOn, lastName, runEntryPoints } from '../../node/entry-points';
import { impliedPath, pathParts, type PathPart } from '../../node/paths';
import { packageFolderOf, type ScriptProject } from '../../node/projects';
import { CORE } from '../model';
import { UNKNOWN_VERSIONING, versioningOf } from '../routes/versions';
import { platformOf } from './platform';
import { globalPrefixOf } from './prefix';
import type { Settings } from './settings';

export interface StartUp {
  readonly create: Call;
  readonly root: Value;
  /** The file of the root module, or else of the call. */
  readonly file: string;
  /** The calls made on the application. */
  readonly calls: readonly Call[];
}

/** Those that serve HTTP. `others` create microservices, workers and scripts. */
export function findStartUps(project: ScriptProject, machine: Machine): { startUps: StartUp[]; others: Call[] } {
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
    others: creations.filter((call) => lastName(call) !== 'create'),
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
  const versioning = early.findLast((call) => lastName(call) === 'enableVersioning');
  const listen = calls.find((call) => lastName(call) === 'listen');
  // What the application goes on to listen under holds for its routes too.
  const doubtsOf = (call: Call): string[] => extra(call).filter((condition) => !listen?.conditions.includes(condition));
  const unread = (name: string): boolean => isCalledOutOfSight(project, machine, file, name);
  const setting = early.filter((call) => lastName(call) === 'setGlobalPrefix');
  const prefixes =
    setting.length > 0 || !unread('setGlobalPrefix')
      ? prefixParts(machine, setting, doubtsOf)
      : pathParts(machine, unknown('globalPrefix'), create, true);
  // A later call without options keeps the exclusions.
  const withOptions = setting.findLast((call) => call.arguments.length > 1) ?? { ...create, arguments: [] };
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
    prefix: prefixes.length > 0 ? globalPrefixOf(machine, withOptions, prefixes, major) : undefined,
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
  };
}

/** The last call that is made wins. Where none is sure to be, there may be no prefix. */
function prefixParts(machine: Machine, calls: readonly Call[], doubtsOf: (call: Call) => string[]): PathPart[] {
  const parts: PathPart[] = [];
  let otherwise: readonly string[] = [];
  for (const call of calls.toReversed()) {
    const own = pathParts(machine, call.arguments[0], { at: call.at, argument: call.argumentSpans[0] }, true);
    // An unknown prefix stands for the empty one too.
    const doubts = own.some(({ text }) => hasUnknown(text.value)) ? [] : doubtsOf(call);
    parts.push(...own.map((part) => ({ ...part, conditions: joined(joined(otherwise, doubts), part.conditions) })));
    if (doubts.length === 0) return parts;
    otherwise = joined(otherwise, [negated(doubts.join(' && '))]);
  }
  const [first] = calls;
  return first && !contradicts(otherwise) ? [...parts, { ...impliedPath(first.at), conditions: otherwise }] : parts;
}

/** Whether the package calls this method in code that evaluation never got to with an application. */
function isCalledOutOfSight(project: ScriptProject, machine: Machine, file: string, method: string): boolean {
  const folder = packageFolderOf(project, file);
  const callers = project.sources.derive(`callers ${method} ${folder}`, (sources) =>
    sources
      .mentioning(method)
      .filter(
        (path) =>
          isWithin(folder, path) &&
          project.over(sources).owns(path) &&
          !['NestFactory', 'createNestApplication'].some((word) => sources.mentions(path, word)) &&
          matchesInCode(sources, path, new RegExp(`(?<=\\.)${method}\\(`, 'g')).length > 0,
      ),
  );
  return callers.some((path) => !machine.modules.isLoaded(path));
}
