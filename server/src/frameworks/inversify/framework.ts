/** Finds the inversify-express-utils applications of a workspace. */
import { scriptFramework } from '../node/projects';
import { INVERSIFY } from './names';

export const inversify = scriptFramework({
  id: INVERSIFY,
  candidates: (sources) =>
    ['controller', 'InversifyExpressServer']
      .flatMap((word) => sources.mentioning(word))
      .filter((path) => sources.mentions(path, 'inversify')),
  isRelevant: (text) => /['"]inversify-express-utils['"]/.test(text),
  load: () => import('./application'),
});
