/** Collects tests and runs them in order in the extension host, each from a tidy window. run.mjs prints the report. */
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { tidy } from './editing';
import { connectToScreen, page } from './screen';

const tests: [name: string, body: () => Promise<unknown>][] = [];

export function test(name: string, body: () => Promise<unknown>) {
  tests.push([name, body]);
}

/** What VS Code calls. */
export async function run() {
  const { ROUTESENSE_REPORT, ROUTESENSE_FAILURES, ROUTESENSE_GREP = '' } = process.env;
  await connectToScreen();
  for (const [name, body] of tests.filter(([name]) => new RegExp(ROUTESENSE_GREP).test(name))) {
    let failure: string | undefined;
    try {
      await tidy();
      await body();
    } catch (error) {
      const path = join(ROUTESENSE_FAILURES!, `${name.replace(/\W+/g, '-')}.png`);
      await page.screenshot({ path });
      failure = `${error instanceof Error ? error.message : error}\nThe window: ${path}`;
    }
    appendFileSync(ROUTESENSE_REPORT!, `${JSON.stringify({ name, failure })}\n`);
  }
  await tidy();
}
