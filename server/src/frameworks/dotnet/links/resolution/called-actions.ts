/** Finds the action of a link that names it by a call, and the keys under which its arguments are passed. */
import { keyOf } from '../../../../routing/binding';
import type { LinkFault, LinkValue } from '../../../../routing/links/link';
import type { Destination } from '../link-table';
import type { Reading } from '../reading/reading';
import type { Catalogue } from './catalogue';

/** Any other link stays as it is. Nothing if the class is no controller of this application. */
export function withCalledAction(reading: Reading, catalogue: Catalogue): Reading | undefined {
  if (!reading.called) return reading;
  const { controller, member, at, by } = reading.called;
  const { name, file, nameAt } = member.declaration;
  const actions = catalogue.lookFurther().destinations.filter(({ owner }) => owner === controller);
  if (actions.length === 0) return undefined;
  const destination = actions.find(({ handler }) => handler.at.file === file && handler.at.start === nameAt.start);
  const cause = !destination
    ? `${controller.name}.${name} is not an action`
    : member.owner !== controller
      ? `${controller.name} only inherits ${name}, and ${by} needs the class that declares it`
      : undefined;
  const problem: LinkFault | undefined = cause
    ? { kind: 'no-target', at, message: `${cause}, so ${reading.whenBroken}.`, fixes: [] }
    : undefined;
  return { ...reading, destination, values: destination ? passedTo(destination, reading.values) : [], problem };
}

/** Arguments for the body, a form, a header or a service are left out. */
function passedTo({ handler }: Destination, given: readonly LinkValue[]): LinkValue[] {
  return given.flatMap((value) => {
    const receiver = handler.binding?.parameters.find(({ name }) => name === value.name);
    const isPassed = receiver && (receiver.source !== 'other' || receiver.marker === 'FromQuery');
    return isPassed && receiver.type !== 'CancellationToken' ? [{ ...value, name: keyOf(receiver) }] : [];
  });
}
