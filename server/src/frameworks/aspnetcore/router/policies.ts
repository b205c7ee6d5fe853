/** Narrows endpoints by the request's host and content type. */
import type { Request } from '../../../routing/request';
import type { CoreRoute } from '../model';

export function byHost(routes: readonly CoreRoute[], { headers }: Request): CoreRoute[] {
  const [name = '', port = '80'] = (headers.host ?? 'localhost').toLowerCase().split(/:(?=[^:]*$)/);
  const matches = (pattern: string): boolean => {
    const [wantedName = '', wantedPort = '*'] = pattern.toLowerCase().split(/:(?=[^:]*$)/);
    const fitsName =
      wantedName === '*' || (wantedName.startsWith('*.') ? name.endsWith(wantedName.slice(1)) : name === wantedName);
    return fitsName && (wantedPort === '*' || wantedPort === port);
  };
  return routes.filter(({ hosts }) => hosts.length === 0 || hosts.some(matches));
}

/** Without a content type, endpoints that take any are preferred; if there is none, all stay. */
export function byContentType(routes: readonly CoreRoute[], { headers }: Request): CoreRoute[] {
  const sent = headers['content-type']?.replace(/;.*/, '').trim().toLowerCase();
  const takingAny = routes.filter(({ contentTypes }) => contentTypes.length === 0 || contentTypes.includes('*/*'));
  if (!sent) return takingAny.length > 0 ? takingAny : [...routes];
  const [type, subtype = ''] = sent.split('/');
  const matches = (pattern: string): boolean => {
    const [wantedType, wanted = ''] = pattern.replace(/;.*/, '').trim().toLowerCase().split('/');
    const fitsSubtype = wanted === '*' || wanted === subtype || subtype.endsWith(`+${wanted.replace(/^\*\+/, '')}`);
    return (wantedType === '*' || wantedType === type) && fitsSubtype;
  };
  return routes.filter((route) => takingAny.includes(route) || route.contentTypes.some(matches));
}
