/** Finds the routing-controllers applications of a workspace. */
import { scriptFramework } from '../node/projects';
import { ROUTING_CONTROLLERS, STARTERS } from './names';

export const routingControllers = scriptFramework({
  id: ROUTING_CONTROLLERS,
  candidates: (sources) =>
    ['Controller', 'JsonController', ...STARTERS]
      .flatMap((word) => sources.mentioning(word))
      .filter((path) => sources.mentions(path, 'routing') && sources.mentions(path, 'controllers')),
  isRelevant: (text) => /['"]routing-controllers['"]/.test(text),
  load: () => import('./application'),
});
