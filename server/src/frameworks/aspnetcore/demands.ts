/** What a request must carry to satisfy a route's hosts and content types. */
import type { Demand } from '../../routing/route';

export function demandsOf(hosts: readonly string[], contentTypes: readonly string[]): Demand[] | undefined {
  if (hosts.length + contentTypes.length === 0) return undefined;
  const hostHeaders = hosts.map((host) => ({
    host: host
      .replace(/^\*(?=\.)/, 'www')
      .replace(/^\*/, 'localhost')
      .replace(/:\*$/, ''),
  }));
  const typeHeaders = contentTypes.map((type) => ({
    'content-type': type.replace('*/', 'application/').replace('*+', 'example+').replace('*', 'json'),
  }));
  return (hosts.length > 0 ? hostHeaders : [{}]).flatMap((host) =>
    (contentTypes.length > 0 ? typeHeaders : [{}]).map((type) => ({ headers: { ...host, ...type } })),
  );
}
