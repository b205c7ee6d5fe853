/** What a request must carry to satisfy a route's hosts and content types. */
import type { Demand } from '../../routing/route';

export function demandsOf(hosts: readonly string[], contentTypes: readonly string[]): Demand[] | undefined {
  if (hosts.length + contentTypes.length === 0) return undefined;
  // A wildcard gets two hosts, since another route may take one of them by name.
  const examples = hosts.flatMap((host) => [
    host.replace(/^\*(?=\.)/, 'www').replace(/^\*/, 'localhost'),
    host.replace(/^\*/, 'other'),
  ]);
  const hostHeaders = [...new Set(examples)].map((host) => ({ host: host.replace(/:\*$/, '') }));
  const typeHeaders = contentTypes.map((type) => ({
    'content-type': type.replace('*/', 'application/').replace('*+', 'example+').replace('*', 'json'),
  }));
  return (hosts.length > 0 ? hostHeaders : [{}]).flatMap((host) =>
    (contentTypes.length > 0 ? typeHeaders : [{}]).map((type) => ({ headers: { ...host, ...type } })),
  );
}
