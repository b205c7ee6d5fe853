/** Times a key in text that means nothing to routing, up to the answer to the next URL look-up. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { Server } from './server';
import { timed } from './timing';

export interface Pace {
  readonly edits: number;
  /** Milliseconds between an answer and the next key. */
  readonly pause: number;
}

/** In a view the keys go before its first tag, and in code into a comment on a new first line. */
export async function measureTyping(folder: string, file: string, { edits, pause }: Pace): Promise<number[]> {
  const saved = readFileSync(join(folder, file), 'utf8').replace(/^\ufeff/, '');
  const isView = /\.(cshtml|razor)$/.test(file);
  const text = isView ? saved : `// \n${saved}`;
  const line = isView ? text.split('\n').findIndex((each) => each.startsWith('<')) : 0;
  if (line < 0) throw new Error(`No line of ${file} starts with a tag.`);
  const server = new Server(pathToFileURL(join(folder, file)).href);
  try {
    await server.open(folder, text);
    const times: number[] = [];
    for (let key = 0; key < edits; key++) {
      await setTimeout(pause);
      const start = { line, character: (isView ? 0 : 3) + key };
      const typeAndLookUp = async (): Promise<void> => {
        await server.type({ start, end: start }, key % 6 === 5 ? ' ' : 'e');
        await server.request('workspace/symbol', { query: '/api/v1/stores/7' });
      };
      times.push(await timed(typeAndLookUp));
    }
    return times;
  } finally {
    server.stop();
  }
}
