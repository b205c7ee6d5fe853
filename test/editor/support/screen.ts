/** The window that this code runs in, seen from outside: its keyboard, its mouse and what it shows. */
import { match, ok } from 'node:assert';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { DEADLINE, eventually } from './waiting';

export let page: Page;

export async function connectToScreen() {
  const { chromium } = createRequire(join(process.env.ROUTESENSE_ROOT!, 'package.json'))('playwright-core');
  const browser = await chromium.connectOverCDP(process.env.ROUTESENSE_SCREEN!, { timeout: DEADLINE });
  page = await eventually(async () => {
    for (const candidate of browser.contexts().flatMap((context: { pages(): Page[] }) => context.pages()))
      if ((await candidate.locator('.monaco-workbench').count()) > 0) return candidate;
    throw new Error('No window shows VS Code.');
  });
  page.setDefaultTimeout(DEADLINE);
}

export const HOVER = '.monaco-hover:not(.workbench-hover):visible';
export const PICKER_ROWS = '.quick-input-widget:visible .monaco-list-row';
export const PICKER_INPUT = '.quick-input-widget:visible .quick-input-box input';
export const SUGGESTIONS = '.suggest-widget.visible .monaco-list-row';
export const LENSES = '.codelens-decoration a';
export const VIEW_ROWS = '.part.sidebar .customview-tree .monaco-list-row';

/** The text of each element, from the top of the screen down, with white space made plain. */
export function texts(selector: string): Promise<string[]> {
  return page.locator(selector).evaluateAll((elements) =>
    elements
      .sort((a, b) => a.getBoundingClientRect().top - b.getBoundingClientRect().top)
      .map((element) => {
        const parts = [...element.querySelectorAll('.label-name, .label-description')];
        return (parts.length > 0 ? parts : [element]).map((part) => (part as HTMLElement).innerText).join(' ');
      })
      .map((text) => text.replace(/\s+/g, ' ').trim()),
  );
}

export async function text(selector: string) {
  return (await texts(selector)).join('\n');
}

/** The middle and the colour of the character after `¦`, in the editor's line that holds the marked text. */
export function characterAt(marked: string) {
  return eventually(async () => {
    const found = await page.locator('.editor-instance .view-line').evaluateAll((lines, marked) => {
      for (const line of lines) {
        const start = line.textContent!.replaceAll('\u00a0', ' ').indexOf(marked.replace('¦', ''));
        let offset = start + marked.indexOf('¦');
        const walker = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
        for (let node; start >= 0 && (node = walker.nextNode()); offset -= node.textContent!.length) {
          if (offset >= node.textContent!.length) continue;
          const range = new Range();
          range.setStart(node, offset);
          range.setEnd(node, offset + 1);
          const { x, y, width, height } = range.getBoundingClientRect();
          return { x: x + width / 2, y: y + height / 2, colour: getComputedStyle(node.parentElement!).color };
        }
      }
    }, marked);
    ok(found, `The editor does not show ${marked}`);
    return found;
  });
}

/** Types into the picker or input box, once it has the focus, in place of what it holds. */
export async function typeInPicker(typed: string) {
  await page.locator(`${PICKER_INPUT}:focus`).waitFor();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.type(typed);
}

export function click(selector: string, hasText: string | RegExp, button: 'left' | 'right' = 'left') {
  return page.locator(selector, { hasText }).first().click({ button });
}

/** Moves the mouse onto the character until the hover says what is expected. */
export function hoverUntil(marked: string, expected: RegExp) {
  return eventually(async () => {
    if ((await text(HOVER)).match(expected)) return;
    const { x, y } = await characterAt(marked);
    await page.mouse.move(x, y, { steps: 2 });
    match(await text(HOVER), expected);
  });
}

/** Picks a fix from the light bulb's menu. */
export async function applyFix(title: RegExp) {
  const row = page.locator('.action-widget .monaco-list-row', { hasText: title }).first();
  // VS Code drops the request if the squiggles change meanwhile, so it is made again when nothing comes of it.
  await eventually(async () => {
    await page.keyboard.press('Escape');
    await page.keyboard.press('ControlOrMeta+.');
    await row.waitFor({ timeout: DEADLINE / 10 });
  });
  // The menu lies under a shield until the mouse has moved.
  await eventually(async () => {
    const { x, y, width, height } = (await row.boundingBox())!;
    await page.mouse.move(x + width / 3, y + height / 2);
    await page.mouse.move(x + width / 2, y + height / 2);
    match((await row.getAttribute('class'))!, /focused/);
  });
  await page.keyboard.press('Enter');
}

/** With `ROUTESENSE_PICTURES` set to a folder, keeps a picture of the window there. */
export async function keepPicture(name: string) {
  const folder = process.env.ROUTESENSE_PICTURES;
  if (folder) await page.screenshot({ path: join(folder, `${name}.png`) });
}

/** What the `{}` in the status bar shows. */
export async function languageStatus() {
  const items = '.hover-language-status';
  if ((await page.locator(items).count()) === 0) await page.locator('[id="status.languageStatus"]').click();
  return text(items);
}

export async function rename(name: string) {
  await page.keyboard.press('F2');
  await page.locator('.rename-box input:focus').waitFor();
  await page.keyboard.type(name);
  await page.keyboard.press('Enter');
}
