/** Runs the code that builds an Express application. */
import { textOf, type Sources } from '../../languages/sources';
import { invoke } from '../../languages/typescript/evaluation/calls';
import { Machine } from '../../languages/typescript/evaluation/machine';
import { topLevelValue } from '../../languages/typescript/evaluation/modules';
import { unknown, type Call, type FunctionValue } from '../../languages/typescript/evaluation/values';
import { Resolver } from '../../languages/typescript/resolution';
import { declaredNames, type Node } from '../../languages/typescript/syntax';
import { fileNameOf, folderOf } from '../../text/paths';
import { lastName, runEntryPoints } from '../node/entry-points';
import type { ScriptProject } from '../node/projects';
import { applicationMaker, HANDS_ON } from './mentions';
import { makesApplication, originOf } from './stacks';

const REGISTERS =
  /\bexpress\b|Router\b|\b(app|server|api|\w*[rR]outer)\s*\.\s*(use|route|get|post|put|patch|delete|all)\s*\(/;
const LOADS_ROUTES = /(import|require\()\s*['"]\.[^'"]*rout/i;
const SPECIFIER = /(?:from|import|require)[\s(]*['"]([^'"\n]+)['"]/g;
const MOST_HOPS = 3;
const MOST_PROGRAMS = 6;

/** The files that listen with what this one exports, directly or not. Each is a program of its own. */
export function programsAround(project: ScriptProject, path: string): string[] {
  const { sources } = project;
  const listens = (file: string): boolean => /\.listen\s*\(/.test(sources.read(file, textOf) ?? '');
  if (listens(path)) return [];
  const reached = new Set([path]);
  let level = [path];
  for (let hop = 0; hop < MOST_HOPS && level.length > 0; hop++) {
    level = [...new Set(level.flatMap((file) => importersOf(project, file)))].filter((file) => !reached.has(file));
    if (level.some(listens)) return level.filter(listens).slice(0, MOST_PROGRAMS);
    for (const file of level) reached.add(file);
  }
  return [];
}

export function expressMachine(project: ScriptProject): Machine {
  const { sources, declarations } = project;
  const machine = new Machine(sources, declarations.values, runCallbacks);
  machine.modules.hasEffects = (path) => sources.read(path, mayRegister) === true;
  return machine;
}

/** Sees to it that each `express()` in the file is evaluated. */
export function runApplications(project: ScriptProject, machine: Machine, path: string): void {
  const name = applicationMaker(project.sources.read(path, textOf) ?? '');
  const isStart = (callee: Node): boolean =>
    callee.kind === 'name'
      ? callee.name === name
      : callee.kind === 'call' &&
        callee.arguments.some((given) => given.kind === 'string' && given.text.value === 'express');
  machine.modules.run(path);
  if (!machine.calls.some((call) => makesApplication(call) && call.at.file === path)) runMain(machine, path);
  runEntryPoints(project, machine, [path], isStart);
}

/** A file whose launcher is out of sight, as a script with no extension is, starts with what it exports by default. */
function runMain(machine: Machine, path: string): void {
  const scope = machine.modules.scopeOf(path);
  const name = scope?.file.exports.get('default');
  const main = scope && typeof name === 'string' ? topLevelValue(machine, scope, name) : undefined;
  if (main?.kind === 'function') invoke(machine, main, parameterNamesOf(main).map(unknown));
}

function parameterNamesOf({ node }: FunctionValue): string[] {
  return node.parameters.map(({ target }) => declaredNames(target).join());
}

/** `database.connect(() => app.use(routes))`: a package is taken to call a function that sets up routes, at once. */
function runCallbacks(machine: Machine, call: Call): undefined {
  if (originOf(call.callee.parent) && !/^(listen|on|once)$/.test(lastName(call))) return;
  for (const given of call.arguments) {
    if (given.kind !== 'function') continue;
    const { node, scope } = given;
    const code = scope.file.text.slice(node.start, node.end);
    const names = parameterNamesOf(given);
    if (/^_?req/.test(names[0] ?? '') || !(REGISTERS.test(code) || HANDS_ON.test(code))) continue;
    invoke(machine, given, names.map(unknown));
  }
}

function mayRegister({ text }: { readonly text: string }): boolean {
  return REGISTERS.test(text) || LOADS_ROUTES.test(text);
}

function importersOf({ sources, folder, owns }: ScriptProject, path: string): string[] {
  const [stem = ''] = /\w+/.exec(fileNameOf(path)) ?? [];
  const word = stem === 'index' ? (/\w+/.exec(fileNameOf(folderOf(path)))?.[0] ?? stem) : stem;
  const resolver = new Resolver(sources);
  const imports = (file: string): boolean =>
    specifiersOf(sources, file).some((specifier) => {
      const resolved = specifier.includes(word) ? resolver.resolve(file, specifier) : undefined;
      return resolved?.kind === 'file' && resolved.path === path;
    });
  return [...sources.mentioning(word), ...sources.scriptsMentioning(word, folder)].filter(
    (file) => owns(file) && imports(file),
  );
}

function specifiersOf(sources: Sources, path: string): string[] {
  return Array.from((sources.read(path, textOf) ?? '').matchAll(SPECIFIER), ([, specifier = '']) => specifier);
}
