/** What calls such as `RequireHost` and `WithOrder`, on an endpoint or on its groups, say about how it is matched. */
import { knownString } from '../../languages/csharp/evaluation/built-ins';
import { flatValues, numberOf, type Call } from '../../languages/csharp/evaluation/values';
import { placeOf } from '../../languages/csharp/syntax';
import type { RouteName } from '../../routing/route';

export interface EndpointOptions {
  readonly hosts?: readonly string[];
  readonly contentTypes?: readonly string[];
  readonly order?: number;
  readonly name?: RouteName;
  /** Set when one of these is given but cannot be read. */
  readonly isUnsure: boolean;
}

/** Completes "depends on …". */
export const UNREADABLE_OPTION = 'a method, order, host or content type that cannot be read';

/** A group's conventions come first, so the endpoint's own override them. */
export function optionsOf(conventions: readonly Call[]): EndpointOptions {
  const [hostCall, acceptsCall, orderCall, nameCall] = ['RequireHost', 'Accepts', 'WithOrder', 'WithName'].map((name) =>
    conventions.findLast((call) => call.name === name),
  );
  const [hosts, contentTypes] = [hostCall, acceptsCall].map((call) => call && stringsOf(call));
  const order = numberOf(orderCall?.arguments[0]?.value);
  const name = nameCall?.arguments[0];
  const text = knownString(name?.value);
  return {
    hosts,
    contentTypes,
    order,
    name: name && text !== undefined ? { text, at: placeOf(name.at) } : undefined,
    isUnsure:
      Boolean((hostCall && !hosts) || (acceptsCall && !contentTypes) || (orderCall && order === undefined)) ||
      conventions.some(changesMatching),
  };
}

/** Routes whose last such call is the same one have all the same options, whatever those are. */
export function lastMatchingCall(conventions: readonly Call[]): Call | undefined {
  return conventions.findLast((call) => /^(RequireHost|Accepts|WithOrder)$/.test(call.name) || changesMatching(call));
}

/** Nothing if one of them cannot be read. */
function stringsOf(call: Call): string[] | undefined {
  const values = flatValues(call.arguments)
    .filter(({ kind }) => kind === 'string' || kind === 'unknown')
    .map(knownString);
  return values.every((value) => value !== undefined) ? values : undefined;
}

/** `.Add(endpoint => ((RouteEndpointBuilder)endpoint).Order = 1)` and `.WithMetadata(new HostAttribute(…))`. */
function changesMatching({ name, arguments: given, frame }: Call): boolean {
  if (name !== 'Add' && name !== 'Finally' && name !== 'WithMetadata') return false;
  const words =
    /\b(Order|RoutePattern)\s*[+-]?=[^=]|Host(Attribute|Metadata)|Consumes|AcceptsMetadata|HttpMethodMetadata|SuppressMatching/;
  return given.some(({ at }) => words.test(frame.machine.compilation.codeOf(at)));
}
