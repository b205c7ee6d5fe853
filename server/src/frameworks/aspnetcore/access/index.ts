/** Who may call a route, and whether it is deprecated. Nothing is read before that is asked. */
import { readAttributes, type AttributeValue } from '../../../languages/csharp/evaluation/attributes';
import type { Call } from '../../../languages/csharp/evaluation/values';
import { methodsOf } from '../../../languages/csharp/hierarchy';
import type { Access, Route } from '../../../routing/route';
import { once } from '../../../text/keyed';
import { mayRefuseIn } from '../../dotnet/access/gatekeepers';
import { accessOf, underConditions, type Mark } from '../../dotnet/access/marks';
import { attributeMarks, classAttributes, conventionMarks, isDeprecated } from '../../dotnet/access/metadata';
import type { Action } from '../controllers/controller';
import type { CoreContext, CoreRoute } from '../model';
import type { Endpoint } from '../startup/host';
import { hostMarksOf } from './host-marks';

export type Guarded = Pick<CoreRoute, 'template' | 'conditions' | 'conventions' | 'unresolved' | 'unserved'>;

/** What a kind of endpoint has besides the calls made on it. */
export interface Declared {
  readonly attributes: readonly AttributeValue[];
  readonly marks?: readonly Mark[];
  /** Whether MVC's global filters run for it. */
  readonly isMvc?: boolean;
  readonly isDeprecated?: boolean;
}

/** `context` is that of the stage which builds the route. */
export function withAccess<R extends Guarded>(
  context: CoreContext,
  route: R,
  declared: () => Declared,
): R & Pick<Route, 'access' | 'isDeprecated'> {
  return Object.assign(route, {
    access: once(() => routeAccess(context, route, declared())),
    isDeprecated: (): boolean => {
      const own = declared();
      return own.isDeprecated === true || isDeprecated(context.machine.compilation, own.attributes, route.conventions);
    },
  });
}

export function declaredByAction({ attributes, controller }: Action): Declared {
  const { machine, type, outsider } = controller;
  const { compilation } = machine;
  const hooks = methodsOf(compilation, type).filter(({ declaration }) =>
    /^On(ActionExecuti|Authoriz)/.test(declaration.name),
  );
  const marks = hooks.flatMap(({ declaration, owner }): Mark[] =>
    mayRefuseIn(compilation, declaration) ? [{ kind: 'may-refuse', by: [`${owner.name}.${declaration.name}`] }] : [],
  );
  if (outsider) marks.push({ kind: 'may-require', by: [outsider] });
  return { attributes: [...attributes, ...controller.attributes], marks, isMvc: true };
}

/** Of a method group only the method's own attributes count. A hub has those of its class. */
export function declaredByEndpoint(
  { machine }: CoreContext,
  { call }: Endpoint,
  { delegate, handler }: CoreRoute,
): Declared {
  if (delegate)
    return { attributes: readAttributes(machine, delegate.code.attributes, delegate.scope, delegate.closure) };
  const hub = /^Map(Hub|ConnectionHandler)$/.test(call.name) ? call.typeArguments[0]?.symbol : undefined;
  if (hub) return { attributes: classAttributes(machine, hub) };
  const isPlain = /^Map(HealthChecks|FallbackToFile|ShortCircuit)$/.test(call.name);
  const doubts: Mark[] = [
    { kind: 'may-require', by: [handler.name] },
    { kind: 'may-allow', by: [handler.name] },
  ];
  return { attributes: [], marks: isPlain ? [] : doubts };
}

function routeAccess(context: CoreContext, route: Guarded, declared: Declared): Access {
  const { compilation } = context.machine;
  const host = hostMarksOf(context);
  const given = [...route.conditions, ...context.host.preconditions];
  const ofCall = (call: Call): Mark[] => underConditions(conventionMarks(compilation, call), call.conditions, given);
  const path = `/${route.template.text.value.replace(/^~?\/+/, '')}/`.toLowerCase();
  // A parameter may stand for the branch's path.
  const mayBeUnder = (under: string): boolean =>
    path.startsWith(`${under.toLowerCase()}/`) || /[{⟨]/.test(path.slice(0, under.length));
  return accessOf([
    ...declared.attributes.flatMap((attribute) => attributeMarks(compilation, attribute)),
    ...(declared.marks ?? []),
    ...route.conventions.flatMap(ofCall),
    ...(route.unresolved === undefined ? [] : [{ kind: 'may-require', by: ['code that cannot be followed'] } as const]),
    ...(declared.isMvc ? host.mvc : []),
    ...host.all,
    ...host.middleware.flatMap(({ under, marks }) => (mayBeUnder(under) ? marks : [])),
  ]);
}
