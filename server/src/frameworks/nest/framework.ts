/** Finds the NestJS applications of a workspace. */
import { scriptFramework } from '../node/projects';
import { NEST } from './model';

export const nest = scriptFramework({
  id: NEST,
  candidates: (sources) =>
    ['Controller', 'NestFactory']
      .flatMap((word) => sources.mentioning(word))
      .concat(sources.pathsEnding('.controller.ts'))
      .filter((path) => sources.mentions(path, 'nestjs')),
  isRelevant: (text) => text.includes('@nestjs/') && /(Controller|NestFactory)\b/.test(text),
  load: () => import('./application'),
});
