/** Sentences on why a route is unserved, unresolved or conditional, and on who may call it. */
import type { Route } from '../../routing/route';
import { listOf } from '../../text/prose';
import { unknownLabels } from '../../text/unknown';

interface Wording {
  /** How users' text and code are written into a sentence. */
  readonly plain: (text: string) => string;
  readonly code: (text: string) => string;
  /** Follows the sentence on an unknown part. */
  readonly advice?: string;
}

const PLAIN_TEXT: Wording = { plain: (text) => text, code: (text) => text };

export function statusNotes(
  { unserved, unresolved, conditions, path }: Route,
  { plain, code, advice = '' }: Wording = PLAIN_TEXT,
): string[] {
  const labels = [...new Set(unknownLabels(path))].map(code);
  return [
    unserved && plain(`Not served. ${unserved}`),
    unresolved && plain(unresolved),
    labels.length > 0 && `${listOf(labels)} cannot be read from source.${advice}`,
    conditions.length > 0 && `Registered only if ${conditions.map(code).join(' and ')}.`,
  ].filter((note) => typeof note === 'string');
}

/** Who may call it, where its framework can tell, and whether it is deprecated. */
export function accessNotes(route: Route, { code, plain }: Wording = PLAIN_TEXT): string[] {
  const access = route.access?.();
  const by = listOf(access?.by.map(access.kind === 'unknown' ? plain : code) ?? []);
  const sentences = {
    anonymous: 'Anyone may call it.',
    authorized: by ? `It requires authorization: ${by}.` : 'It requires authorization.',
    unknown: `Who may call it cannot be told from source${by && `; it depends on ${by}`}.`,
  };
  return [...(access ? [sentences[access.kind]] : []), ...(route.isDeprecated?.() ? ['It is deprecated.'] : [])];
}
