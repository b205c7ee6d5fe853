/** Reads the command line into an invocation, or says in one line what is wrong with it. */
import { parseArgs } from 'node:util';
import { HTTP_METHODS } from '../routing/request';
import { listOf } from '../text/prose';
import { closestNames } from '../text/spelling';
import { CannotRun } from './exit';
import { COMMANDS, FORMATS, GENERAL_OPTIONS, OPTIONS, THRESHOLDS, type Command, type Option } from './options';
import { isMethod, type Asked } from './requests';

export type Invocation =
  | { readonly command: 'help'; readonly topic?: Command }
  | { readonly command: 'version' | 'lsp' }
  | RoutesInvocation
  | CheckInvocation
  | MatchInvocation
  | DiffInvocation;

interface Analysis<C extends keyof typeof FORMATS> {
  readonly command: C;
  readonly dir: string;
  readonly format: (typeof FORMATS)[C][number];
}

export interface RoutesInvocation extends Analysis<'routes'> {
  readonly project?: string;
  readonly hasCallers: boolean;
}

export interface CheckInvocation extends Analysis<'check'> {
  readonly failOn: (typeof THRESHOLDS)[number];
  readonly isStrict: boolean;
  readonly project?: string;
  /** A git revision. */
  readonly since?: string;
}

export interface MatchInvocation extends Analysis<'match'> {
  /** With a file, the headers and the project are what each of its lines starts from. */
  readonly asked: Omit<Asked, 'text'> & ({ readonly text: string } | { readonly file: string });
}

export interface DiffInvocation extends Analysis<'diff'> {
  readonly base: string;
  /** Absent for the files on disk. */
  readonly head?: string;
  /** Whether the comparison starts where the two parted, rather than at `base` itself. */
  readonly isFromMergeBase: boolean;
  readonly project?: string;
}

interface Given {
  readonly name: string;
  readonly rawName: string;
  readonly value?: string;
  readonly inlineValue?: boolean;
}

export function parseArguments(args: readonly string[]): Invocation {
  const { words, given } = tokenize(args);
  const [first, ...operands] = words;
  const valueOf = (name: string): string | undefined => given.findLast((option) => option.name === name)?.value;
  const has = (name: string): boolean => given.some((option) => option.name === name);
  if (first === 'help' || has('help')) {
    const topic = first === 'help' ? operands[0] : first;
    return { command: 'help', topic: topic === undefined ? undefined : commandNamed(topic) };
  }
  if (has('version')) return { command: 'version' };
  if (first === undefined) throw new CannotRun(`Give a command: ${listOf(COMMANDS, 'or')}. See 'routesense --help'.`);
  const command = commandNamed(first);
  for (const option of given) checkOption(command, option);
  const choice = <T extends string>(name: string, choices: readonly [T, ...T[]]): T =>
    choices.find((each) => each === valueOf(name)) ?? choices[0];

  switch (command) {
    case 'lsp':
      if (operands.length > 0) throw new CannotRun(`'lsp' takes no folder, but got '${operands[0]}'.`);
      return { command };
    case 'routes':
      return {
        command,
        dir: folderIn(operands),
        format: choice('format', FORMATS.routes),
        project: valueOf('project'),
        hasCallers: has('callers'),
      };
    case 'check':
      return {
        command,
        dir: folderIn(operands),
        format: choice('format', FORMATS.check),
        failOn: choice('fail-on', THRESHOLDS),
        isStrict: has('strict'),
        project: valueOf('project'),
        since: valueOf('since'),
      };
    case 'diff':
      return {
        command,
        dir: valueOf('dir') ?? '.',
        format: choice('format', FORMATS.diff),
        project: valueOf('project'),
        ...revisionsIn(operands),
      };
    case 'match': {
      const file = valueOf('requests');
      if (file !== undefined && operands.length > 0) throw new CannotRun('Give either a URL or --requests, not both.');
      const headers = Object.fromEntries(given.filter(({ name }) => name === 'header').map(headerIn));
      const asked = { headers, project: valueOf('project'), ...(file ? { file } : { text: requestIn(operands) }) };
      return { command, dir: valueOf('dir') ?? '.', format: choice('format', FORMATS.match), asked };
    }
  }
}

