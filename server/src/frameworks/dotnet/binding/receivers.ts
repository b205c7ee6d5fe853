/** The parameters and properties that a .NET binder fills, with the source of each. */
import { lineageOf } from '../../../languages/csharp/hierarchy';
import type { Receiver } from '../../../routing/binding';
import type { Site } from './binders';
import { attributeName, markerOf } from './markers';
import { DeclaredReceiver, NEVER_ROUTE } from './receiver';
import { bindableMembers, publicProperties, symbolOf } from './types';

/** The members of an `[AsParameters]` type count as parameters. */
export function parameterReceivers(site: Site): DeclaredReceiver[] {
  return site.methods.flatMap(({ code, scope, closure }) =>
    code.parameters.flatMap((syntax) => {
      const receiver = new DeclaredReceiver(
        site,
        { syntax, scope },
        markerOf(site.machine, { syntax, scope }, closure),
      );
      return receiver.marker === 'AsParameters' ? [receiver, ...membersOf(site, receiver)] : [receiver];
    }),
  );
}

export function propertyReceivers(site: Site, parameters: readonly DeclaredReceiver[]): Receiver[] {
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

function membersOf(site: Site, model: DeclaredReceiver): DeclaredReceiver[] {
  const { machine } = site;
  const symbol = symbolOf(machine.compilation, model.declaration);
  return (symbol ? bindableMembers(machine.compilation, symbol) : []).map(
    (member) => new DeclaredReceiver(site, member, markerOf(machine, member), model),
  );
}
