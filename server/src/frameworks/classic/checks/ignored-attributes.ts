/** Route attributes that give no route: on what is no controller or action, on a base class, or a prefix with nothing behind it. */
import { scopeOf, type TypeSymbol } from '../../../languages/csharp/compilation';
import { readAttributes } from '../../../languages/csharp/evaluation/attributes';
import type { Machine } from '../../../languages/csharp/evaluation/machine';
import { hasModifier, isConcreteClass, lineageOf, typesDerivedFrom } from '../../../languages/csharp/hierarchy';
import { placeOf } from '../../../languages/csharp/syntax';
import type { SetupFault } from '../../../routing/fault';
import { gapHolding } from '../../../routing/gap';
import { listOf } from '../../../text/prose';
import { publicFix } from '../../dotnet/public-fix';
import type { Controller } from '../controllers/controller';
import { frameworkOfClass } from '../controllers/discovery';
import { isHeeded } from '../controllers/shared-names';
import { gapsOf, type ClassicApplication } from '../model';
import { isRouteAttribute } from '../table/attribute-routes';
import { MAPPING_CALLS } from '../table/mappings';
import { isPrefixAttribute, templateOf } from '../table/prefixes';
import { routesOfAction } from './attempts';

export function ignoredAttributes(application: ClassicApplication, isOwn: (path: string) => boolean): SetupFault[] {
  const { machine, controllers, startUp } = application.context;
  const known = new Set(controllers.flatMap(({ type }) => lineageOf(machine.compilation, type).classes));
  const isInDoubt = (type: TypeSymbol): boolean =>
    gapHolding(gapsOf(application, frameworkOfClass(machine.compilation, type) ?? 'mvc5'), 'ignored-attribute') !==
    undefined;
  const others = typesDerivedFrom(machine.compilation, ['ApiController', 'Controller']).filter(
    (type) => !known.has(type) && isOwn(type.parts[0].file) && !isInDoubt(type),
  );
  const registrations = [startUp.hosted, ...startUp.own].flatMap((table) => table.registrations);
  // A provider of the application's own may look anywhere for attributes.
  const isPlain = ({ framework }: Controller): boolean => {
    const mappings = registrations.filter((each) => each.kind === 'attributes' && each.framework === framework);
    return mappings.length > 0 && mappings.every(({ provider, batch }) => !provider && !batch?.unserved);
  };
  return [
    ...controllers.flatMap((controller) => ignoredMethods(machine, controller)),
    ...controllers
      .filter(isPlain)
      .flatMap((controller) => notInherited(application, controller) ?? idlePrefix(application, controller) ?? []),
    ...others.flatMap((type) => ignoredClass(machine, type) ?? []),
  ];
}

function ignoredMethods(machine: Machine, { type }: Controller): SetupFault[] {
  return type.parts.flatMap((part) =>
    part.methods.flatMap((method) => {
      const isStatic = method.modifiers.includes('static');
      if (method.modifiers.includes('public') && !isStatic) return [];
      const attributes = readAttributes(machine, method.attributes, scopeOf(part));
      if (!attributes.some(isRouteAttribute) || attributes.some(({ is }) => is('NonActionAttribute'))) return [];
      const message = `${type.name}.${method.name} ${isStatic ? 'is static' : 'is not public'}, so it is no action and no request reaches it.`;
      // An override must keep the access of what it overrides.
      const mayBePublic = !isStatic && !method.modifiers.includes('override');
      return [{ at: placeOf(method.nameAt), message, fixes: mayBePublic ? publicFix(machine, method) : [] }];
    }),
  );
}

