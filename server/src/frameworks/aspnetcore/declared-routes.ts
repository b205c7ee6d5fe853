/** The routes that `routesense.json` declares for code which cannot be followed. */
import { methodsOf } from '../../languages/csharp/hierarchy';
import { inlineConstraints } from '../../routing/inline-constraints';
import { parseAspNetTemplate } from '../../templates/aspnet/parser';
import { declaredParts } from '../declared-routes';
import { handlerOf } from '../dotnet/handlers';
import { ASPNET_CORE, routeSetOf, type CoreContext, type CoreRoute, type RouteSet } from './model';
import { place } from './placement';

export function declaredRoutes({ machine, declarations, constraints }: CoreContext): RouteSet {
  const { compilation } = machine;
  const declared = declaredParts(declarations, {
    sources: compilation.sources,
    spell: (template) => template,
    hasClass: (name) => compilation.typesNamed(name).length > 0,
    findHandler(className, name) {
      const [method] = compilation.typesNamed(className).flatMap((type) => methodsOf(compilation, type, name));
      return method && handlerOf(machine, { code: method.declaration, scope: method.scope }, className);
    },
  });
  const routes = declared.map((parts): CoreRoute => {
    const placement = place({ conventions: [] }, parseAspNetTemplate(parts.written[0].text), parts.written);
    return {
      ...placement,
      ...parts,
      framework: ASPNET_CORE,
      constraints: inlineConstraints(placement.template, constraints),
      order: 0,
      hosts: [],
      contentTypes: [],
      conventions: [],
    };
  });
  return routeSetOf(routes, constraints);
}
