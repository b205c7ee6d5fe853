/** The parameters and properties that a .NET binder fills, with the source of each. */
import { lineageOf } from '../../../languages/csharp/hierarchy';
import { isFunction, type Site } from './binders';
import { attributeName, functionMarkerOf, markerOf } from './markers';
import { DeclaredReceiver, NEVER_ROUTE } from './receiver';
import { bindableMembers, publicProperties, symbolOf } from './types';

/** The members of an `[AsParameters]` type count as parameters. */
export function parameterReceivers(site: Site): DeclaredReceiver[] {
  const receivers: DeclaredReceiver[] = [];
  for (const { code, scope, closure } of site.methods) {
    for (const syntax of code.parameters) {
      const declaration = { syntax, scope };
      const marker = isFunction(site) ? functionMarkerOf(declaration) : markerOf(site.machine, declaration, closure);
      const receiver = new DeclaredReceiver(site, declaration, marker);
      receivers.push(receiver);
      if (receiver.marker === 'AsParameters') receivers.push(...membersOf(site, receiver));
    }
  }
  return receivers;
}

export function propertyReceivers(site: Site, parameters: readonly DeclaredReceiver[]): DeclaredReceiver[] {
  const own = ownProperties(site);
  const models = [...parameters, ...own].filter(
    (receiver) => !NEVER_ROUTE.test(receiver.marker ?? '') && receiver.shape === 'model',
  );
  return [...own, ...models.flatMap((model) => membersOf(site, model))];
}

/** A controller's or a page model's properties bind only when an attribute says so. */
function ownProperties(site: Site): DeclaredReceiver[] {
  const { machine, owner, kind } = site;
  if (!owner || (kind !== 'mvc' && kind !== 'page')) return [];
  const bindsAll = lineageOf(machine.compilation, owner).classes.some(({ parts }) =>
    parts.some(({ attributes }) => attributes.some((attribute) => attributeName(attribute) === 'BindProperties')),
  );
  return publicProperties(machine.compilation, owner).flatMap((declaration) => {
    const marker = markerOf(machine, declaration);
    return marker || bindsAll ? [new DeclaredReceiver(site, declaration, marker)] : [];
  });
}

export function membersOf(site: Site, model: DeclaredReceiver): DeclaredReceiver[] {
  const { machine } = site;
  const symbol = symbolOf(machine.compilation, model.declaration);
  return (symbol ? bindableMembers(machine.compilation, symbol) : []).map(
    (member) => new DeclaredReceiver(site, member, markerOf(machine, member), model),
  );
}
