/** Finds templates that spell their prefix again, so that the path has it twice. */
import { sourceEdit } from '../../text/traced';
import type { SetupFault } from '../fault';
import type { Route } from '../route';

export function repeatedPrefixes(routes: readonly Route[]): SetupFault[] {
  return routes.flatMap((route) => {
    const [own, prefix] = [route.written.at(-1), route.written.at(-2)];
    if (!own || !prefix?.isPrefix || route.unserved !== undefined) return [];
    const repeated = repeatedStart(prefix.text.value, own.text.value);
    if (repeated === undefined) return [];
    const edit = sourceEdit(own.text, { start: 0, end: repeated.length, text: '' });
    const shown = repeated.replace(/^\/|\/$/g, '');
    return {
      at: own.at,
      message: `'${shown}' is in the prefix already, so the route is ${route.path}, and the URL that has it once does not reach ${route.handler.isAnonymous ? 'it' : route.handler.name}.`,
      related: [{ at: prefix.at, message: 'The prefix.' }],
      fixes: edit ? [{ title: `Remove '${shown}'`, edits: [edit] }] : [],
    };
  });
}

/** One plain word may well be meant twice, as in `/tags/tags`; a token, several segments or `api` hardly are. */
function repeatedStart(prefix: string, own: string): string | undefined {
  const bare = prefix.replace(/^~?\/|\/$/g, '').toLowerCase();
  const [whole, lead = ''] = [/[/[]/.test(bare) || bare === 'api' ? bare : undefined, /^\//.exec(own)?.[0]];
  const start = [whole, bare.startsWith('api/') ? 'api' : undefined].find(
    (text) => text !== undefined && `${own.slice(lead.length).toLowerCase()}/`.startsWith(`${text}/`),
  );
  return start && own.slice(0, lead.length + start.length + 1);
}
