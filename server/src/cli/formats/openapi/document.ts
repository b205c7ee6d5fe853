/** The routes as an OpenAPI 3.0 document: paths, methods and path parameters. */
import type { Application } from '../../../routing/application';
import { HTTP_METHODS } from '../../../routing/request';
import { ANY_METHOD, constraintsOf, type Route } from '../../../routing/route';
import type { Parameter } from '../../../templates/tree';
import { remember } from '../../../text/keyed';
import { listOf } from '../../../text/prose';
import type { Report, Session } from '../../session';
import { jsonText } from '../json';
import { leftOut, whyUnusable } from '../left-out';
import { pathsOf, type Path } from './paths';
import { schemaOf } from './schema';

interface Operation {
  readonly application: Application;
  readonly route: Route;
  readonly path: Path;
}

interface PathItem {
  /** The first path of its key, which names the parameters for all. */
  readonly path: Path;
  readonly operations: Map<string, Operation>;
}

const OPENAPI_METHODS = [...HTTP_METHODS, 'TRACE'];

export function routesOpenApi(session: Session, applications: readonly Application[]): Report {
  const items = new Map<string, PathItem>();
  const remarks = new Set<string>();
  const served = applications.flatMap((application) => application.routes.map((route) => ({ application, route })));
  // A route that names its method has the first claim to it.
  served.sort((a, b) => Number(takesAny(a.route)) - Number(takesAny(b.route)));
  for (const { application, route } of served) {
    const unusable = whyUnusable(route);
    if (unusable) remarks.add(leftOut(session, route, unusable));
    for (const path of unusable ? [] : pathsOf(route)) {
      for (const method of takesAny(route) ? HTTP_METHODS : route.methods) {
        const why = place(items, method, { application, route, path });
        if (why) remarks.add(leftOut(session, route, why, takesAny(route) ? route.methods : [method]));
      }
    }
  }
  const [only] = applications.length === 1 ? applications : [];
  const paths = [...items.values()].map(({ path, operations }) => {
    const described = [...operations].map(([method, each]) => [method.toLowerCase(), operationOf(each, path, !only)]);
    return [path.text, Object.fromEntries(described)];
  });
  const document = {
    openapi: '3.0.3',
    info: { title: listOf(applications.map(({ name }) => name)) || 'No application', version: '0.0.0' },
    servers: only && serversOf(only),
    paths: Object.fromEntries(paths),
  };
  return { text: jsonText(document), remarks: [...remarks] };
}

/** Adds the operation, or says why it cannot be added. */
function place(items: Map<string, PathItem>, method: string, operation: Operation): string | undefined {
  const { application, route, path } = operation;
  if (!OPENAPI_METHODS.includes(method)) return 'OpenAPI has no such method';
  const { operations } = remember(items, path.key, (): PathItem => ({ path, operations: new Map() }));
  const holder = remember(operations, method, () => operation);
  if (holder.route === route || (takesAny(route) && !takesAny(holder.route))) return undefined;
  return holder.application === application
    ? `OpenAPI has one operation for ${path.text}, and ${holder.route.handler.name} has it`
    : `${holder.application.name} has the same path; choose one application with --project`;
}

function operationOf({ application, route, path }: Operation, named: Path, isOneOfMany: boolean): object {
  const parameters = path.parameters.map(({ parameter }, index) => ({
    name: named.parameters[index]?.name,
    in: 'path',
    required: true,
    description: descriptionOf(route, parameter),
    schema: schemaOf(route, parameter),
  }));
  return {
    summary: route.handler.name,
    tags: isOneOfMany ? [application.name] : undefined,
    servers: isOneOfMany ? serversOf(application) : undefined,
    parameters: parameters.length > 0 ? parameters : undefined,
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

function takesAny({ methods }: Route): boolean {
  return methods.includes(ANY_METHOD);
}
