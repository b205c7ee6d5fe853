/** Finds the Ts.ED applications of a workspace. */
import { scriptFramework } from '../node/projects';
import { TSED } from './names';

export const tsed = scriptFramework({
  id: TSED,
  candidates: (sources) =>
    sources
      .mentioning('tsed')
      .filter((path) => ['Controller', 'Configuration', 'bootstrap'].some((word) => sources.mentions(path, word))),
  isRelevant: (text) => /['"]@tsed\//.test(text),
  load: () => import('./application'),
});
