/** All gaps of an ASP.NET Core application. */
import type { Gap } from '../../../routing/gap';
import { uniqueBy } from '../../../text/keyed';
import { spanKey } from '../../../text/span';
import { limitGaps } from '../../dotnet/limit-gaps';
import type { Controller } from '../controllers/controller';
import { nameGaps } from '../links/name-gaps';
import type { CoreContext, CoreRoute } from '../model';
import { inStage } from '../stages';
import { controllerGaps } from './controller-gaps';
import { middlewareGaps } from './middleware-gaps';
import { packageGaps } from './package-gaps';

export function coreGaps(
  context: CoreContext,
  controllers: readonly Controller[],
  routes: readonly CoreRoute[],
): Gap[] {
  const { host, machine } = context;
  const limits = [machine, ...controllers.map((controller) => controller.machine)].flatMap(limitGaps);
  const all = [
    ...host.gaps,
    ...limits,
    ...inStage(context, ['packages'], [], (own) => [...packageGaps(own), ...middlewareGaps(own)]),
    ...controllerGaps(context, controllers, routes),
    ...nameGaps(machine.compilation, routes),
    ...host.libraries.flatMap((library) => [...(library.gaps?.(context, controllers) ?? [])]),
  ];
  return uniqueBy(all, ({ at, message }) => `${spanKey(at)} ${message}`);
}
