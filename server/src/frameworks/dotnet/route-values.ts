/** Reads the anonymous objects and dictionaries that hold defaults, constraints and data tokens. */
import { isNull, type ArgumentValue } from '../../languages/csharp/evaluation/values';

/** The members of an anonymous object or a dictionary, by name in lower case; nothing if they cannot be read. */
export function entriesOf(given: ArgumentValue | undefined): [string, ArgumentValue][] | undefined {
  if (!given || isNull(given.value)) return [];
  const { value } = given;
  if (value.kind !== 'object' || value.type?.symbol || value.items.length > 0) return undefined;
  if (value.type && value.hasEscaped) return undefined;
  // `new RouteValueDictionary(new { … })` copies its argument.
  const copied = entriesOf(value.arguments[0]);
  const own = [...value.initial].map(([name, entry]): [string, ArgumentValue] => [name.toLowerCase(), entry]);
  return copied && [...copied, ...own];
}
