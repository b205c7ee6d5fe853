/** Times edits and requests in the file of a workspace that has the most routes. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import type { Position } from 'vscode-languageserver';
import { groupBy } from '../server/src/text/keyed';
import { Server, type Memory } from './server';
import { COMMAND, outputOf, timed } from './timing';
import type { Pace } from './typing';

export interface Editing {
  readonly file: string;
  /** Milliseconds from each edit to its diagnostics. */
  readonly edits: readonly number[];
  /** Milliseconds by kind of request. Each follows an edit, so nothing that it computes is left from the last one. */
  readonly requests: ReadonlyMap<string, readonly number[]>;
  /** After the first tenth of the edits, and after all. */
  readonly early: Memory;
  readonly late: Memory;
}

interface RouteRow {
  readonly file: string;
  readonly line: number;
  readonly template: string;
}

interface Spot {
  /** Just inside the opening of a parameter. */
  readonly position: Position;
  readonly url: string;
}

/** It makes a parameter's name invalid in every syntax, so each edit adds or removes a squiggle. */
const TYPO = '{/';

export async function measureEditing(folder: string, { edits: count, pause }: Pace): Promise<Editing | undefined> {
  const { routes } = JSON.parse(outputOf([COMMAND, 'routes', folder, '--format', 'json'])) as { routes: RouteRow[] };
  const [file, rows] = [...groupBy(routes, (route) => route.file)].sort(([, a], [, b]) => b.length - a.length)[0] ?? [];
  if (file === undefined || !rows) return undefined;
  const text = readFileSync(join(folder, file), 'utf8').replace(/^\ufeff/, '');
  const spots = spotsIn(text, rows);
  if (spots.length === 0) return undefined;
  const server = new Server(pathToFileURL(join(folder, file)).href);
  try {
    await server.open(folder, text);
    const edits: number[] = [];
    const requests = new Map<string, number[]>();
    let early: Memory | undefined;
    while (edits.length < count) {
      const spot = spots[(edits.length / 2) % spots.length] as Spot;
      edits.push(...(await mistypeAndMend(server, spot.position, pause)));
      for (const [name, method, params] of requestsAt(server.uri, spot))
        requests.set(name, [...(requests.get(name) ?? []), await timed(() => server.request(method, params))]);
      if (edits.length >= count / 10) early ??= await server.memory();
    }
    const late = await server.memory();
    return { file, edits, requests, early: early ?? late, late };
  } finally {
    server.stop();
  }
}

function spotsIn(text: string, rows: readonly RouteRow[]): Spot[] {
  const lines = text.split(/\r?\n/);
  return rows.flatMap(({ line, template }) => {
    const opening = /^[^"']*["'][^"']*?[{:](?=\w)/.exec(lines[line - 1] ?? '')?.[0];
    const url = template.replace(/\{[^}]*\}|:\w+/g, '7');
    return opening ? [{ position: { line: line - 1, character: opening.length }, url }] : [];
  });
}

async function mistypeAndMend(server: Server, start: Position, pause: number): Promise<number[]> {
  const end = { line: start.line, character: start.character + TYPO.length };
  const mistype = async (): Promise<void> => {
    const { diagnostics } = await server.edit({ start, end: start }, TYPO);
    if (!diagnostics.some(({ range }) => range.start.line === start.line))
      throw new Error(`The typo in line ${start.line + 1} of ${server.uri} got no squiggle.`);
  };
  const times: number[] = [];
  for (const edit of [mistype, () => server.edit({ start, end }, '')]) {
    await setTimeout(pause);
    times.push(await timed(edit));
  }
  return times;
}

function requestsAt(uri: string, { position, url }: Spot): [name: string, method: string, params: object][] {
  return [
    ['Hover', 'textDocument/hover', { textDocument: { uri }, position }],
    ['Completion', 'textDocument/completion', { textDocument: { uri }, position }],
    ['URL look-up', 'workspace/symbol', { query: url }],
  ];
}
