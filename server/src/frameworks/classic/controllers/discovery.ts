/** Which classes are controllers, and of which of the two frameworks. */
import { scopeAround, scopeOf, type Compilation, type TypeSymbol } from '../../../languages/csharp/compilation';
import { readAttributes } from '../../../languages/csharp/evaluation/attributes';
import type { Machine } from '../../../languages/csharp/evaluation/machine';
import { hasModifier, isConcreteClass, lineageOf } from '../../../languages/csharp/hierarchy';
import { compareSpans } from '../../../text/span';
import type { Declarations } from '../../framework';
import type { Flavor } from '../model';
import { stageOfClass } from '../stages';
import { actionsOf } from './actions';
import type { Action, Controller } from './controller';
import { importedFramework } from './shared-names';

const BASES: ReadonlyMap<string, Flavor> = new Map([
  ['ApiController', 'webapi'],
  ['Controller', 'mvc5'],
  ['AsyncController', 'mvc5'],
]);

/** Each class is a stage. */
export function findControllers(
  compilation: Compilation,
  isOwn: (path: string) => boolean,
  declarations: Declarations,
): Controller[] {
  return [...new Set(compilation.sources.declaredNamesEnding('Controller'))]
    .filter((name) => compilation.sources.declaring(name).some(isOwn))
    .flatMap((name) => compilation.typesNamed(name))
    .filter((type) => isOwn(type.parts[0].file) && isConcreteClass(type) && hasModifier(type, 'public'))
    .sort((a, b) => compareSpans(a.parts[0], b.parts[0]))
    .flatMap(
      (type) =>
        stageOfClass(compilation, 'controller', type, [declarations], (machine) => controllerOf(machine, type)) ?? [],
    );
}

/** By its base class. One from a package, such as `UmbracoApiController`, is known by its name and the usings around it. */
export function frameworkOfClass(compilation: Compilation, type: TypeSymbol): Flavor | undefined {
  const { externalBase = '', classes } = lineageOf(compilation, type);
  const known = BASES.get(externalBase);
  if (known || !/Controller/.test(externalBase) || /OData|EntitySet|^ControllerBase$/.test(externalBase)) return known;
  if (/ApiController/.test(externalBase)) return 'webapi';
  return classes.flatMap(({ parts }) => importedFramework(compilation, scopeAround(parts[0])) ?? [])[0];
}

function controllerOf(machine: Machine, type: TypeSymbol): Controller | undefined {
  const framework = frameworkOfClass(machine.compilation, type);
  const [{ outer, namespace }] = type.parts;
  // Web API also finds a public class within a public class.
  if (!framework || (outer && (framework === 'mvc5' || !outer.modifiers.includes('public')))) return undefined;
  const { classes, externalBase = '' } = lineageOf(machine.compilation, type);
  const actions: Action[] = [];
  const controller: Controller = {
    type,
    framework,
    name: type.name.slice(0, -'Controller'.length),
    namespace: namespace.name,
    levels: classes.map(({ parts }) =>
      parts.flatMap((part) => readAttributes(machine, part.attributes, scopeOf(part))),
    ),
    outsider: BASES.has(externalBase) ? undefined : externalBase,
    machine,
    actions,
  };
  actions.push(...actionsOf(machine, controller));
  return controller;
}
