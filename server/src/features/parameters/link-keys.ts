/** The key of a link's value under the cursor: `id` in `new { id = 7 }` or `asp-route-id`. */
import type { LinkValue } from '../../routing/links/link';
import { touches, type Position } from '../../text/span';
import type { Workspace } from '../../workspace/workspace';
import { linksAt } from '../links/link-at';
import type { ServedRoute } from '../templates/template-uses';

/** With the routes that the link leads to. In `new { id }` the key is a variable, and the language's own business. */
export function linkKeyAt(
  workspace: Workspace,
  position: Position,
): { readonly value: LinkValue; readonly routes: readonly ServedRoute[] } | undefined {
  const keys = linksAt(workspace, position).flatMap(({ application, link }) => {
    const value = link.values.find(({ at, valueAt }) => touches(at, position) && !touches(valueAt, position));
    return value ? [{ value, routes: link.outcome().routes.map((route) => ({ application, route })) }] : [];
  });
  return keys[0] && { value: keys[0].value, routes: keys.flatMap(({ routes }) => routes) };
}
