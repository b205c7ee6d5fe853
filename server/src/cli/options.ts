/** The commands and their options, as one table for the parser and the help. */

export interface Option {
  /** What the help calls its value. A switch has none. */
  readonly value?: string;
  /** The values that it takes; the first is the default. */
  readonly choices?: readonly string[];
  readonly short?: string;
  /** One without a description is accepted but not listed. */
  readonly description?: string;
}

export const FORMATS = {
  routes: ['text', 'json', 'openapi', 'http'],
  check: ['text', 'json', 'sarif', 'github'],
  match: ['text', 'json'],
  diff: ['text', 'json', 'markdown', 'github'],
} as const;

export const THRESHOLDS = ['warning', 'error', 'information', 'hint', 'never'] as const;

export const COMMANDS = ['routes', 'check', 'match', 'diff', 'lsp'] as const;

export type Command = (typeof COMMANDS)[number];

export const GENERAL_OPTIONS: Readonly<Record<string, Option>> = {
  help: { short: 'h', description: 'Show help' },
  version: { short: 'v', description: 'Show the version' },
};

const dir: Option = { value: 'DIR', description: 'The folder to read' };
const project: Option = { value: 'FOLDER', description: 'Only applications at or under this folder of DIR' };

export const OPTIONS: Readonly<Record<Command, Readonly<Record<string, Option>>>> = {
  routes: {
    format: { value: 'FORMAT', choices: FORMATS.routes, description: 'The output' },
    project,
    callers: { description: 'Also list the calls and links that reach each route' },
  },
  check: {
    format: { value: 'FORMAT', choices: FORMATS.check, description: 'The output' },
    'fail-on': { value: 'LEVEL', choices: THRESHOLDS, description: 'The least severity that fails' },
    project,
    since: { value: 'REV', description: 'Only findings that this git revision does not have' },
    strict: { description: 'Also fail when there is a gap, or no application' },
  },
  match: {
    format: { value: 'FORMAT', choices: FORMATS.match, description: 'The output' },
    dir,
    project,
    header: { value: '"NAME: VALUE"', short: 'H', description: 'A header of the request; may be repeated' },
    requests: { value: 'FILE', description: 'Route each line of a JSON Lines file; - is standard input' },
  },
  diff: { format: { value: 'FORMAT', choices: FORMATS.diff, description: 'The output' }, dir, project },
  lsp: {
    stdio: { description: 'Speak over standard input and output' },
    // Editors add this, and the protocol library reads it from the process's arguments.
    clientProcessId: { value: 'ID' },
  },
};
