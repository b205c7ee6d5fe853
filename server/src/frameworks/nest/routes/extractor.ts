/** Custom versioning: the application's extractor is evaluated on each request. */
import { invoke } from '../../../languages/typescript/evaluation/calls';
import type { Machine } from '../../../languages/typescript/evaluation/machine';
import {
  elementsOf,
  force,
  isNothing,
  objectOf,
  stringValue,
  type Value,
} from '../../../languages/typescript/evaluation/values';
import { keyName } from '../../../languages/typescript/syntax';
import { walk } from '../../../languages/typescript/walk';
import { queryOf, type Request } from '../../../routing/request';
import type { Demand } from '../../../routing/route';
import { hasUnknown } from '../../../text/unknown';

/** Takes the version out of a request, where it is not in the path. */
export interface Extractor {
  /** None where the request names none; `unknown` where source does not tell. */
  versionsOf(request: Request): readonly string[] | 'unknown';
  demandFor(version: string): Demand | undefined;
}

export function customExtractor(machine: Machine, extractor: Value): Extractor | undefined {
  if (extractor.kind !== 'function') return undefined;
  const versionsOf = ({ method, url, headers }: Request): readonly string[] | 'unknown' => {
    const texts = (entries: Iterable<[string, string]>): Value =>
      objectOf([...entries].map(([name, value]) => [name, stringValue(value)]));
    const request = objectOf([
      ['method', stringValue(method)],
      ['url', stringValue(url)],
      ['headers', texts(Object.entries(headers))],
      ['query', texts(queryOf(url))],
    ]);
    request.isOpen = true;
    const items = machine.aside(() => elementsOf(force(invoke(machine, extractor, [request]))));
    const versions = items
      .filter(({ value }) => !isNothing(value))
      .map(({ value, conditions }) => (value.kind === 'string' && conditions.length === 0 ? value.text.value : '⟨'));
    return versions.some(hasUnknown) ? 'unknown' : versions;
  };
  const names = new Set<string>();
  walk(extractor.node.body, (node) => names.add((node.kind === 'member' && keyName(node.key)) || ''));
  const demandFor = (version: string): Demand | undefined =>
    [...names]
      .flatMap((name): Demand[] => [{ headers: { [name]: version } }, { query: { [name]: version } }])
      .find(({ headers = {}, query = {} }) => {
        const asked = versionsOf({ method: 'GET', url: `/?${new URLSearchParams(query).toString()}`, headers });
        return asked !== 'unknown' && asked.includes(version);
      });
  return { versionsOf, demandFor };
}
