/** How steps and messages speak of the entries of a route table. */
import type { Request } from '../../../routing/request';
import { listOf } from '../../../text/prose';
import { TITLES, type Entry } from '../model';
import type { Match, Refusal } from './matching';

/** `the route 'Default' ('{controller}/{action}')`. */
export function entryTitle({ route, registration, direct }: Entry): string {
  const template = `'${route.template.text.value}'`;
  if (direct) return `the attribute route ${template}`;
  if (registration.kind === 'ignore') return `the ignored route ${template}`;
  return route.name ? `the route '${route.name.text}' (${template})` : `the route ${template}`;
}

export function describeMatches(matches: readonly Match[]): string {
  const [first] = matches;
  if (!first) return '';
  const { direct, registration } = first.entry;
  if (direct) {
    const templates = [...new Set(matches.map(({ entry }) => `'${entry.route.template.text.value}'`))];
    return `Of ${TITLES[registration.framework]}'s attribute routes, the URL matches ${listOf(templates)}. No later route is tried.`;
  }
  const values = [...first.values.values()].flatMap(({ name, text }) => (text ? [`${name} = ${text}`] : []));
  const given = values.length > 0 ? `, with ${values.join(', ')}` : '';
  return first.doubt
    ? `The URL may match ${entryTitle(first.entry)}${given}, depending on ${first.doubt}.`
    : `The first match is ${entryTitle(first.entry)}${given}. No later route is tried.`;
}

export function describeRefusal({ entry, values, refusedBy }: Refusal, { method }: Request): string {
  const start = `The path fits ${entryTitle(entry)}, but`;
  if (refusedBy === 'method') return `${start} that takes ${listOf(entry.route.methods, 'or')} and not ${method}.`;
  const text = values.get(refusedBy.name.toLowerCase())?.text ?? '';
  return `${start} '${refusedBy.name}' must be ${refusedBy.constraint.meaning}, and is ${text ? `'${text}'` : 'absent'}.`;
}
