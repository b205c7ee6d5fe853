/** The methods of Web API 2 and MVC 5 that make a URL from a route. */
import type { LinkMethod } from '../../dotnet/links/link-method';

type Row = readonly [names: string, to: LinkMethod['to'], ...overloads: string[]];

const FAILS = 'the request fails with 500';
/** An unknown name throws, and a known one that the values do not fill gives null. */
const NO_URL = 'no URL is made';

export const WEB_API_METHODS: readonly LinkMethod[] = [
  ...methods({ on: 'Url', whenBroken: NO_URL }, ['Link Route HttpRouteUrl', 'route', 'routeName routeValues']),
  ...methods(
    { on: 'self', within: 'ApiController', whenBroken: FAILS },
    ['CreatedAtRoute', 'route', 'routeName routeValues content'],
    ['RedirectToRoute', 'route', 'routeName routeValues'],
  ),
];

export const MVC_METHODS: readonly LinkMethod[] = [
  ...methods(
    { on: 'Url', whenBroken: NO_URL },
    ['Action', 'action', 'actionName routeValues?', 'actionName controllerName routeValues? protocol? hostName?'],
    ['RouteUrl', 'route', 'routeValues', 'routeName routeValues? protocol? hostName?'],
  ),
  ...methods(
    { on: 'Html', whenBroken: NO_URL },
    [
      'ActionLink',
      'action',
      'linkText actionName routeValues? htmlAttributes?',
      'linkText actionName controllerName',
      'linkText actionName controllerName routeValues htmlAttributes',
      'linkText actionName controllerName protocol hostName fragment routeValues htmlAttributes',
    ],
    [
      'RouteLink',
      'route',
      'linkText routeValues htmlAttributes?',
      'linkText routeName routeValues? htmlAttributes?',
      'linkText routeName protocol hostName fragment routeValues htmlAttributes',
    ],
  ),
  ...methods(
    { on: 'Html', whenBroken: NO_URL, hasFields: true },
    [
      'BeginForm',
      'action',
      'actionName controllerName',
      'actionName controllerName routeValues',
      'actionName controllerName routeValues method htmlAttributes?',
      'actionName controllerName method htmlAttributes?',
    ],
    [
      'BeginRouteForm',
      'route',
      'routeName routeValues?',
      'routeName routeValues method htmlAttributes?',
      'routeName method htmlAttributes?',
    ],
  ),
  ...methods({ on: 'Html', whenBroken: FAILS, isChildAction: true }, [
    'Action RenderAction',
    'action',
    'actionName routeValues?',
    'actionName controllerName routeValues?',
  ]),
  ...methods(
    { on: 'self', whenBroken: FAILS, isRedirect: true },
    [
      'RedirectToAction RedirectToActionPermanent',
      'action',
      'actionName routeValues?',
      'actionName controllerName routeValues?',
    ],
    ['RedirectToRoute RedirectToRoutePermanent', 'route', 'routeValues', 'routeName routeValues?'],
  ),
];

function methods(shared: Omit<LinkMethod, 'names' | 'to' | 'overloads'>, ...rows: readonly Row[]): LinkMethod[] {
  return rows.map(([names, to, ...overloads]) => ({ names: names.split(' '), to, overloads, ...shared }));
}
