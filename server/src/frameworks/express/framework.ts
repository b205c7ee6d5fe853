/** Finds the Express applications of a workspace. */
import { textOf, type Sources } from '../../languages/sources';
import { folderOf } from '../../text/paths';
import { scriptFramework } from '../node/projects';
import { mayMakeApplication, mayMakeRouter } from './mentions';
import { EXPRESS } from './model';

export const express = scriptFramework({
  id: EXPRESS,
  readsJavaScript: true,
  candidates: (sources) => [
    ...sources.mentioning('express'),
    ...dependentFolders(sources).flatMap((folder) => sources.scriptsMentioning('express', folder)),
  ],
  isRelevant: (text) => mayMakeApplication(text) || mayMakeRouter(text),
  load: () => import('./application'),
});

/** JavaScript is searched only where a manifest names Express, since most of it runs in a browser. */
function dependentFolders(sources: Sources): string[] {
  return sources
    .pathsEnding('/package.json')
    .filter((path) => sources.read(path, textOf)?.includes('"express"'))
    .map(folderOf);
}
