/** Every framework that RouteSense reads. */
import { aspNetCore } from './aspnetcore/framework';
import { blazor } from './aspnetcore/pages/client-router';
import { awilix } from './awilix/framework';
import { azureFunctions } from './azure-functions/framework';
import { classic } from './classic/framework';
import { express } from './express/framework';
import type { Framework } from './framework';
import { inversify } from './inversify/framework';
import { nest } from './nest/framework';
import { overnight } from './overnight/framework';
import { ownDecorators } from './own-decorators/framework';
import { unmodelled } from './own-decorators/unmodelled';
import { routingControllers } from './routing-controllers/framework';
import { tsed } from './tsed/framework';
import { tsoa } from './tsoa/framework';

export const FRAMEWORKS: readonly Framework[] = [
  aspNetCore,
  azureFunctions,
  classic,
  blazor,
  nest,
  tsoa,
  routingControllers,
  inversify,
  awilix,
  overnight,
  tsed,
  express,
  ownDecorators,
  unmodelled,
];
