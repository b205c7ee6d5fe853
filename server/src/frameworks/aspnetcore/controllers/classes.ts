/** Which classes are controllers. */
import { scopeOf, type TypeSymbol } from '../../../languages/csharp/compilation';
import { readAttributes, type AttributeValue } from '../../../languages/csharp/evaluation/attributes';
import { reflected } from '../../../languages/csharp/evaluation/built-ins/reflection';
import { callMethod } from '../../../languages/csharp/evaluation/invocation';
import type { Machine } from '../../../languages/csharp/evaluation/machine';
import { typeValueFor } from '../../../languages/csharp/evaluation/names';
import { injectedObject } from '../../../languages/csharp/evaluation/objects';
import { truthOf } from '../../../languages/csharp/evaluation/values';
import { hasModifier, isConcreteClass, lineageOf, typesDerivedFrom } from '../../../languages/csharp/hierarchy';
import { compareSpans } from '../../../text/span';
import type { CoreContext } from '../model';
import { inherited, isRouteAttribute } from './selectors';

export interface ControllerClass {
  readonly type: TypeSymbol;
  readonly attributes: readonly AttributeValue[];
  readonly outsider?: string;
}

/** A class with attribute-routed actions nearly always mentions one of these. */
export const ROUTE_WORDS: readonly string[] = ['HttpGet', 'HttpPost', 'HttpPut', 'HttpDelete', 'HttpPatch'];

/** Base classes from outside the workspace that have no route and no action. The `With…` are Ardalis.ApiEndpoints'. */
const PLAIN_BASE = /^(Abp)?Controller(Base)?$|^[Oo]bject$|^EndpointBase$|^With(out)?((Action)?Result|Response)$/;

/** The classes that may be controllers, in the order of the source. */
export function candidateClasses(context: CoreContext): TypeSymbol[] {
  const { compilation } = context.machine;
  const named = compilation.sources
    .declaredNamesEnding('Controller')
    .filter((name) => compilation.sources.declaring(name).some(compilation.isOwn))
    .flatMap((name) => compilation.typesNamed(name));
  const routed = compilation
    .pathsMentioning('Route')
    .filter((path) => compilation.sources.mentions(path, 'Controller'));
  const marked = [...new Set([...compilation.pathsMentioning('ApiController', ...ROUTE_WORDS), ...routed])]
    .flatMap((path) => compilation.file(path) ?? [])
    .flatMap(({ types }) => types)
    .filter(({ kind, attributes, bases }) => kind === 'class' && attributes.length + bases.length > 0)
    .flatMap((type) => compilation.symbolOf(type) ?? []);
  const bases = [
    'Controller',
    'ControllerBase',
    ...marked.filter((type) => !isConcreteClass(type)).map(({ name }) => name),
  ];
  return [...new Set([...named, ...marked, ...typesDerivedFrom(compilation, bases)])]
    .filter(
      (type) => (isConcreteClass(type) || isClosedAtRunTime(context, type)) && compilation.isOwn(type.parts[0].file),
    )
    .sort((a, b) => compareSpans(a.parts[0], b.parts[0]));
}

export function controllerClassOf(machine: Machine, type: TypeSymbol): ControllerClass | undefined {
  const { classes, externalBase } = lineageOf(machine.compilation, type);
  const attributes = inherited(
    classes.map(({ parts }) => parts.flatMap((part) => readAttributes(machine, part.attributes, scopeOf(part)))),
  );
  const has = (name: string): boolean => attributes.some((attribute) => attribute.is(name));
  const isMarked =
    /controller$/i.test(type.name) ||
    /Controller(Base)?$/.test(externalBase ?? '') ||
    has('ControllerAttribute') ||
    has('ApiControllerAttribute') ||
    (externalBase !== undefined && hasRoutedMethod(machine, type));
  if (!isMarked || has('NonControllerAttribute')) return undefined;
  return { type, attributes, outsider: outsiderOf(externalBase, attributes) };
}

/** What must hold for the application's feature providers, or else the framework's, to take it; nothing if none does. */
export function admission({ machine, host }: CoreContext, type: TypeSymbol): string[] | undefined {
  const isStandard = hasModifier(type, 'public') && !type.parts[0].outer;
  const providers = host.controllerProviders.filter((provider) =>
    lineageOf(machine.compilation, provider).names.has('ControllerFeatureProvider'),
  );
  const verdicts = providers.map((provider) =>
    truthOf(callMethod(machine, injectedObject(provider), 'IsController', reflected(typeValueFor(type)))),
  );
  if (verdicts.includes(true)) return [];
  // A provider is most often added beside the framework's, which it replaces only if that one is removed.
  const isReplaced =
    providers.length > 0 && host.settings.some(({ path }) => /^FeatureProviders(\.(Remove|Clear)|$)/.test(path));
  if (isStandard && !isReplaced) return [];
  const unsure = providers[verdicts.indexOf(undefined)];
  return unsure && [`${unsure.name} takes ${type.name}`];
}

/** A generic class that a feature provider names or scans for. It is listed once, however many type arguments it is given. */
function isClosedAtRunTime({ machine, host }: CoreContext, type: TypeSymbol): boolean {
  if (type.parts[0].typeParameters.length === 0 || hasModifier(type, 'abstract')) return false;
  const naming = new RegExp(`typeof\\s*\\([\\w.\\s]*\\b${type.name}\\s*<`);
  return host.controllerProviders.some(({ parts, assembly }) => {
    const code = parts.map((part) => machine.compilation.codeOf(part)).join('\n');
    return naming.test(code) || (assembly === type.assembly && code.includes('IsGenericTypeDefinition'));
  });
}

function hasRoutedMethod(machine: Machine, { parts }: TypeSymbol): boolean {
  return parts.some((part) =>
    part.methods.some(({ attributes }) => readAttributes(machine, attributes, scopeOf(part)).some(isRouteAttribute)),
  );
}

function outsiderOf(externalBase: string | undefined, attributes: readonly AttributeValue[]): string | undefined {
  if (externalBase && !PLAIN_BASE.test(externalBase)) return externalBase;
  return attributes.find((attribute) => /\wRoute(Prefix)?Attribute$/.test(attribute.externalName))?.externalName;
}
