/** Finds the awilix-express and awilix-koa applications of a workspace. */
import { scriptFramework } from '../node/projects';
import { AWILIX } from './names';

export const awilix = scriptFramework({
  id: AWILIX,
  candidates: (sources) => sources.mentioning('awilix'),
  isRelevant: (text) => /['"]awilix-(express|koa|router-core)['"]/.test(text),
  load: () => import('./application'),
});
