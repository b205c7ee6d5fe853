/** The methods of ASP.NET Core, and of UriGeneration, that make a URL from a route. */
import type { LinkMethod } from '../../dotnet/links/link-method';

const FAILS = 'the request fails with 500';
const NULL = 'the URL is null';

const TO_ACTION = [
  '',
  'actionName',
  'actionName routeValues',
  'actionName controllerName',
  'actionName controllerName routeValues',
  'actionName controllerName fragment',
  'actionName controllerName routeValues fragment',
];
const TO_ROUTE = [
  'routeName',
  'routeValues',
  'routeName routeValues',
  'routeName fragment',
  'routeName routeValues fragment',
];
const TO_PAGE = [
  '',
  'routeValues',
  'pageName',
  'pageName routeValues',
  'pageName pageHandler',
  'pageName pageHandler routeValues',
  'pageName pageHandler fragment',
  'pageName pageHandler routeValues fragment',
];
const AT_ACTION = ['actionName routeValues value', 'actionName controllerName routeValues value'];

const methodsOn =
  (on: LinkMethod['on'], whenBroken: string, more: Partial<LinkMethod> = {}) =>
  (names: string, to: LinkMethod['to'], ...overloads: string[]): LinkMethod => ({
    names: names.split(' '),
    on,
    to,
    overloads,
    whenBroken,
    ...more,
  });

const url = methodsOn('Url', NULL);
const html = methodsOn('Html', 'the element gets no URL');
const form = methodsOn('Html', 'the element gets no URL', { hasFields: true });
const result = methodsOn('self', FAILS);
const redirect = methodsOn('self', FAILS, { isRedirect: true });
const created = methodsOn('new', FAILS);
const generator = methodsOn('any', NULL, { ambient: 'with-context' });
const detached = methodsOn('any', NULL, { ambient: 'never' });

export const LINK_METHODS: readonly LinkMethod[] = [
  url('Action', 'action', '', 'action', 'action values', 'action controller values? protocol? host? fragment?'),
  url('ActionLink', 'action', 'action? controller? values? protocol? host? fragment?'),
  url('RouteUrl', 'route', 'values', 'routeName values? protocol? host? fragment?'),
  url('Link', 'route', 'routeName values'),
  url('Page', 'page', 'pageName', 'pageName values', 'pageName pageHandler values? protocol? host? fragment?'),
  url('PageLink', 'page', 'pageName? pageHandler? values? protocol? host? fragment?'),

  html(
    'ActionLink',
    'action',
    'linkText actionName routeValues? htmlAttributes?',
    'linkText actionName controllerName routeValues? htmlAttributes?',
    'linkText actionName controllerName protocol hostname fragment routeValues htmlAttributes',
  ),
  html(
    'RouteLink',
    'route',
    'linkText routeValues htmlAttributes?',
    'linkText routeName routeValues? htmlAttributes?',
    'linkText routeName protocol hostName fragment routeValues htmlAttributes',
  ),
  form(
    'BeginForm',
    'action',
    'actionName controllerName',
    'actionName controllerName routeValues method?',
    'actionName controllerName method htmlAttributes?',
    'actionName controllerName routeValues method antiforgery htmlAttributes',
  ),
  form(
    'BeginRouteForm',
    'route',
    'routeName routeValues? method?',
    'routeName method htmlAttributes?',
    'routeName routeValues method antiforgery htmlAttributes',
  ),

  redirect('RedirectToAction RedirectToActionPermanent', 'action', ...TO_ACTION),
  redirect('RedirectToRoute RedirectToRoutePermanent', 'route', ...TO_ROUTE),
  redirect('RedirectToPage RedirectToPagePermanent', 'page', ...TO_PAGE),
  result(
    'RedirectToActionPreserveMethod RedirectToActionPermanentPreserveMethod',
    'action',
    'actionName? controllerName? routeValues? fragment?',
  ),
  result(
    'RedirectToRoutePreserveMethod RedirectToRoutePermanentPreserveMethod',
    'route',
    'routeName? routeValues? fragment?',
  ),
  result(
    'RedirectToPagePreserveMethod RedirectToPagePermanentPreserveMethod',
    'page',
    'pageName? pageHandler? routeValues? fragment?',
  ),
  result('CreatedAtAction', 'action', 'actionName value', ...AT_ACTION),
  result('CreatedAtRoute', 'route', 'routeName value', 'routeValues value', 'routeName routeValues value'),
  result('AcceptedAtAction', 'action', 'actionName value?', 'actionName controllerName routeValues?', ...AT_ACTION),
  result('AcceptedAtRoute', 'route', 'routeValues value?', 'routeName routeValues?', 'routeName routeValues value'),

  created('RedirectToActionResult', 'action', 'actionName controllerName routeValues ...'),
  created('CreatedAtActionResult AcceptedAtActionResult', 'action', 'actionName controllerName routeValues value'),
  created('RedirectToRouteResult', 'route', 'routeValues', 'routeName routeValues ...'),
  created('CreatedAtRouteResult AcceptedAtRouteResult', 'route', 'routeValues value', 'routeName routeValues value'),
  created('RedirectToPageResult', 'page', 'pageName routeValues?', 'pageName pageHandler routeValues? ...'),

  methodsOn('Results', FAILS)('CreatedAtRoute AcceptedAtRoute', 'route', 'routeName? routeValues? value?'),
  methodsOn('TypedResults', FAILS)(
    'CreatedAtRoute AcceptedAtRoute',
    'route',
    'routeName? routeValues?',
    'value routeName routeValues?',
  ),
  ...(['Results', 'TypedResults'] as const).map((on) =>
    methodsOn(on, FAILS)('RedirectToRoute', 'route', 'routeName? routeValues? permanent? preserveMethod? fragment?'),
  ),

  generator(
    'GetPathByAction',
    'action',
    'httpContext action? controller? values? ...',
    'action controller values? ...',
  ),
  generator('GetUriByAction', 'action', 'httpContext action? controller? values? ...', 'action controller values ...'),
  generator('GetPathByPage', 'page', 'httpContext page? handler? values? ...', 'page handler? values? ...'),
  generator('GetUriByPage', 'page', 'httpContext page? handler? values? ...', 'page handler values ...'),
  generator('GetPathByRouteValues', 'route', 'httpContext routeName values? ...', 'routeName values? ...'),
  generator('GetUriByRouteValues', 'route', 'httpContext routeName values? ...', 'routeName values ...'),
  detached('GetPathByName', 'endpoint', 'httpContext endpointName values? ...', 'endpointName values? ...'),
  detached('GetUriByName', 'endpoint', 'httpContext endpointName values? ...', 'endpointName values ...'),
  detached(
    'GetPathByExpression GetUriByExpression',
    'expression',
    'httpContext expression endpointName? ...',
    'expression endpointName? ...',
  ),
];
