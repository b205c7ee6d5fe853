/** The gaps that skipped files, closed folders and absent submodules leave in the applications that they can touch. */
import type { ApplicationPlan } from '../frameworks/framework';
import { absentSubmodules } from '../languages/git-modules';
import type { Skipped } from '../languages/skipped';
import { textOf, type Sources } from '../languages/sources';
import { ANY_PATH, type Gap, type Reach } from '../routing/gap';
import { fileNameOf, folderOf } from '../text/paths';
import { escapeRegex } from '../text/patterns';

const ANYTHING: Reach = {
  paths: [ANY_PATH],
  names: { controller: 'any', area: 'any', page: 'any', route: 'any', constraint: 'any' },
  faults: ['missing-call', 'unreached-action', 'unmapped-pages', 'unregistered'],
};
const DOTNET_FILE = /\.(cs|cshtml|razor)$/;

export function skippedGaps(sources: Sources, plan: ApplicationPlan): Gap[] {
  const touchesFolder = (folder: string): boolean =>
    plan.covers(`${folder}/any.cs`) || isImported(sources, plan, folder);
  const touches = ({ path, kind, words }: Skipped): boolean => {
    if (kind === 'folder') return touchesFolder(path);
    if (DOTNET_FILE.test(path)) return plan.covers(path.replace(/(\.cs)?$/, '.cs'));
    // A pattern may load controllers that nothing imports.
    return plan.covers(path) && ((words?.mayRoute ?? /controller/i.test(path)) || isImported(sources, plan, path));
  };
  const submodules = absentSubmodules(sources).filter(({ folder }) => touchesFolder(folder));
  return [
    ...sources.skipped().filter(touches).map(gapOf),
    ...submodules.map(({ name, at }): Gap => {
      const message = `The submodule ${name} is not checked out, so its routes are not known.`;
      return { kind: 'missing-source', at, subject: name, message, reach: ANYTHING };
    }),
  ];
}

function gapOf({ path, problem, words }: Skipped): Gap {
  const subject = fileNameOf(path);
  const at = { file: path, start: 0, end: 0 };
  return {
    kind: 'missing-source',
    at,
    subject,
    message: `${subject} was skipped. ${problem}`,
    reach: reachOf(path, words),
  };
}

function reachOf(path: string, words: Skipped['words']): Reach {
  if (words && !words.mayRoute) return {};
  if (/\.(cshtml|razor)$/.test(path)) return { paths: [ANY_PATH], names: { page: 'any' } };
  if (!words || words.mayStart) return ANYTHING;
  return { paths: [ANY_PATH], names: { controller: words.controllers, route: 'any' } };
}

/** Whether a script of the application has a quoted path with the name of this file or folder in it. */
function isImported(sources: Sources, plan: ApplicationPlan, path: string): boolean {
  if (!plan.covers(`${path}/any.ts`)) return false;
  const stem = path.replace(/\.[mc]?tsx?$/, '');
  const name = fileNameOf(/\/index$/.test(stem) ? folderOf(stem) : stem);
  const quoted = new RegExp(`(?:from|import|require)[\\s(]*['"][^'"\\n]*/${escapeRegex(name)}[/'".]`);
  const word = /\w+/.exec(name)?.[0] ?? name;
  return [...sources.mentioning(word), ...sources.scriptsMentioning(word, plan.folder)].some(
    (file) => plan.covers(file) && quoted.test(sources.read(file, textOf) ?? ''),
  );
}
