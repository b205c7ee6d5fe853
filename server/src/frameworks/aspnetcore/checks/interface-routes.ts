/** Route attributes on an interface, which the controller that implements it does not inherit. */
import { scopeOf } from '../../../languages/csharp/compilation';
import { readAttributes } from '../../../languages/csharp/evaluation/attributes';
import type { Machine } from '../../../languages/csharp/evaluation/machine';
import { lineageOf, methodsOf } from '../../../languages/csharp/hierarchy';
import { placeOf, type TypeDeclaration } from '../../../languages/csharp/syntax';
import type { SetupFault } from '../../../routing/fault';
import type { Controller } from '../controllers/controller';
import { isRouteAttribute } from '../controllers/selectors';

export function interfaceRoutes(machine: Machine, controller: Controller): SetupFault[] {
  const { compilation } = machine;
  const faults = [...lineageOf(compilation, controller.type).types]
    .flatMap(({ parts }) => parts.filter(({ kind }) => kind === 'interface'))
    .flatMap((contract) => faultsOf(machine, controller, contract));
  // A convention may copy the attributes over.
  const mayCopy = (path: string): boolean =>
    ['ControllerModel', 'ApplicationModel', 'ActionModel', 'Selectors'].some((word) =>
      compilation.sources.mentions(path, word),
    );
  return faults.length > 0 && compilation.pathsMentioning('GetInterfaces', 'GetInterfaceMap').some(mayCopy)
    ? []
    : faults;
}

function faultsOf(machine: Machine, { type }: Controller, contract: TypeDeclaration): SetupFault[] {
  const { compilation } = machine;
  return contract.methods.flatMap(({ name, attributes }) => {
    const routes = readAttributes(machine, attributes, scopeOf(contract)).filter(isRouteAttribute);
    const [first] = routes;
    const methods = first ? methodsOf(compilation, type, name) : [];
    const [action, overload] = methods;
    const isDecided = methods
      .flatMap(({ declaration, scope }) => readAttributes(machine, declaration.attributes, scope))
      .some((attribute) => isRouteAttribute(attribute) || attribute.is('NonActionAttribute'));
    if (!first || !action || isDecided) return [];
    const statement = `[${routes.map(({ syntax }) => compilation.codeOf(syntax)).join(', ')}]`;
    return {
      at: placeOf(first.syntax),
      message: `Attributes are not inherited from an interface, so ${type.name}.${name} does not get this route.`,
      insertion: overload ? undefined : { statement, before: placeOf(action.declaration) },
    };
  });
}
