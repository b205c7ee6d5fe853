/** Finds the tsoa applications of a workspace. */
import { scriptFramework } from '../node/projects';

export const TSOA = 'tsoa';

export const tsoa = scriptFramework({
  id: TSOA,
  candidates: (sources) => sources.mentioning('tsoa').filter((path) => sources.mentions(path, 'Route')),
  isRelevant: (text) => /['"](@[\w-]+\/)?@?tsoa\b/.test(text) && /@Route\s*\(/.test(text),
  load: () => import('./application'),
});
