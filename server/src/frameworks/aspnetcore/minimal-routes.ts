/** Turns the endpoints that start-up code maps into routes. */
import { knownString } from '../../languages/csharp/evaluation/built-ins';
import { flatValues, numberOf, type Call } from '../../languages/csharp/evaluation/values';
import { placeOf } from '../../languages/csharp/syntax';
import type { CheckedTemplate } from '../../routing/application';
import { inlineConstraints } from '../../routing/inline-constraints';
import type { WrittenTemplate } from '../../routing/route';
import { parseAspNetTemplate } from '../../templates/aspnet/parser';
import { repeatedNames } from '../../templates/aspnet/shape';
import { soleParameter, type Template, type TemplateError } from '../../templates/tree';
import { concat, trim } from '../../text/traced';
import { demandsOf } from './demands';
import { handlerOf } from '../dotnet/handlers';
import { ASPNET_CORE, type CoreContext, type CoreRoute, type RouteSet } from './model';
import { groupsOf, type Endpoint } from './startup/host';

const LAST_ORDER = 2 ** 31 - 1;

export function minimalRoutes(context: CoreContext): RouteSet {
  const { host, constraints } = context;
  const routes = host.endpoints.map((endpoint) => routeOf(context, endpoint));
  const prefixes = host.groups.flatMap(({ prefix }) => prefix ?? []);
  const templates: CheckedTemplate[] = [
    ...prefixes.map((written) => ({ template: parseAspNetTemplate(written.text), written, constraints })),
    ...routes.flatMap(({ template, written }) =>
      written.slice(-1).map((own) => ({ template, written: own, constraints })),
    ),
  ];
  return { routes, templates };
}

function routeOf({ machine, constraints }: CoreContext, endpoint: Endpoint): CoreRoute {
  const groups = groupsOf(endpoint.group);
  const written = [...groups.flatMap(({ prefix }) => prefix ?? []), endpoint.template];
  const template = joinTemplates(written);
  // A group's conventions apply first, so the endpoint's own override them.
  const conventions = [...groups.flatMap((group) => group.conventions), ...endpoint.conventions];
  const last = (name: string): Call | undefined => conventions.findLast((call) => call.name === name);
  const stringsOf = (call: Call | undefined): (string | undefined)[] =>
    flatValues(call?.arguments ?? [])
      .filter(({ kind }) => kind === 'string' || kind === 'unknown')
      .map(knownString);
  const [hosts, contentTypes] = [stringsOf(last('RequireHost')), stringsOf(last('Accepts'))];
  const [knownHosts = [], knownTypes = []] = [hosts, contentTypes].map((values) =>
    values.includes(undefined) ? [] : values.filter((value) => value !== undefined),
  );
  const orderArgument = last('WithOrder')?.arguments[0]?.value;
  const order = orderArgument ? numberOf(orderArgument) : endpoint.isFallback ? LAST_ORDER : 0;
  const nameArgument = last('WithName')?.arguments[0];
  const name = knownString(nameArgument?.value);
  const delegate = endpoint.handler?.value.kind === 'function' ? endpoint.handler.value : undefined;
  const { call } = endpoint;
  const isVersioned = conventions.some((convention) => /ApiVersion/.test(convention.name));
  const isUnsure =
    order === undefined || hosts.includes(undefined) || contentTypes.includes(undefined) || !endpoint.methods;
  return {
    framework: ASPNET_CORE,
    methods: endpoint.methods ?? ['*'],
    template,
    path: `/${template.text.value.replace(/^~?\/+/, '')}`,
    written,
    at: endpoint.template.at,
    handler: delegate
      ? handlerOf(machine, delegate)
      : {
          name: `${call.typeArguments[0]?.name ?? call.frame.scope.type?.name ?? 'Program'}.${call.name}`,
          at: placeOf(call.nameAt),
          declaration: placeOf(call.at),
          parameters: [],
        },
    constraints: inlineConstraints(template, constraints),
    demands: demandsOf(knownHosts, knownTypes),
    name: nameArgument && name !== undefined ? { text: name, at: placeOf(nameArgument.at) } : undefined,
    conventional: false,
    conditions: endpoint.conditions,
    unserved: groups[0]?.unserved,
    unresolved: groups[0]?.unresolved,
    guard: isVersioned
      ? 'the API version'
      : isUnsure
        ? 'a method, order, host or content type that cannot be read'
        : undefined,
    order: order ?? 0,
    hosts: knownHosts,
    contentTypes: knownTypes,
    conventions,
    delegate,
  };
}

/** Each part is parsed alone and the results are joined, so only a repeated name is an error of the whole. */
function joinTemplates(written: readonly WrittenTemplate[]): Template {
  const texts = written
    .map(({ text }) => text)
    .filter(({ value }, index) => value !== '' || index === written.length - 1);
  const joined = texts.reduce((left, right) =>
    right.value === '' ? left : concat(trim(left, /\/$/), '/', trim(right, /^~?\//)),
  );
  const template = parseAspNetTemplate(joined);
  if (written.length === 1 || written.some(({ text }) => parseAspNetTemplate(text).errors.length > 0)) return template;
  const swallowing = template.segments.slice(0, -1).flatMap((segment): TemplateError[] => {
    const message =
      "This catch-all takes the whole rest of the URL, so the segments of the group's endpoints are never compared.";
    return soleParameter(segment)?.isCatchAll
      ? [{ kind: 'misleading', start: segment.start, end: segment.end, message }]
      : [];
  });
  return { ...template, errors: [...repeatedNames(template.segments), ...swallowing] };
}
