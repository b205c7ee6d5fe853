/** The action that `MapFallbackToController` names. */
import type { Call } from '../../../languages/csharp/evaluation/values';
import type { Traced } from '../../../text/traced';
import { hasUnknown } from '../../../text/unknown';
import type { Endpoint } from '../startup/host';
import type { Action, Controller } from './controller';
import { areaOf } from './discovery';

/** Nothing for another call, or if a name cannot be read. */
export function fallbackNames({ name, arguments: given, frame }: Call): Record<string, Traced> | undefined {
  if (!/^MapFallbackTo(Area)?Controller$/.test(name)) return undefined;
  const keys = ['action', 'controller', ...(name.includes('Area') ? ['area'] : [])];
  const names = given
    .filter((argument) => argument.name !== 'pattern')
    .slice(-keys.length)
    .map(({ name: key, value, at }, index) => [key ?? keys[index] ?? '', frame.machine.textOf(value, at)] as const);
  return names.some(([, { value }]) => hasUnknown(value)) ? undefined : Object.fromEntries(names);
}

/** Nothing unless there is just one. */
export function fallbackAction({ call }: Endpoint, controllers: readonly Controller[]): Action | undefined {
  const names = fallbackNames(call);
  if (!names) return undefined;
  const is = (key: string, value: string = ''): boolean =>
    (names[key]?.value ?? '').toLowerCase() === value.toLowerCase();
  const found = controllers
    .flatMap(({ name, actions }) => (is('controller', name) ? actions : []))
    .filter((action) => is('action', action.name) && is('area', areaOf(action)));
  return found.length === 1 ? found[0] : undefined;
}
