/** Every framework that RouteSense reads. */
import { aspNetCore } from './aspnetcore/framework';
import { blazor } from './aspnetcore/pages/client-router';
import { classic } from './classic/framework';
import type { Framework } from './framework';
import { nest } from './nest/framework';
import { ownDecorators } from './own-decorators/framework';
import { routingControllers } from './routing-controllers/framework';
import { tsoa } from './tsoa/framework';

export const FRAMEWORKS: readonly Framework[] = [
  aspNetCore,
  classic,
  blazor,
  nest,
  tsoa,
  routingControllers,
  ownDecorators,
];
