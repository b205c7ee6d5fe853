/** The router behind `UseMvc`, which chooses as endpoint routing does but never answers 405. */
import type { Request } from '../../../routing/request';
import { NOT_FOUND, type Outcome } from '../../../routing/router';
import type { CoreContext, CoreRoute } from '../model';
import { EndpointRouter } from '../router/router';

export function routerOf(routes: readonly CoreRoute[], context: CoreContext): EndpointRouter {
  const usesMvc = context.host.mappings.some(({ call }) => call.name.startsWith('UseMvc'));
  return usesMvc ? new MvcRouter(routes, context) : new EndpointRouter(routes, context);
}

class MvcRouter extends EndpointRouter {
  override route(request: Request, among: (route: CoreRoute) => boolean = () => true): Outcome<CoreRoute> {
    const outcome = super.route(request, among);
    if (outcome.kind !== 'method-not-allowed') return outcome;
    // Endpoints that are mapped beside it still do.
    const isEndpoint = (route: CoreRoute): boolean => among(route) && !route.action;
    return super.route(request, isEndpoint).kind === outcome.kind ? outcome : NOT_FOUND;
  }
}
