/** Narrows endpoints by the request's host. */
import type { Request } from '../../../routing/request';
import { uniqueBy } from '../../../text/keyed';
import type { CoreRoute } from '../model';

interface HostPattern {
  readonly name: string;
  readonly port?: number;
}

/** Only the narrowest pattern that fits counts: beside `a.test`, a request for that host never gets to `*.test`. */
export function byHost(routes: readonly CoreRoute[], { headers }: Request): readonly CoreRoute[] {
  if (routes.every(({ hosts }) => hosts.length === 0)) return routes;
  const { name, port = 80 } = patternOf(headers.host ?? 'localhost');
  const patterns = routes.flatMap(({ hosts }) => (hosts.length > 0 ? hosts : ['*']).map(patternOf));
  const chosen = byWidth(uniqueBy(patterns, (pattern) => `${pattern.name} ${pattern.port}`)).find(
    (pattern) => fitsName(pattern, name) && (pattern.port ?? port) === port,
  );
  const joins = (own: HostPattern): boolean =>
    chosen !== undefined &&
    own.port === chosen.port &&
    (own.name === chosen.name || (isWildcard(own) && isWildcard(chosen) && fitsName(chosen, own.name)));
  return routes.filter(({ hosts }) => hosts.length === 0 || hosts.map(patternOf).some(joins));
}

/** .NET's sort keeps equal items in order, except that of three it exchanges the outer ones first. */
function byWidth(patterns: HostPattern[]): HostPattern[] {
  const [first = 0, second, third = 0] = patterns.map(widthOf);
  const isReversed = patterns.length === 3 && first === second && first > third;
  return (isReversed ? patterns.toReversed() : patterns).sort((a, b) => widthOf(a) - widthOf(b));
}

function patternOf(text: string): HostPattern {
  const [name = '', port = '*'] = text.split(/:(?=[^:\]]*$)/);
  return { name, port: port === '*' ? undefined : Number(port) };
}

function fitsName(pattern: HostPattern, name: string): boolean {
  const [wanted, given] = [pattern.name.toLowerCase(), name.toLowerCase()];
  return wanted === '*' || (isWildcard(pattern) ? given.endsWith(wanted.slice(1)) : given === wanted);
}

function isWildcard({ name }: HostPattern): boolean {
  return name.startsWith('*.');
}

function widthOf(pattern: HostPattern): number {
  return (pattern.name === '*' ? 4 : isWildcard(pattern) ? 2 : 0) + Number(pattern.port === undefined);
}
