/** The routes as an OpenAPI 3.0 document: paths, methods and path parameters. */
import { labelOfRoute } from '../../../features/lookup/route-label';
import type { Application } from '../../../routing/application';
import { constraintsOf, type Route } from '../../../routing/route';
import type { Parameter } from '../../../templates/tree';
import { groupBy } from '../../../text/keyed';
import { listOf } from '../../../text/prose';
import type { Report, Session } from '../../session';
import { jsonText } from '../json';
import { leftOut } from '../left-out';
import { operationsOf, type Operation } from './operations';
import type { Path } from './paths';
import { schemaOf } from './schema';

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
  };
  return { text: jsonText(document), remarks: [...remarks] };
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
    summary: labelOfRoute(route),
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
