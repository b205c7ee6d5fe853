/** The API versions of actions, and the names that versioning gives their controllers. */
import type { AttributeValue } from '../../../../languages/csharp/evaluation/attributes';
import { knownString } from '../../../../languages/csharp/evaluation/built-ins';
import { placeOf } from '../../../../languages/csharp/syntax';
import { groupBy, remember } from '../../../../text/keyed';
import { encloses, type Span } from '../../../../text/span';
import { isApiController } from '../../../dotnet/binding/binders';
import type { Action, Controller } from '../../controllers/controller';
import { draftOf } from '../../controllers/drafts';
import type { CoreContext, HostContext } from '../../model';
import { versionsInNamespace, type ApiVersion } from './api-version';
import { declarationOf, implementedBy, versionsOf, type Declaration, type Versions } from './model';
import { isOldPackage, isVersioningAdded } from './options';

const KINDS = new Map<string, Declaration['kind']>([
  ['ApiVersionAttribute', 'served'],
  ['MapToApiVersionAttribute', 'mapped'],
  ['AdvertiseApiVersionsAttribute', 'advertised'],
  ['ApiVersionNeutralAttribute', 'neutral'],
]);

const renamed = new WeakMap<Controller, Controller>();

/** `Orders2Controller` is the second version of `Orders`, and has that name in `[controller]` and in links. */
export function withVersionedNames(context: CoreContext, controllers: readonly Controller[]): readonly Controller[] {
  const versioned = new Set(versionedAmong(context, controllers));
  return controllers.map((controller) => {
    const given = controller.attributes.find(({ is }) => is('ControllerNameAttribute'))?.baseArguments()[0];
    const name = knownString(given?.value) ?? controller.name.replace(/(?<=\D)\d+$/, '');
    if (!versioned.has(controller) || name === controller.name) return controller;
    return remember(renamed, controller, () => Object.assign(draftOf(controller), { name }));
  });
}

/** An action of a versioned controller maps to nothing where its versions cannot be read. */
export function actionVersions(
  context: CoreContext,
  controllers: readonly Controller[],
  defaultVersion: ApiVersion | undefined,
): Map<Action, Versions | undefined> {
  const found = new Map<Action, Versions | undefined>();
  // Controllers of one name are one API, whose actions may be mapped to each other's versions.
  for (const api of groupBy(versionedAmong(context, controllers), ({ name }) => name.toLowerCase()).values()) {
    const declared = api.flatMap((controller) => {
      const owns = controller.actions.map((action) => ({
        action,
        own: declarationsIn(action.attributes, [action.method.declaration]),
      }));
      const around = [
        ...declarationsIn(controller.attributes, controller.type.parts),
        ...conventionsFor(context, controller),
      ];
      const isSilent = around.length === 0 && owns.every(({ own }) => own.length === 0);
      const implied: Declaration[] = isSilent
        ? [{ kind: 'served', version: defaultVersion, at: controller.type.parts[0] }]
        : [];
      return owns.map((entry) => ({ around: [...around, ...implied], ...entry }));
    });
    const implemented = new Set(declared.flatMap(({ own, around }) => implementedBy(own, around)));
    const isReadable = declared.every(({ own, around }) => versionsOf(own, around, implemented));
    for (const { action, own, around } of declared)
      found.set(action, isReadable ? versionsOf(own, around, implemented) : undefined);
  }
  return found;
}

/** With `owners`, the attributes that the package does not let pass to derived classes and overrides must stand on these. */
export function declarationsIn(attributes: readonly AttributeValue[], owners?: readonly Span[]): Declaration[] {
  return attributes.flatMap((attribute): Declaration[] => {
    const kind = KINDS.get(attribute.externalName);
    const at = placeOf(attribute.at);
    if (!kind)
      return ['IApiVersionProvider', 'IApiVersionNeutral', 'ApiVersionsBaseAttribute'].some(attribute.is)
        ? [{ kind: 'served', at }]
        : [];
    const isInherited = kind === 'neutral' || attribute.type.symbol !== undefined;
    if (owners && !isInherited && !owners.some((owner) => encloses(owner, at))) return [];
    const given = attribute.baseArguments();
    return kind === 'advertised'
      ? given.map((one) => declarationOf(kind, [one], at))
      : [declarationOf(kind, given, at)];
  });
}

/** `AddApiVersioning` alone serves minimal APIs. Controllers also need `AddMvc` behind it, and `[ApiController]`. */
export function areControllersVersioned({ machine, host }: CoreContext): boolean {
  if (!isVersioningAdded(host) || isOnOldRouter({ machine, host })) return false;
  const calls = /^Add(Mvc|ApiExplorer|OData\w*|VersionedApiExplorer)$/;
  return (
    host.serviceCalls.some(({ name }) => calls.test(name)) ||
    isOldPackage(machine) ||
    machine.compilation.pathsMentioning('AddApiExplorer').length > 0
  );
}

function versionedAmong(context: CoreContext, controllers: readonly Controller[]): Controller[] {
  if (!areControllersVersioned(context)) return [];
  const { machine } = context;
  const takesAll =
    machine.compilation.pathsMentioning('IApiControllerSpecification', 'IApiControllerFilter', 'UseApiBehavior')
      .length > 0;
  return controllers.filter(
    ({ type, attributes }) =>
      isApiController({ machine, kind: 'mvc', owner: type, methods: [] }) ||
      ((takesAll || isOldPackage(machine) || /OData/.test(machine.compilation.codeOf(type.parts[0]))) &&
        declarationsIn(attributes).length > 0),
  );
}

/** Versions by namespace are followed. Those that code gives a controller by its type are not, and are unknown. */
function conventionsFor({ host, machine }: CoreContext, { type }: Controller): Declaration[] {
  return host.settings.flatMap(({ path, arguments: [given], typeArguments: [named], at }): Declaration[] => {
    if (path === 'Conventions.Controller') return !named || named.name === type.name ? [{ kind: 'served', at }] : [];
    const convention = path === 'Conventions.Add' && given?.value.kind === 'object' ? given.value.type : undefined;
    if (convention?.name === 'VersionByNamespaceConvention')
      return versionsInNamespace(type.fullName.slice(0, -type.name.length)).map((version) => ({
        kind: 'served',
        version,
        at,
      }));
    const [code] = convention?.symbol?.parts ?? [];
    return code && /ApiVersion/.test(machine.compilation.codeOf(code)) ? [{ kind: 'served', at }] : [];
  });
}

/** Asp.Versioning chooses only among endpoints. The package before it also did so behind `UseMvc`. */
export function isOnOldRouter({ machine, host }: HostContext): boolean {
  return host.mappings.some(({ call }) => call.name.startsWith('UseMvc')) && !isOldPackage(machine);
}
