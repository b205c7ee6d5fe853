/** Decorators that do not do what they seem to. */
import { codeOf } from '../../../languages/typescript/evaluation/scope';
import { encloses, spanKey, type Fix } from '../../../text/span';
import type { Applied } from '../../node/decorators';
import type { Method } from '../../node/handlers';
import type { Fault } from '../../node/model';
import type { NestMapping } from './mappings';

/** The last mapping is the one that counts. */
export function overriddenMappings(method: Method, mappings: readonly NestMapping[]): Fault[] {
  const winner = mappings.at(-1);
  if (!winner) return [];
  const code = ({ decorator }: NestMapping): string => `@${codeOf(method.home.scope, decorator.at)}`;
  const isLost = ({ decorator, method: verb, paths }: NestMapping): boolean =>
    spanKey(decorator.at) !== spanKey(winner.decorator.at) &&
    ((verb !== winner.method && winner.method !== '*') ||
      paths.some((path) => !winner.paths.some((kept) => bare(kept.text.value) === bare(path.text.value))));
  return mappings.filter(isLost).map((lost) => ({
    kind: 'ignored',
    at: lost.decorator.at,
    message: `NestJS keeps one route decorator for a method, the topmost, so ${code(winner)} replaces ${code(lost)}, which serves nothing.`,
    related: [{ at: winner.decorator.at, message: 'The decorator that counts' }],
    fixes: lost.method === winner.method ? mergeFix(method, winner.decorator, lost.decorator) : [],
  }));
}

function mergeFix({ home }: Method, kept: Applied, lost: Applied): Fix[] {
  if (
    ![kept, lost].every(
      ({ at, call }) => encloses(at, call.at) && call.callee.name !== 'RequestMapping' && call.callee.name !== 'Sse',
    )
  )
    return [];
  const { text } = home.scope.file;
  const itemsOf = ({ call }: Applied): string => {
    const [span] = call.argumentSpans;
    const code = span ? text.slice(span.start, span.end) : "''";
    return /^\[([^]*?),?\s*\]$/.exec(code)?.[1] ?? (call.arguments[0]?.kind === 'array' ? `...${code}` : code);
  };
  const target = kept.call.argumentSpans[0] ?? { ...kept.at, start: kept.at.end - 1, end: kept.at.end - 1 };
  const end = lost.at.end + text.slice(lost.at.end, lost.at.end + 200).search(/\S|$/);
  const removal = { at: { ...lost.at, start: text.lastIndexOf('@', lost.at.start), end }, text: '' };
  return [
    {
      title: 'Put both paths in one decorator',
      edits: [{ at: target, text: `[${itemsOf(kept)}, ${itemsOf(lost)}]` }, removal],
    },
  ];
}

function bare(path: string): string {
  return path.replace(/^\/|\/$/g, '');
}
