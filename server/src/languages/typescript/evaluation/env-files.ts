/** Finds the `.env` files that a package loads, from its code and from the scripts that start it. */
import { uniqueBy } from '../../../text/keyed';
import { isWithin, resolvePath } from '../../../text/paths';
import { hasUnknown } from '../../../text/unknown';
import { textOf, type Sources } from '../../sources';
import { foldersWith, objectIn, readJson, stringsIn } from '../manifests';
import { keyName, type Node, type ScriptFile } from '../syntax';
import { walk } from '../walk';
import { evaluate } from './expressions';
import { Machine } from './machine';
import { propertyOf } from './members';
import { truthOf } from './operators';
import type { Scope } from './scope';
import { elementsOf, isNothing, stringValue, type Value } from './values';

export interface EnvFile {
  readonly path: string;
  /** Set when it is loaded only after the application's modules have been imported, and their decorators applied. */
  readonly isLate: boolean;
}

const WORDS = ['dotenv', 'dotenvx', 'forRoot', 'loadEnvFile'];
const LOADS = /dotenv|ConfigModule\s*\.\s*forRoot|loadEnvFile/;
const LOADER = /^(config|configDotenv|forRoot|loadEnvFile)$/;
const DOTENV = /^(dotenv(-flow|-safe|-defaults|-extended)?|@dotenvx\/dotenvx)(?=$|\/)/;
const FLAG =
  /(?:--env-file(?:-if-exists)?|dotenv_config_path|\bdotenv\s+-e|\bdotenvx\s+run\s+-f|\benv-cmd\s+-f)[=\s]+["']?([^\s"']+)/gi;
const DEFAULT_FLAG =
  /(?:-r|--require|--import)[=\s]+dotenv\/config|\b(?:dotenv|dotenvx\s+run)\s+--\s|\benv-cmd\s+(?!-)/;
const NOT_THE_APPLICATION = /\/(tests?|__tests__|e2e|scripts|migrations|seeds?)\/|\.(spec|test|e2e[\w-]*)\.\w+$/;

/** The first that sets a variable wins. Relative paths start from the package's folder, where its scripts run. */
export function envFilesOf(sources: Sources, folder: string): readonly EnvFile[] {
  return sources.derive(`env-files ${folder}`, (own) => {
    const machine = new Machine(own, {}, (_, { callee }) =>
      callee.name === 'process.cwd' ? stringValue(folder) : undefined,
    );
    machine.readsEnvFiles = false;
    const code = uniqueBy(
      WORDS.flatMap((word) => [...own.mentioning(word), ...own.scriptsMentioning(word, folder)]),
      (path) => path,
    )
      .filter((path) => isWithin(folder, path) && !NOT_THE_APPLICATION.test(path.slice(folder.length)))
      .filter(
        (path) => foldersWith(own, path, 'package.json')[0] === folder && LOADS.test(own.read(path, textOf) ?? ''),
      );
    const scopes = code.flatMap((path) => machine.modules.scopeOf(path) ?? []);
    return [...namedByScripts(own, folder), ...scopes.flatMap((scope) => loadedBy(machine, scope))]
      .map(({ path, isLate }) => ({ path: resolvePath(folder, path), isLate }))
      .sort((a, b) => Number(a.isLate) - Number(b.isLate));
  });
}

function namedByScripts(sources: Sources, folder: string): EnvFile[] {
  return Object.entries(objectIn(readJson(sources, `${folder}/package.json`)?.scripts))
    .flatMap(([name, script]) => (/^(start|dev|serve)\b/.test(name) && !/test/.test(name) ? stringsIn(script) : []))
    .flatMap((script) => {
      const named = [...script.matchAll(FLAG)].map(([, path = '']) => path);
      return named.length === 0 && DEFAULT_FLAG.test(script) ? ['.env'] : named.reverse();
    })
    .map((path) => ({ path, isLate: false }));
}

function loadedBy(machine: Machine, scope: Scope): EnvFile[] {
  const { file } = scope;
  const found: EnvFile[] = file.loads.some(isLoadingModule) ? [{ path: '.env', isLate: false }] : [];
  walk(file.statements, (node) => {
    if (node.kind !== 'call') return;
    const [first] = node.arguments;
    const name = nameOf(node.callee);
    if (name === 'require' && first?.kind === 'string' && isLoadingModule(first.text.value))
      found.push({ path: '.env', isLate: false });
    const isCandidate = LOADER.test(name) || LOADER.test(file.imports.get(name)?.name ?? '');
    const callee = isCandidate ? evaluate(machine, scope, node.callee) : undefined;
    if (callee?.kind !== 'external') return;
    const given = first ? evaluate(machine, scope, first) : undefined;
    const option = (key: string): Value => propertyOf(machine, given, key);
    if (callee.module === '@nestjs/config' && truthOf(option('ignoreEnvFile')) !== true)
      found.push(...pathsIn(option('envFilePath')).map((path) => ({ path, isLate: true })));
    const paths = DOTENV.test(callee.module)
      ? pathsIn(option('path'))
      : callee.name.endsWith('loadEnvFile')
        ? pathsIn(given)
        : [];
    found.push(...paths.map((path) => ({ path, isLate: importsBeforeItRuns(file) })));
  });
  return found;
}

function nameOf(callee: Node): string {
  return (callee.kind === 'member' ? keyName(callee.key) : callee.kind === 'name' ? callee.name : undefined) ?? '';
}

function isLoadingModule(specifier: string): boolean {
  return DOTENV.test(specifier) && /\/config(\.js)?$/.test(specifier);
}

/** A program's imports are all loaded before its first statement. */
function importsBeforeItRuns({ loads, exports }: ScriptFile): boolean {
  return exports.size === 0 && loads.some((module) => /^[.~#]|^(@|src)\//.test(module));
}

/** A path that depends on the environment counts only if the code falls back on a known one. */
function pathsIn(given: Value | undefined): string[] {
  if (!given || isNothing(given)) return ['.env'];
  return elementsOf(given).flatMap(({ value }) => {
    if (isNothing(value)) return ['.env'];
    return value.kind === 'string' &&
      !hasUnknown(value.text.value) &&
      !/test/i.test(value.text.value.replace(/.*\//, ''))
      ? [value.text.value]
      : [];
  });
}
