/** Finds the awilix-express and awilix-koa applications of a workspace. */
import { scriptFramework } from '../node/projects';

export const AWILIX = 'awilix-express';

export const awilix = scriptFramework({
  id: AWILIX,
  candidates: (sources) => sources.mentioning('awilix'),
  isRelevant: (text) => /['"]awilix-(express|koa|router-core)['"]/.test(text),
  load: () => import('./application'),
});
