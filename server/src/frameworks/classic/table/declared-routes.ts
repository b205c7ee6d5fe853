/** The entries that `routesense.json` declares for code which cannot be followed. */
import { inlineConstraints } from '../../../routing/inline-constraints';
import { ANY_METHOD, type Route } from '../../../routing/route';
import { parseAttributeTemplate } from '../../../templates/classic/parser';
import { derivedText } from '../../../text/traced';
import type { DeclaredRoute } from '../../framework';
import type { ClassicContext, Entry } from '../model';
import type { Registration } from '../startup/registrations';
import { defaultsOf, inlineChecks } from './attribute-routes';
import { inlineConstraintsOf } from './constraints';
import type { EntrySet } from './table';
import { targetRoute } from './targets';

/** Each is an attribute route with a place of its own, which is not known. */
export function declaredEntries(context: ClassicContext): EntrySet[] {
  return context.declarations.routes.flatMap((declared) => entrySetOf(context, declared) ?? []);
}

/** One whose handler's class is in another application of the workspace belongs to that one. */
function entrySetOf(context: ClassicContext, declared: DeclaredRoute): EntrySet | undefined {
  const { at } = declared;
  const [className, methodName] = declared.handler?.split('.').slice(-2) ?? [];
  const controller = context.controllers.find(({ type }) => type.name === className);
  const actions = controller?.actions.filter(({ method }) => method.declaration.name === methodName) ?? [];
  const [first] = actions;
  const isElsewhere =
    className && methodName && !controller && context.machine.compilation.sources.declaring(className).length > 0;
  if (isElsewhere) return undefined;
  const { framework } = controller ?? context.controllers[0] ?? { framework: 'webapi' };
  const registration: Registration = {
    kind: first ? 'attributes' : 'handler',
    framework,
    table: context.startUp.hosted,
    batch: { name: 'routesense.json', isLoose: true },
    dataTokens: new Map(),
  };
  const written = { text: derivedText(declared.template.replace(/^~?\//, ''), at), at, isPrefix: false };
  const template = parseAttributeTemplate(written.text);
  const constraints = inlineConstraintsOf(context, registration);
  const route: Route = {
    framework,
    methods: declared.methods?.length ? declared.methods : [ANY_METHOD],
    template,
    path: `/${written.text.value}`,
    written: [written],
    at,
    handler: first?.handler ?? { name: declared.handler ?? 'declared', at, declaration: at, parameters: [] },
    constraints: inlineConstraints(template, constraints),
    name: declared.name === undefined ? undefined : { text: declared.name, at },
    conventional: false,
    conditions: [],
  };
  const entry: Entry = {
    registration,
    route,
    defaults: defaultsOf(template, framework, at),
    checks: inlineChecks(context, route),
    direct: first && { controller: first.controller, isOfController: false, order: 0, precedence: '' },
    targets: new Map(),
  };
  if (first)
    entry.targets.set(
      first.controller,
      actions.map((action) => targetRoute(context, entry, action)),
    );
  return { entries: [entry], templates: [{ template, written, constraints }] };
}
