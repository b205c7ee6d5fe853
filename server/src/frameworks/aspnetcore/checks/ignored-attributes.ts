/** Route attributes on classes and methods that the framework does not take for controllers and actions. */
import { scopeOf, type TypeSymbol } from '../../../languages/csharp/compilation';
import { readAttributes, type AttributeValue } from '../../../languages/csharp/evaluation/attributes';
import type { Machine } from '../../../languages/csharp/evaluation/machine';
import { hasModifier, isConcreteClass, lineageOf, typesDerivedFrom } from '../../../languages/csharp/hierarchy';
import { placeOf, type Method, type TypeDeclaration } from '../../../languages/csharp/syntax';
import type { SetupFault } from '../../../routing/fault';
import { publicFix } from '../../dotnet/public-fix';
import { ROUTE_WORDS } from '../controllers/classes';
import type { Controller } from '../controllers/controller';
import { isComponentRoute, isRouteAttribute } from '../controllers/selectors';
import { routesAnyController } from '../startup/outside-calls';
import { areControllersMapped, perController, type CheckContext } from './context';
import { interfaceRoutes } from './interface-routes';

const ignoredInController = perController((controller) => [
  ...componentRoutes(controller),
  ...ignoredMethods(controller.machine, controller),
  ...impossibleVerbs(controller),
  ...interfaceRoutes(controller.machine, controller),
]);

export function ignoredAttributes(checked: CheckContext): SetupFault[] {
  const { context, controllers } = checked;
  const { machine, host } = context;
  if (!areControllersMapped(checked)) return [];
  const known = new Set(controllers.flatMap((each) => lineageOf(each.machine.compilation, each.type).classes));
  const others = machine.compilation
    .filesMentioning(...ROUTE_WORDS)
    .flatMap(({ types }) =>
      types.flatMap((type) => (type.kind === 'class' && machine.compilation.symbolOf(type)) || []),
    )
    .filter((type) => !known.has(type) && host.controllerProviders.length === 0 && !routesAnyController(host));
  return [
    ...controllers.flatMap(ignoredInController),
    ...[...new Set(others)].flatMap((type) => ignoredClass(machine, type) ?? []),
  ];
}

function componentRoutes({ attributes }: Controller): SetupFault[] {
  return attributes.filter(isComponentRoute).map(({ syntax }) => ({
    at: placeOf(syntax.type),
    message: "This is Blazor's RouteAttribute, which MVC does not look at, so the controller does not get this route.",
    fixes: [
      {
        title: "Use MVC's RouteAttribute",
        edits: [{ at: placeOf(syntax.type), text: 'Microsoft.AspNetCore.Mvc.Route' }],
      },
    ],
  }));
}

/** `[AcceptVerbs("GET,POST")]`, or a template in the place of a method. */
function impossibleVerbs({ actions }: Controller): SetupFault[] {
  return actions
    .flatMap(({ selectors }) => selectors)
    .flatMap(({ methods, at }) => {
      const verb = methods.find((method) => /[\s,;/{}]/.test(method));
      const message = `'${verb}' is taken for the name of one HTTP method, which no request can have. Each method is an argument of its own, and a template is given as Route.`;
      return verb && at ? [{ at, message }] : [];
    });
}

function ignoredMethods(machine: Machine, { type }: Controller): SetupFault[] {
  return type.parts.flatMap((part) =>
    part.methods.flatMap((method) => {
      const { modifiers, name, nameAt, typeParameters } = method;
      const isPublic = modifiers.includes('public');
      const why = modifiers.includes('static') ? 'is static' : typeParameters.length > 0 ? 'is generic' : undefined;
      // An override cannot be made public, and is reached through the method that calls its base.
      if ((isPublic && !why) || modifiers.includes('override') || !routeAttributeOf(machine, part, method)) return [];
      return [
        {
          at: placeOf(nameAt),
          message: `${type.name}.${name} ${why ?? 'is not public'}, so it is no action and no request reaches it.`,
          fixes: why ? [] : publicFix(machine, method),
        },
      ];
    }),
  );
}

function ignoredClass(machine: Machine, type: TypeSymbol): SetupFault | undefined {
  const { compilation } = machine;
  const [declaration] = type.parts;
  const { externalBase, classes } = lineageOf(compilation, type);
  const isRouted = type.parts.some((part) => part.methods.some((method) => routeAttributeOf(machine, part, method)));
  if (!isConcreteClass(type) || !isRouted || (externalBase && !/^Controller(Base)?$/.test(externalBase))) return;
  const attributes = classes.flatMap(({ parts }) =>
    parts.flatMap((part) => readAttributes(machine, part.attributes, scopeOf(part))),
  );
  const has = (name: string): boolean => attributes.some((attribute) => attribute.is(name));
  if (has('NonControllerAttribute') || typesDerivedFrom(compilation, [type.name]).length > 0) return;
  const isMarked = externalBase !== undefined || /controller$/i.test(type.name) || has('ApiControllerAttribute');
  // The attributes also describe the methods of HTTP clients, which no class-level route goes with.
  if (!isMarked && !attributes.some(isRouteAttribute)) return;
  const isPublic = hasModifier(type, 'public');
  // What is left was a controller, which a convention has taken out.
  if (isPublic && !declaration.outer && (isMarked || has('ControllerAttribute'))) return;
  const why = declaration.outer
    ? 'is nested in another class'
    : isPublic
      ? "neither derives from ControllerBase nor has a name that ends in 'Controller'"
      : 'is not public';
  return {
    at: placeOf(declaration.nameAt),
    message: `${type.name} ${why}, so it is no controller and no request reaches its routes.`,
    fixes: isMarked && !declaration.outer && type.parts.length === 1 ? publicFix(machine, declaration) : [],
    insertion: isPublic && !declaration.outer ? { statement: '[Controller]', before: placeOf(declaration) } : undefined,
  };
}

function routeAttributeOf(machine: Machine, owner: TypeDeclaration, method: Method): AttributeValue | undefined {
  const attributes = readAttributes(machine, method.attributes, scopeOf(owner));
  return attributes.some((attribute) => attribute.is('NonActionAttribute'))
    ? undefined
    : attributes.find(isRouteAttribute);
}
