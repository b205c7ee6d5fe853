/** A client call that no route of the workspace takes. */
import { callingFiles, callsIn, prepareCalls } from '../../languages/calls';
import type { Application } from '../../routing/application';
import { callTargets, isAstray } from '../../routing/calls/call-targets';
import { parseCalledUrl } from '../../routing/calls/called-url';
import { nearRoutes } from '../../routing/requests/near-routes';
import { isRoutable } from '../../routing/shapes/shapes';
import { isHalfTyped } from '../../text/traced';
import type { FileRule } from './file-rule';

const SERVER = { 'Program.cs': 'app.MapGet("/orders/{id:int}", (int id) => id);' };

export const unmatchedCall: FileRule = {
  id: 'unmatched-call',
  severity: 'off',
  summary: 'A client call that no route of the workspace takes.',
  doc: `The server answers 404 or 405. The rule reads \`fetch\`, axios, Angular's \`HttpClient\`, supertest, .NET's \`HttpClient\` and \`.http\` files. It is off by default, since a call may be meant for another server. The \`routesense.json\` nearest to the calling file turns it on.

It stays quiet for a URL that names a host other than this machine, where an unknown part of the URL could make it fit, and while some route's template is invalid.`,
  example: {
    faulty: { ...SERVER, 'orders.http': 'GET http://localhost:5000/order/7' },
    fixed: { 'orders.http': 'GET http://localhost:5000/orders/7' },
  },
  check: () => [],
  files: {
    list: callingFiles,
    prepare: prepareCalls,
    *check(path, sources, applications) {
      for (const call of applications.length > 0 ? callsIn(sources, path) : []) {
        const { method, at } = call;
        if (!call.isCertain || isHalfTyped(call.url())) continue;
        const url = parseCalledUrl(call.url().value, call.mayHaveBase);
        if (callTargets(applications, method, url).length > 0 || !isAstray(applications, method, url)) continue;
        if (applications.some(hasInvalidTemplate)) return;
        const [near] = nearRoutes(applications, method, url);
        const request = [method, `/${url.segments.join('/')}`].filter(Boolean).join(' ');
        yield {
          at,
          message: `No route in this workspace takes ${request}.${near ? ` The nearest is ${near.route.path}: ${near.why.replace(/\.$/, '')}.` : ''}`,
          related: near && [{ at: near.route.at, message: 'The nearest route.' }],
        };
      }
    },
  },
};

function hasInvalidTemplate({ routes }: Application): boolean {
  return routes.some((route) => route.unserved === undefined && !isRoutable(route));
}
