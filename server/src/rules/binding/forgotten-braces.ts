/** A segment such as `id` that was meant as `{id}`. */
import { hasRouteValue } from '../../routing/binding';
import type { Route } from '../../routing/route';
import { soleParameter } from '../../templates/tree';
import { encloses } from '../../text/span';
import { sourceEdit } from '../../text/traced';
import type { Suspicion } from './handlers';
import { fixOf, isSound, witnessOf } from './routes';

/** Other words, such as `search` and `name`, are as likely to name both a path and a value of its query string. */
const KEY_SEGMENT = /(?<=^|\/)(?<!\b[bB]y\/)(?:id|[a-z][A-Za-z]*I[dD]|slug|guid|uuid)(?=\/|$)/;

/** `routes` are all those of one handler. */
export function* forgottenBraces(routes: readonly Route[]): Generator<Suspicion> {
  for (const route of routes) {
    const { template, handler } = route;
    const found = handler.binding && !route.conventional ? KEY_SEGMENT.exec(template.text.value) : null;
    if (!found || !isSound(route)) continue;
    const [name] = found;
    const parameter = handler.binding?.parameters.find((receiver) => receiver.name === name);
    if (!parameter || parameter.mark || parameter.isOptional || parameter.shape !== 'simple') continue;
    const index = template.segments.findIndex(({ start }) => start === found.index);
    const next = template.segments[index + 1];
    // In `id/{key}` the word labels the value after it.
    if (index < 0 || (next && soleParameter(next)) || routes.some((other) => hasRouteValue(other, name))) continue;
    const edit = sourceEdit(template.text, { start: found.index, end: found.index + name.length, text: `{${name}}` });
    if (!edit || !route.written.some(({ isPrefix, at }) => !isPrefix && encloses(at, edit.at))) continue;
    yield (application) => ({
      at: edit.at,
      message: `Without braces, '${name}' in '${route.path}' matches only the word itself, so the parameter '${name}' never gets a value from the path.`,
      related: [{ at: parameter.at, message: `The parameter '${name}'` }],
      witness: witnessOf(application, route),
      fixes: [
        ...fixOf(`Change to '{${name}}'`, edit),
        ...fixOf(`Bind '${name}' from the query string`, parameter.rebind('query')),
      ],
    });
  }
}
