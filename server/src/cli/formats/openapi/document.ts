/** The routes as an OpenAPI 3.0 document: all that a request needs, and nothing on responses. */
import { labelOfRoute } from '../../../features/lookup/route-label';
import type { Application } from '../../../routing/application';
import { accessOf } from '../../../routing/requests/access';
import { constraintsOf, type Access, type Route } from '../../../routing/route';
import type { Parameter } from '../../../templates/tree';
import { groupBy } from '../../../text/keyed';
import { listOf } from '../../../text/prose';
import type { Report, Session } from '../../session';
import { jsonText } from '../json';
import { leftOut } from '../left-out';
import { parametersBeyondPath, requestBodyOf } from './inputs';
import { operationsOf, type Operation } from './operations';
import type { Path } from './paths';
import { schemaOf } from './schema';

const COMPONENTS = {
  securitySchemes: {
    credentials: {
      type: 'http',
      scheme: 'bearer',
      description: 'Stands for whatever credentials the application takes. Source does not tell which.',
    },
  },
};

/** An empty list says that anyone may call, so a route of unknown access has none. */
const SECURITY: Readonly<Record<Access['kind'], object[] | undefined>> = {
  anonymous: [],
  authorized: [{ credentials: [] }],
  unknown: undefined,
};

export function routesOpenApi(session: Session, applications: readonly Application[]): Report {
  const remarks = new Set<string>();
  const operations = operationsOf(applications, (...cause) => remarks.add(leftOut(session, ...cause)));
  const [only] = applications.length === 1 ? applications : [];
  const paths = [...groupBy(operations, ({ path }) => path.key).values()].map((ofPath) => {
    // The first names the parameters for all.
    const [{ path }] = ofPath;
    const described = ofPath.map((each) => [each.method.toLowerCase(), operationOf(each, path, !only)]);
    return [path.text, Object.fromEntries(described)];
  });
  const document = {
    openapi: '3.0.3',
    info: { title: listOf(applications.map(({ name }) => name)) || 'No application', version: '0.0.0' },
    servers: only && serversOf(only),
    paths: Object.fromEntries(paths),
    components: operations.some(({ route }) => accessOf(route).kind === 'authorized') ? COMPONENTS : undefined,
  };
  return { text: jsonText(document), remarks: [...remarks] };
}

function operationOf({ application, route, path, method }: Operation, named: Path, isOneOfMany: boolean): object {
  const inPath = path.parameters.map(({ parameter }, index) => ({
    name: named.parameters[index]?.name,
    in: 'path',
    required: true,
    description: descriptionOf(route, parameter),
    schema: schemaOf(route, parameter),
  }));
  const parameters = [...inPath, ...parametersBeyondPath(route)];
  const access = accessOf(route);
  return {
    summary: labelOfRoute(route),
    tags: isOneOfMany ? [application.name] : undefined,
    servers: isOneOfMany ? serversOf(application) : undefined,
    parameters: parameters.length > 0 ? parameters : undefined,
    requestBody: requestBodyOf(route, method),
    deprecated: route.isDeprecated?.() || undefined,
    security: SECURITY[access.kind],
    'x-access': access,
    responses: { default: { description: 'Any response.' } },
  };
}

/** Descriptions are Markdown, and a regex's text is full of its marks. */
function descriptionOf(route: Route, parameter: Parameter): string | undefined {
  const meanings = constraintsOf(route, parameter).map(({ meaning }) => meaning.replace(/[\\`*_[\]<>&~]/g, '\\$&'));
  const sentences = [
    parameter.isCatchAll && 'The rest of the path, slashes included.',
    meanings.length > 0 && `Must be ${listOf(meanings, 'and', Infinity)}.`,
  ];
  return sentences.filter(Boolean).join(' ') || undefined;
}

function serversOf({ baseUrl = '', pathBase = '' }: Application): object[] | undefined {
  return baseUrl || pathBase ? [{ url: baseUrl + pathBase }] : undefined;
}
