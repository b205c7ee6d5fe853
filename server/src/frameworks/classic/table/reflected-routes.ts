/** Route attributes of the application's own, whose class registers a route for each use by reflection. */
import { codeAt } from '../../../languages/csharp/code-search';
import type { AttributeValue } from '../../../languages/csharp/evaluation/attributes';
import { knownString } from '../../../languages/csharp/evaluation/built-ins/strings';
import { placeOf } from '../../../languages/csharp/syntax';
import { ANY_METHOD } from '../../../routing/route';
import { encloses } from '../../../text/span';
import { derivedText } from '../../../text/traced';
import type { ClassicContext, Entry, EntrySet } from '../model';
import { handlerEntry } from './declared-routes';

const VERBS = /\bHttpVerbs\s*\.\s*(\w+)/g;

/** The reflection is not followed, so each route is listed as its attribute spells it, and no request is sure to reach it. */
export function reflectedEntries(context: ClassicContext, entries: readonly Entry[]): EntrySet[] {
  const unread = entries.flatMap(({ registration: { call }, route }) =>
    call && route.guard !== undefined ? call.at : [],
  );
  const registers = ({ type }: AttributeValue): boolean =>
    type.symbol?.parts.some((part) => unread.some((at) => encloses(part, at))) === true;
  const actions = unread.length > 0 ? context.controllers.flatMap((controller) => controller.actions) : [];
  return actions.flatMap(({ attributes, handler }) =>
    attributes.filter(registers).flatMap((attribute) => {
      const [first] = attribute.object().arguments;
      const url = knownString(first?.value);
      if (!first || url === undefined) return [];
      const at = placeOf(first.at);
      const verbs = [...codeAt(context.machine.compilation, attribute.at).matchAll(VERBS)].map(([, verb = '']) =>
        verb.toUpperCase(),
      );
      const { name } = attribute.type;
      const parts = {
        at,
        handler,
        methods: verbs.length > 0 ? verbs : [ANY_METHOD],
        written: [
          { text: derivedText(withoutConstraints(url).replace(/^~?\//, ''), at), at, isPrefix: false },
        ] as const,
        conventional: false,
        conditions: [],
        guard: `how ${name} registers its routes`,
      };
      return handlerEntry(context, parts, name);
    }),
  );
}

/** Their syntax is the attribute's own: `{id:INT}`, `{year:\d{4}}`. */
function withoutConstraints(url: string): string {
  return url.replace(/\{(\*?\w+\??):(?:[^{}]|\{[^{}]*\})*\}/g, '{$1}');
}
