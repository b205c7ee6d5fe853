/** Applies an application's model conventions to its controllers, by reading their code. */
import { codeAt } from '../../../languages/csharp/code-search';
import type { TypeSymbol } from '../../../languages/csharp/compilation';
import type { AttributeValue } from '../../../languages/csharp/evaluation/attributes';
import { callMethod } from '../../../languages/csharp/evaluation/invocation';
import type { Machine } from '../../../languages/csharp/evaluation/machine';
import { injectedObject, stateOf } from '../../../languages/csharp/evaluation/objects';
import { truthOf, unknown, type ObjectValue } from '../../../languages/csharp/evaluation/values';
import { lineageOf } from '../../../languages/csharp/hierarchy';
import { placeOf } from '../../../languages/csharp/syntax';
import type { Span } from '../../../text/span';
import { copyOf } from '../../dotnet/copies';
import { usedClasses } from '../../dotnet/unread-calls';
import type { Action, Controller, Unfollowed } from '../controllers/controller';
import { revised, type ControllerDraft, type Draft } from '../controllers/drafts';
import type { CoreContext } from '../model';
import { inStage, keyOfType } from '../stages';
import { transformOf } from '../transformers';
import { ApplicationModel } from './application-model';
import { attributeObject, modelObject } from './model-objects';

type Target = 'Application' | 'Controller' | 'Action';

const CONTRACTS = ['IApplicationModelConvention', 'IControllerModelConvention', 'IActionModelConvention'];
/** What decides routes in the model. */
const ROUTING_MEMBERS =
  /\b(AttributeRouteModel|Template|Selectors|ControllerName|ActionName|RouteValues|ActionConstraints|Controllers|Actions|RouteParameterTransformer)\b/;
const CHANGES_ROUTES =
  /\b(AttributeRouteModel|Template|ControllerName|ActionName|RouteParameterTransformer)\s*\+?=[^=>]|\b(Selectors|RouteValues|ActionConstraints|Controllers|Actions)\s*(\.\s*(Add|Insert|Remove|Clear)|\[[^\]]*\]\s*=[^=])/;

/** In the framework's order: providers, the conventions of the options, then those that are attributes. */
export function applyConventions(context: CoreContext, found: readonly Controller[]): readonly Controller[] {
  const { machine, host } = context;
  if (found.length === 0) return found;
  const conventions = [
    ...host.modelProviders.map((type) => ({
      convention: injectedObject(type),
      at: type.parts[0].nameAt,
      conditions: [],
    })),
    ...registered(context),
  ];
  const afterOptions = conventions.reduce((left, each, index) => {
    const apply = (own: CoreContext, controllers: readonly Controller[]): Controller[] =>
      revised(controllers, (drafts) => applyRegistered(own, drafts, each));
    if (seesAll(machine, each.convention)) return apply(context, left);
    return left.flatMap((controller) =>
      inStage(context, ['conventions', `${keyOfType(controller.type)} ${index}`], [controller], (own) =>
        apply(own, [controller]),
      ),
    );
  }, found);
  const afterLibraries = host.libraries.reduce(
    (left, library) => library.convention?.(context, left) ?? left,
    afterOptions,
  );
  const controllers = afterLibraries.flatMap((controller) => withOwnConventions(context, controller));
  const unseen = usedClasses(machine, CONTRACTS).filter((type) => {
    const isAttribute = type.name.endsWith('Attribute') || lineageOf(machine.compilation, type).names.has('Attribute');
    const isApplied = conventions.some(({ convention }) => convention.type?.symbol === type);
    return !isApplied && !isAttribute && CHANGES_ROUTES.test(codeOf(context, type));
  });
  if (unseen.length === 0) return controllers;
  return revised(controllers, (drafts) => {
    for (const type of unseen)
      giveUp(
        context,
        drafts,
        causeIn(context, type, `${type.name} may change its route, but where it is added could not be followed.`),
      );
    return drafts;
  });
}

interface Registered {
  readonly convention: ObjectValue;
  readonly at: Span;
  readonly conditions: readonly string[];
}

function registered({ host }: CoreContext): Registered[] {
  const list: Registered[] = [];
  for (const { path, arguments: given, conditions } of host.settings) {
    const last = /^Conventions\.(Add|Insert)$/.test(path) ? given.at(-1) : undefined;
    if (last?.value.kind !== 'object') continue;
    const entry = { convention: last.value, at: last.at, conditions };
    if (path === 'Conventions.Add') list.push(entry);
    else list.unshift(entry);
  }
  return list;
}

/** Any other is shown one controller or action at a time, and so is a stage of each controller. */
function seesAll({ compilation }: Machine, { type }: ObjectValue): boolean {
  const names = type?.symbol && lineageOf(compilation, type.symbol).names;
  return names !== undefined && (names.has('IApplicationModelConvention') || names.has('IApplicationModelProvider'));
}

