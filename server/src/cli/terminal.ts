/** Where the command writes, and how users' text is kept from acting on what reads it. */
import { CannotRun } from './exit';

/** The part of `process` that the command uses. */
export interface Terminal {
  readonly stdin: AsyncIterable<Uint8Array>;
  readonly stdout: Output;
  readonly stderr: Output;
  readonly env: Readonly<Record<string, string | undefined>>;
  cwd(): string;
}

export interface Output {
  readonly isTTY?: boolean;
  write(text: string): unknown;
}

/** Control codes, line separators, and the marks that reorder the text around them. */
const ACTIVE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** GitHub Actions obeys `##[error]` anywhere in a line of output, and Azure Pipelines `##vso[task.complete]`. */
const COMMAND_BRACKET = /(?<=##(?:vso)?)\[/gi;

/** GitHub Actions also obeys a line that starts with `::`. */
const COMMAND_COLON = /^([^\S\n]*):(?=:)/gm;

/** Spells out what a terminal or a build runner would act on: an escape character becomes the six characters `\u001b`. */
export function inert(text: string): string {
  return text.replace(ACTIVE, spelledOut).replace(COMMAND_BRACKET, spelledOut);
}

/** The same for a document, whose line feeds stay. JSON keeps its value, since it reads these escapes back. */
export function inertLines(text: string): string {
  return withoutCommands(text.replace(ACTIVE, (code) => (code === '\n' ? code : spelledOut(code))));
}

/** For lines joined from inert pieces, which may make a command together or by where they stand. */
export function withoutCommands(text: string): string {
  return text.replace(COMMAND_BRACKET, spelledOut).replace(COMMAND_COLON, `$1${spelledOut(':')}`);
}

function spelledOut(letter: string): string {
  return `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** Whether escape sequences reach something that understands them. */
export function isInteractive({ env }: Terminal, output: Output): boolean {
  return output.isTTY === true && env.TERM !== 'dumb';
}

/** One line on standard error. */
export function complain({ stderr, env }: Terminal, message: string, cause?: unknown): void {
  stderr.write(`routesense: ${inert(message)}\n`);
  if (env.ROUTESENSE_DEBUG && cause instanceof Error && !(cause instanceof CannotRun))
    stderr.write(`${inertLines(cause.stack ?? '')}\n`);
}
