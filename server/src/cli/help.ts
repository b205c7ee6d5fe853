/** The text of `--help`. */
import { listOf } from '../text/prose';
import { COMMANDS, GENERAL_OPTIONS, OPTIONS, type Command, type Option } from './options';

interface Topic {
  readonly summary: string;
  readonly usage: readonly string[];
  /** The first is also shown in the overview. */
  readonly examples: readonly [string, ...string[]];
  readonly notes: string;
}

const TOPICS: Readonly<Record<Command, Topic>> = {
  routes: {
    summary: 'List the routes of every application',
    usage: ['routes [DIR]'],
    examples: ['routes', 'routes --project src/Api --format openapi > openapi.json', 'routes --format http > api.http'],
    notes: 'DIR is the current folder unless it is given.',
  },
  check: {
    summary: 'Report faults in routes',
    usage: ['check [DIR]'],
    examples: [
      'check src --fail-on error',
      'check --since main --format github',
      'check --format sarif > routesense.sarif',
    ],
    notes: [
      'DIR is the current folder unless it is given. A finding at or above --fail-on gives exit code 1.',
      'A gap is something that source does not show, such as the routes of a package. It holds some checks back.',
    ].join('\n'),
  },
  match: {
    summary: 'Show the handler that a request reaches, or why none does',
    usage: ['match [METHOD] URL [--dir DIR]', 'match --requests FILE.jsonl [--dir DIR]'],
    examples: [
      'match GET /orders/7',
      'match https://localhost:7001/orders/7 --dir ../shop',
      'match POST /orders -H "Content-Type: application/xml"',
      'match --requests requests.jsonl --format json',
    ],
    notes: [
      'Without a method, each is tried. A request that reaches no single route gives exit code 1.',
      'A line of FILE is {"method": "GET", "url": "/orders/7"}, and may have "headers" and "project".',
    ].join('\n'),
  },
  diff: {
    summary: 'Show what a change does to the routes',
    usage: ['diff BASE [HEAD] [--dir DIR]'],
    examples: ['diff main', 'diff main...', 'diff v1.4 v2.0 --format json', 'diff origin/main --format markdown'],
    notes: [
      'BASE and HEAD are git revisions. Without HEAD, the files on disk count. BASE... starts at the merge base.',
      'Nothing is checked out or fetched. A breaking change gives exit code 1.',
    ].join('\n'),
  },
  lsp: {
    summary: 'Run the language server for an editor',
    usage: ['lsp --stdio'],
    examples: ['lsp --stdio'],
    notes: 'The editor starts this command and tells it which folders to read.',
  },
};

export function helpOn(command: Command | undefined): string {
  return `${(command ? commandHelp(command) : overview()).join('\n\n')}\n`;
}

function overview(): string[] {
  return [
    'RouteSense lists, checks and matches the routes of web applications, from their source alone.',
    section('Usage', ['routesense COMMAND [options]']),
    section('Commands', columns(COMMANDS.map((command) => [TOPICS[command].usage[0] ?? '', TOPICS[command].summary]))),
    section('Options', [
      ...optionLines(GENERAL_OPTIONS),
      "A command's own, such as --format: routesense COMMAND --help",
    ]),
    section('Examples', commandLines(COMMANDS.map((command) => TOPICS[command].examples[0]))),
    section('Exit codes', [
      '0  Fine',
      '1  check found a fault, match found no single route, or diff found a breaking change',
      '2  It could not run',
    ]),
  ];
}

function commandHelp(command: Command): string[] {
  const { summary, usage, examples, notes } = TOPICS[command];
  return [
    `${summary}.`,
    section('Usage', commandLines(usage)),
    section('Options', optionLines(OPTIONS[command])),
    section('Examples', commandLines(examples)),
    notes,
  ];
}

function optionLines(options: Readonly<Record<string, Option>>): string[] {
  return columns(
    Object.entries(options).flatMap(([name, { short, value, choices = [], description }]): [string, string][] => {
      const flag = [short && `-${short},`, `--${name}`, value].filter(Boolean).join(' ');
      const values = choices.map((choice, index) => (index === 0 ? `${choice} (default)` : choice));
      const text = [description, listOf(values, 'or', Infinity)].filter(Boolean).join(': ');
      return description ? [[flag, text]] : [];
    }),
  );
}

function commandLines(lines: readonly string[]): string[] {
  return lines.map((line) => `routesense ${line}`);
}

function columns(rows: readonly (readonly [string, string])[]): string[] {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `${left.padEnd(width)}  ${right}`);
}

function section(title: string, lines: readonly string[]): string {
  return [`${title}:`, ...lines.map((line) => `  ${line}`)].join('\n');
}
