/** Finds the tsoa applications of a workspace. */
import { scriptFramework } from '../node/projects';
import { TSOA } from './names';

/** Controllers that take their decorators from such a file never name tsoa. */
const BARREL = /\bexport\s*(\*|\{[^}]*\bRoute\b[^}]*\})\s*from\s*['"]@?tsoa\b/;

export const tsoa = scriptFramework({
  id: TSOA,
  candidates: (sources) => sources.mentioning('tsoa'),
  isRelevant: (text) => (/['"](@[\w-]+\/)?@?tsoa\b/.test(text) && /@Route\s*\(/.test(text)) || BARREL.test(text),
  load: () => import('./application'),
});
