/** Every framework that RouteSense reads. */
import { aspNetCore } from './aspnetcore/framework';
import { blazor } from './aspnetcore/pages/client-router';
import type { Framework } from './framework';
import { nest } from './nest/framework';

export const FRAMEWORKS: readonly Framework[] = [aspNetCore, blazor, nest];