/** Node's strict mode knows nothing of commands and writes long messages, so the tokens are checked here. */
function tokenize(args: readonly string[]): { words: string[]; given: Given[] } {
  const known = [GENERAL_OPTIONS, ...Object.values(OPTIONS)].flatMap((table) => Object.entries(table));
  const options = Object.fromEntries(
    known.map(
      ([name, { value, short }]) => [name, { type: value ? 'string' : 'boolean', ...(short && { short }) }] as const,
    ),
  );
  const { positionals, tokens } = parseArgs({ args: [...args], options, strict: false, tokens: true });
  return { words: positionals, given: tokens.filter((token) => token.kind === 'option') };
}

function commandNamed(word: string): Command {
  const command = COMMANDS.find((name) => name === word);
  if (command) return command;
  const [meant] = closestNames(word, COMMANDS);
  const advice = meant ? `Did you mean '${meant}'?` : `The commands are ${listOf(COMMANDS)}.`;
  throw new CannotRun(`There is no command '${word}'. ${advice}`);
}

function checkOption(command: Command, { name, rawName, value, inlineValue }: Given): void {
  const options = new Map<string, Option>(Object.entries(OPTIONS[command]));
  const option = options.get(name);
  if (!option) {
    const [meant] = closestNames(name, options.keys());
    const advice = meant ? `Did you mean --${meant}?` : `See 'routesense ${command} --help'.`;
    throw new CannotRun(`'${command}' has no option ${rawName}. ${advice}`);
  }
  if (!option.value) {
    if (value !== undefined) throw new CannotRun(`${rawName} takes no value.`);
  } else if (!value || (!inlineValue && value.startsWith('--'))) {
    throw new CannotRun(`${rawName} needs a value: ${rawName} ${option.value}.`);
  } else if (option.choices && !option.choices.includes(value)) {
    throw new CannotRun(`${rawName} of '${command}' is ${listOf(option.choices, 'or', Infinity)}, not '${value}'.`);
  }
}

function folderIn([folder = '.', extra]: readonly string[]): string {
  if (extra !== undefined) throw new CannotRun(`Give one folder, not both '${folder}' and '${extra}'.`);
  if (folder === '') throw new CannotRun("The folder's name is empty.");
  return folder;
}

/** Also takes git's own `BASE..HEAD` and `BASE...HEAD`. */
function revisionsIn([first = '', second, extra]: readonly string[]): Pick<
  DiffInvocation,
  'base' | 'head' | 'isFromMergeBase'
> {
  const [, base = first, dots, ranged] = /^(.*?)(\.\.\.?)(.+)?$/s.exec(first) ?? [];
  const spare = ranged === undefined ? extra : second;
  if (spare !== undefined)
    throw new CannotRun(`'diff' takes two revisions, but also got '${spare}'. A folder goes after --dir.`);
  if (base === '') throw new CannotRun("'diff' needs a revision to compare with, as in: routesense diff main");
  return { base, head: ranged ?? second, isFromMergeBase: dots === '...' };
}

function requestIn(operands: readonly string[]): string {
  const [first = '', second, extra] = operands;
  if (extra !== undefined) throw new CannotRun(`'match' takes a method and a URL, but also got '${extra}'.`);
  if (second !== undefined && !isMethod(first))
    throw new CannotRun(`'${first}' is not an HTTP method. A folder goes after --dir.`);
  if ((second ?? first).trim() === '' || (second === undefined && HTTP_METHODS.includes(first)))
    throw new CannotRun("'match' needs a URL, as in: routesense match GET /orders/7");
  return operands.join(' ');
}

function headerIn({ value = '' }: Given): [string, string] {
  const [, name, text] = /^([^\s:]+):(.*)$/.exec(value) ?? [];
  if (name === undefined || text === undefined)
    throw new CannotRun(`A header is written "Name: value", not '${value}'.`);
  return [name, text.trim()];
}
