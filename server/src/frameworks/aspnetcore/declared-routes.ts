/** The routes that `routesense.json` declares for code which cannot be followed. */
import { methodsOf } from '../../languages/csharp/hierarchy';
import { inlineConstraints } from '../../routing/inline-constraints';
import { ANY_METHOD, type Handler } from '../../routing/route';
import { parseAspNetTemplate } from '../../templates/aspnet/parser';
import type { Span } from '../../text/span';
import { derivedText } from '../../text/traced';
import { handlerOf } from '../dotnet/handlers';
import type { DeclaredRoute } from '../framework';
import { ASPNET_CORE, type CoreContext, type CoreRoute, type RouteSet } from './model';
import { place } from './placement';

/** One whose handler's class is in another application of the workspace belongs to that one. */
export function declaredRoutes(context: CoreContext): RouteSet {
  const { declarations, constraints } = context;
  const routes = declarations.routes.flatMap((declared) => routeOf(context, declared) ?? []);
  const templates = routes.flatMap(({ template, written }) =>
    written.map((own) => ({ template, written: own, constraints })),
  );
  return { routes, templates };
}

function routeOf(context: CoreContext, declared: DeclaredRoute): CoreRoute | undefined {
  const { at } = declared;
  const handler = findHandler(context, declared.handler ?? 'declared', at);
  const written = { text: derivedText(declared.template, at), at, isPrefix: false };
  const placement = place({ conventions: [] }, parseAspNetTemplate(written.text), [written]);
  return (
    handler && {
      ...placement,
      framework: ASPNET_CORE,
      methods: declared.methods?.length ? declared.methods : [ANY_METHOD],
      at,
      handler,
      constraints: inlineConstraints(placement.template, context.constraints),
      name: declared.name === undefined ? undefined : { text: declared.name, at },
      conventional: false,
      conditions: [],
      notes: ['It is declared in routesense.json.'],
      order: 0,
      hosts: [],
      contentTypes: [],
      conventions: [],
    }
  );
}

function findHandler({ machine }: CoreContext, name: string, at: Span): Handler | undefined {
  const { compilation } = machine;
  const [className = '', methodName] = name.split('.').slice(-2);
  const types = methodName ? compilation.typesNamed(className) : [];
  const [method] = types.flatMap((type) => methodsOf(compilation, type, methodName));
  if (method) return handlerOf(machine, { code: method.declaration, scope: method.scope }, className);
  const isElsewhere = methodName && types.length === 0 && compilation.sources.declaring(className).length > 0;
  return isElsewhere ? undefined : { name, at, declaration: at, parameters: [] };
}