function applyRegistered(
  context: CoreContext,
  drafts: readonly ControllerDraft[],
  registration: Registered,
): readonly ControllerDraft[] {
  const { at, conditions } = registration;
  const convention = copyOf(registration.convention);
  for (const [field, value] of context.statics)
    if (!field.modifiers.includes('const')) context.machine.statics.set(field, copyOf(value));
  const { name = '', symbol } = convention.type ?? {};
  const base = symbol ? lineageOf(context.machine.compilation, symbol).externalBase : name;
  if (base === 'RouteTokenTransformerConvention') transformTokens(context, drafts, { convention, at, conditions });
  else if (symbol) return runConvention(context, drafts, convention, conditions);
  else if (/Rout|Prefix|Slug|Kebab/.test(name) && !name.startsWith('Page')) {
    const reason = `The convention ${name} is outside the workspace, and may change its route.`;
    giveUp(context, drafts, { subject: name, at: placeOf(at), reason, isPrefix: name.includes('Prefix') });
  }
  return drafts;
}

/** Those that are attributes see only their own controller, so they are a stage of it. */
function withOwnConventions(context: CoreContext, controller: Controller): readonly Controller[] {
  const conventionsOf = (owner: Controller | Action): AttributeValue[] =>
    owner.attributes.filter(({ is }) =>
      is(owner.kind === 'controller' ? 'IControllerModelConvention' : 'IActionModelConvention'),
    );
  if (![controller, ...controller.actions].some((owner) => conventionsOf(owner).length > 0)) return [controller];
  return inStage(context, ['conventions', keyOfType(controller.type)], [controller], (own) =>
    revised([controller], (drafts) => {
      for (const owner of drafts.flatMap((draft) => [draft, ...draft.actions]))
        for (const attribute of conventionsOf(owner)) runConvention(own, drafts, attributeObject(attribute), [], owner);
      return drafts;
    }),
  );
}

function runConvention(
  context: CoreContext,
  controllers: readonly ControllerDraft[],
  convention: ObjectValue,
  conditions: readonly string[],
  only?: Draft,
): readonly ControllerDraft[] {
  const { machine } = context;
  const type = convention.type?.symbol;
  if (!type) return controllers;
  const { names } = lineageOf(machine.compilation, type);
  const cause = causeIn(context, type, `What ${type.name} does to its route could not be followed.`);
  const model = new ApplicationModel(machine, controllers, cause);
  const is = (target: Target): boolean => names.has(`I${target}ModelConvention`);
  const all = is('Controller') ? controllers : controllers.flatMap(({ actions }) => actions);
  machine.unknownWrites.clear();
  machine.under(conditions, () => {
    if (names.has('IApplicationModelProvider')) {
      const given = modelObject(machine, 'ApplicationModelProviderContext', { Result: () => model.root });
      for (const name of ['OnProvidersExecuting', 'OnProvidersExecuted']) callMethod(machine, convention, name, given);
    } else if (is('Application') && !only) callMethod(machine, convention, 'Apply', model.root);
    else for (const owner of only ? [only] : all) callMethod(machine, convention, 'Apply', model.modelOf(owner));
  });
  const isLost = [...machine.unknownWrites].some((name) => ROUTING_MEMBERS.test(name));
  if (isLost) giveUp(context, only ? [only] : controllers, cause);
  return model.commit();
}

function transformTokens(
  context: CoreContext,
  controllers: readonly ControllerDraft[],
  { convention, at, conditions }: Registered,
): void {
  const { machine } = context;
  const symbol = convention.type?.symbol;
  const given = stateOf(machine, convention).baseArguments[0]?.value;
  const transform = transformOf(machine, given && conditions.length === 0 ? given : unknown('transformer'));
  const isChoosy = symbol !== undefined && codeOf(context, symbol).includes('ShouldApply');
  const subject = convention.type?.name ?? '';
  const cause = { subject, at: placeOf(at), reason: `Whether ${subject} respells its route could not be followed.` };
  const model = new ApplicationModel(machine, controllers, cause);
  for (const action of controllers.flatMap(({ actions }) => actions)) {
    const applies = !isChoosy || truthOf(callMethod(machine, convention, 'ShouldApply', model.modelOf(action)));
    if (applies === undefined) action.unresolved ??= cause;
    if (applies) action.transformToken = transform;
  }
}

/** A prefix in `routesense.json` stands for what such code does. */
function giveUp({ declarations }: CoreContext, owners: readonly Draft[], cause: Unfollowed): void {
  if (declarations.prefix === undefined) for (const owner of owners) owner.unresolved ??= cause;
}

function causeIn(context: CoreContext, type: TypeSymbol, reason: string): Unfollowed {
  const code = codeOf(context, type);
  const isPrefix =
    /Combine(AttributeRouteModel|Templates)/.test(code) &&
    !/Replace|ActionConstraints|(Controller|Action)Name\s*=[^=]/.test(code);
  return { subject: type.name, at: placeOf(type.parts[0].nameAt), reason, isPrefix };
}

function codeOf({ machine: { compilation } }: CoreContext, type: TypeSymbol): string {
  const { classes } = lineageOf(compilation, type);
  return classes.flatMap(({ parts }) => parts.map((part) => codeAt(compilation, part))).join('\n');
}