function ignoredClass(machine: Machine, type: TypeSymbol): SetupFault | undefined {
  const { compilation } = machine;
  const [declaration] = type.parts;
  const methods = type.parts.flatMap((part) =>
    part.methods
      .filter(({ modifiers }) => modifiers.includes('public'))
      .map((method) => ({ method, scope: scopeOf(part) })),
  );
  const isMeant = methods.some(
    ({ method, scope }) =>
      /^(Get|Post|Index)$/.test(method.name) ||
      readAttributes(machine, method.attributes, scope).some(isRouteAttribute),
  );
  if (
    !isMeant ||
    !isConcreteClass(type) ||
    !frameworkOfClass(compilation, type) ||
    typesDerivedFrom(compilation, [type.name]).length > 0
  )
    return undefined;
  const isPublic = hasModifier(type, 'public');
  const why = !isPublic
    ? 'is not public'
    : declaration.outer
      ? 'is nested in another class'
      : "has a name that does not end in 'Controller'";
  return {
    at: placeOf(declaration.nameAt),
    message: `${type.name} ${why}, so it is no controller and no request reaches it.`,
    fixes: !isPublic && type.parts.length === 1 ? publicFix(machine, declaration) : [],
  };
}

/** The routes of a base class that is a controller itself are served under that, as they are meant to be. */
function notInherited(
  { context: { controllers, machine } }: ClassicApplication,
  controller: Controller,
): SetupFault | undefined {
  const { type, actions, levels, framework } = controller;
  const { classes } = lineageOf(machine.compilation, type);
  const isServed = (base: TypeSymbol | undefined): boolean => controllers.some((other) => other.type === base);
  const at = placeOf(type.parts[0].nameAt);
  const end = `unless ${MAPPING_CALLS[framework]} is given a route provider that asks for inherited attributes.`;
  const hasPrefix = levels[0]?.some(isPrefixAttribute) === true;
  const lost = actions.filter(({ levels: [own = [], ...overridden], method: { owner } }) =>
    owner === type
      ? !own.some(isRouteAttribute) && overridden.flat().some(isRouteAttribute)
      : [...own, ...overridden.flat()].some(isRouteAttribute) && (hasPrefix || !isServed(owner)),
  );
  if (lost.length > 0 && !levels[0]?.some(isRouteAttribute)) {
    const names = listOf(lost.map(({ method }) => method.declaration.name));
    return {
      at,
      message: `[Route] is not inherited, so ${type.name} does not get the base class's routes of ${names}, ${end}`,
    };
  }
  const place = levels.findIndex((level) => level.some(isPrefixAttribute));
  const needsPrefix = actions.some(({ levels: [own = []], method }) =>
    own.some(
      (attribute) =>
        method.owner === type &&
        isRouteAttribute(attribute) &&
        !templateOf(machine, attribute, 'Template', false).text.value.startsWith('~/'),
    ),
  );
  return place > 0 && needsPrefix && !isServed(classes[place])
    ? {
        at,
        message: `[RoutePrefix] is not inherited, so the routes of ${type.name} lack the prefix of ${classes[place]?.name}, ${end}`,
      }
    : undefined;
}

/** It does no harm where a pattern serves the controller under the same path. */
function idlePrefix(application: ClassicApplication, controller: Controller): SetupFault | undefined {
  const { machine } = application.context;
  const { levels, actions, type, framework } = controller;
  const prefix = levels[0]?.find(
    (attribute) => isPrefixAttribute(attribute) && isHeeded(machine.compilation, framework, attribute),
  );
  if (
    !prefix ||
    actions.length === 0 ||
    [...levels, ...actions.flatMap((action) => action.levels)].flat().some(isRouteAttribute)
  )
    return undefined;
  const start = `/${templateOf(machine, prefix, 'Prefix', true).text.value.toLowerCase()}/`;
  if (
    actions.some((action) =>
      routesOfAction(application, action).some(({ path }) => `${path.toLowerCase()}/`.startsWith(start)),
    )
  )
    return undefined;
  const message = `A prefix only goes before a [Route], and neither ${type.name} nor its actions have one, so nothing is served under it.`;
  return { at: placeOf(prefix.at), message };
}
