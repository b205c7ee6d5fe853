/** Finds the OvernightJS applications of a workspace. */
import { scriptFramework } from '../node/projects';
import { OVERNIGHT } from './names';

export const overnight = scriptFramework({
  id: OVERNIGHT,
  candidates: (sources) => sources.mentioning('overnightjs'),
  isRelevant: (text) => /['"]@overnightjs\/core['"]/.test(text),
  load: () => import('./application'),
});
