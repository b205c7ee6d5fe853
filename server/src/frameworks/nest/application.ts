/** NestJS, as the driver of decorator frameworks takes it. */
import { drive } from '../node/driver/driver';
import type { DecoratorFramework } from '../node/driver/model';
import type { NodeApplication } from '../node/model';
import type { ScriptProject } from '../node/projects';
import { accessOf } from './access/access';
import { controllerOf, type NestController } from './controllers/controllers';
import { PARAMETERS } from './controllers/parameters';
import { defaultHost, hostsOf } from './host';
import { NEST } from './model';
import { explainUnregistered } from './modules/unregistered';
import type { NestHost } from './nest-host';
import { routesOf } from './routes/routes';
import { tableOf } from './routes/table';
import { nestLibrary } from './startup/library';

const NEST_FRAMEWORK: DecoratorFramework<NestController, NestHost> = {
  id: NEST,
  library: nestLibrary,
  controllerOf,
  hostsOf,
  defaultHost,
  routesOf,
  explain: explainUnregistered,
  tableOf,
  accessOf,
  parameters: PARAMETERS,
};

export function buildApplications(project: ScriptProject): NodeApplication[] {
  return drive(NEST_FRAMEWORK, project);
}
