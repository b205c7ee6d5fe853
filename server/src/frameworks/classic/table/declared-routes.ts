/** The entries that `routesense.json` declares for code which cannot be followed. */
import { inlineConstraints } from '../../../routing/inline-constraints';
import type { Route } from '../../../routing/route';
import { parseAttributeTemplate } from '../../../templates/classic/parser';
import { declaredParts, type DeclaredParts } from '../../declared-routes';
import type { Controller } from '../controllers/controller';
import type { ClassicContext, Entry, EntrySet } from '../model';
import type { Registration } from '../startup/registrations';
import { defaultsOf, inlineChecks } from './attribute-routes';
import { inlineConstraintsOf } from './constraints';
import { targetRoute } from './targets';

/** Each is an attribute route with a place of its own, which is not known. */
export function declaredEntries(context: ClassicContext): EntrySet[] {
  const classNamed = (name: string): Controller | undefined =>
    context.controllers.find(({ type }) => type.name === name);
  const declared = declaredParts(context.declarations, {
    sources: context.machine.compilation.sources,
    spell: (template) => template.replace(/^~?\//, ''),
    hasClass: (name) => classNamed(name) !== undefined,
    findHandler: (className, name) =>
      classNamed(className)?.actions.find(({ method }) => method.declaration.name === name)?.handler,
  });
  return declared.map((parts) => handlerEntry(context, parts, 'routesense.json'));
}

/** It leads to all overloads of its handler. `source` names what registers it. */
export function handlerEntry(
  context: ClassicContext,
  parts: DeclaredParts & Pick<Route, 'guard'>,
  source: string,
): EntrySet {
  const { at, handler } = parts;
  const first = context.controllers.flatMap(({ actions }) => actions).find((action) => action.handler === handler);
  const actions = first?.controller.actions.filter(
    ({ method }) => method.declaration.name === first.method.declaration.name,
  );
  const { framework } = first?.controller ?? context.controllers[0] ?? { framework: 'webapi' };
  const registration: Registration = {
    kind: first ? 'attributes' : 'handler',
    framework,
    table: context.startUp.hosted,
    batch: { name: source, isLoose: true },
    dataTokens: new Map(),
  };
  const [written] = parts.written;
  const template = parseAttributeTemplate(written.text);
  const constraints = inlineConstraintsOf(context, registration);
  const route: Route = {
    ...parts,
    framework,
    template,
    path: `/${written.text.value}`,
    constraints: inlineConstraints(template, constraints),
  };
  const entry: Entry = {
    registration,
    route,
    defaults: defaultsOf(template, framework, at),
    checks: inlineChecks(context, route),
    direct: first && { controller: first.controller, isOfController: false, order: 0, precedence: '' },
    targets: new Map(),
  };
  if (first && actions)
    entry.targets.set(
      first.controller,
      actions.map((action) => targetRoute(context, entry, action, context.selectors[framework][0]?.cause)),
    );
  return { entries: [entry], templates: [{ template, written, constraints }] };
}
