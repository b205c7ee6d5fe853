/** Handlers with two parameters that are read from the body. */
import type { Compilation } from '../../../languages/csharp/compilation';
import type { Receiver } from '../../../routing/binding';
import type { SetupFault } from '../../../routing/fault';
import type { Handler } from '../../../routing/route';
import { remember } from '../../../text/keyed';
import { BODY } from '../../dotnet/binding/markers';
import { isValueTypeName } from '../../dotnet/binding/types';
import type { CoreRoute } from '../model';
import type { CheckContext } from './context';

/** Types that are told from a body by their name, without being looked up. */
const NO_BODY = /^([sS]tring|CancellationToken|I[A-Z]\w+)$|\[\]$/;
const REGISTRATIONS = ['AddSingleton', 'AddScoped', 'AddTransient', 'TryAddSingleton', 'TryAddScoped', 'RegisterType'];

const bodies = new WeakMap<Handler, readonly Receiver[]>();

export function secondBodies({ context, routes }: CheckContext): SetupFault[] {
  return routes.flatMap((route) => {
    if (route.unserved !== undefined) return [];
    const [first, second] = remember(bodies, route.handler, () =>
      bodiesOf((route.action?.controller ?? context).machine.compilation, route),
    );
    if (!first || !second) return [];
    const effect = route.delegate
      ? 'the endpoint cannot be built and requests to this application fail with 500'
      : 'the application throws at start-up';
    const message = `'${first.name}' and '${second.name}' are both read from the body, and a request has only one, so ${effect}.`;
    return [{ at: second.at, message }];
  });
}

function bodiesOf(compilation: Compilation, { handler: { binding }, delegate }: CoreRoute): Receiver[] {
  if (!binding || binding.parameters.length < 2) return [];
  // What a minimal handler leaves unmarked is mostly a service.
  const possible = binding.parameters.filter(
    ({ marker, type = '' }) =>
      marker === 'FromBody' || (!marker && !delegate && !NO_BODY.test(type) && !isValueTypeName(type)),
  );
  if (possible.length < 2 || !possible.every((receiver) => receiver.hasInferredSource())) return [];
  return possible.filter((receiver) => receiver.marker ?? isPlainData(compilation, receiver));
}

/** A type that is registered as a service comes from the container. */
function isPlainData(compilation: Compilation, receiver: Receiver): boolean {
  const { type = '' } = receiver;
  return (
    receiver.origin === BODY &&
    receiver.isUnparsable() &&
    compilation.typesNamed(type).every(({ parts }) => parts.every(({ methods }) => methods.length === 0)) &&
    !compilation.pathsMentioning(...REGISTRATIONS).some((path) => compilation.sources.mentions(path, type))
  );
}
